import type { Dataset } from "../../formats/dataset";
import { readPlain, type TextSource } from "../../formats/read";
import { jsonPieces } from "../../formats/write/json";
import { counted, InputError } from "../../geometry/errors";
import { type Drawing, drawingOf } from "../../geometry/shapes/drawing";
import { Changes } from "../../views/shapes/changes";
import { countsOf, flawsIn, ShapesView } from "../../views/shapes/view";
import type { Words } from "../../views/view";
import type { Command } from "../request/command";
import { type Input, shapeOptions } from "../request/input";
import type { Result } from "./result";

const MOST_FLAWS_LISTED = 20;

function drawingIn(source: TextSource, command: Command, sites: Dataset | undefined): Drawing & { format: string } {
  const { value, format, name, notes = [] } = readPlain(source, shapeOptions(command, sites !== undefined));
  const drawing = drawingOf(value, sites?.values, command.as, name);
  return { ...drawing, notes: [...notes, ...drawing.notes], format };
}

/** `instead` is what to say, if this stands in for another result. */
export function runShow(
  command: Command,
  { claim: source, data, previous }: Input,
  instead?: Partial<ConstructorParameters<typeof ShapesView>[2]>,
): Result {
  if (!source) throw new InputError("There is nothing to show.");
  const drawing = drawingIn(source, command, data);
  if (drawing.layers.length === 0 && !/^[\s[\]{}]*$|"\s*:\s*\[\s*\]/.test(source.content))
    throw new InputError(`There are no points, lines or polygons in ${source.name}.`);
  const flaws = flawsIn(drawing);
  const facts = countsOf(drawing);
  const reading = [`Read as ${drawing.format}.`];
  const notes = [...drawing.notes, ...(data?.notes ?? [])];
  const words: Words = { title: "Geometry", facts, notes };
  const changes = previous && new Changes(drawing, drawingIn(previous, command, data));
  return {
    ok: true,
    summary: [
      `Geometry: ${facts}`,
      ...(flaws.length > 0 ? [`${counted(flaws.length, "flaw")}:`] : []),
      ...flaws.slice(0, MOST_FLAWS_LISTED).map(({ message }) => `  ${message}`),
      ...(changes ? [changes.note] : []),
    ],
    reading,
    notes,
    view: new ShapesView(drawing, flaws, { ...words, ...instead }, changes),
    write: () => jsonPieces({ type: "FeatureCollection", features: featuresOf(drawing) }),
  };
}

/** As they were read: no ring is turned or mended. A number that is not finite becomes null. */
function* featuresOf({ layers }: Drawing): Generator<object> {
  for (const { name, points, labels, shapes } of layers) {
    const feature = (index: number, label: string | undefined, type: string, coordinates: unknown): object => ({
      type: "Feature",
      properties: { list: name || undefined, index, name: label || undefined },
      geometry: { type, coordinates },
    });
    for (const [index, point] of points.entries()) yield feature(index, labels.at(index), "Point", point);
    for (const { kind, rings, index, label } of shapes)
      yield kind === "line"
        ? feature(index, label, "LineString", rings[0])
        : feature(
            index,
            label,
            "Polygon",
            rings.map((ring) => [...ring, ...ring.slice(0, 1)]),
          );
  }
}
