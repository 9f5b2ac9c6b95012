// The features of a GIS format as a table: x and y, and then the properties.
import { type TableCell, type Fault, mapped, type Shape, type Table } from "../model/geometry";
import { type NamedRow, recordTable } from "../model/records";

/** One point, line or polygon, or the reason why there is none. A multiple geometry gives one for each member. */
export interface Figure {
  readonly line: number;
  readonly at?: readonly [TableCell, TableCell];
  readonly shape?: Shape;
  readonly fault?: Fault;
}

export interface Properties {
  readonly keys: readonly string[];
  readonly cells: readonly TableCell[];
}

export interface Feature {
  readonly figure: Figure;
  readonly properties: Properties;
}

export const NO_PROPERTIES: Properties = { keys: [], cells: [] };

export const broken = (line: number, problem: string): Figure => ({ line, fault: { problem } });
export const absent = (line: number, problem: string): Figure => ({ line, fault: { problem, harmless: true } });

/** The fault is for those who want points. `type` is the format's own name for the geometry. */
export function shaped(line: number, type: string, kind: Shape["kind"], rings: Shape["rings"]): Figure {
  const fault = { problem: `the geometry is a ${JSON.stringify(type)}, not a point`, harmless: true };
  return { line, shape: { kind, rings, dimension: 2 }, fault };
}

/** With `degrees`, the format has longitude and latitude. They are called so if the values bear that out. */
export function featureTable(features: Iterable<Feature>, degrees: boolean): Table {
  const records = mapped(features, ({ figure: { line, at = ["", ""], shape, fault }, properties }): NamedRow => ({
    keys: ["<x>", "<y>", ...properties.keys],
    cells: [at[0], at[1], ...properties.cells],
    line,
    shape,
    fault,
  }));
  const table = recordTable(records, ({ cells: [x, y] }) => {
    degrees &&= !(Math.abs(Number(x)) > 360 || Math.abs(Number(y)) > 90);
  });
  const names = [...(degrees ? ["longitude", "latitude"] : ["x", "y"]), ...(table.names?.slice(2) ?? [])];
  return { ...table, names, width: names.length, coordinates: [0, 1] };
}

/** A geometry as the libraries for binary formats give it, in GeoJSON's terms. */
export interface PlainGeometry {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: readonly (PlainGeometry | null)[];
}

type Position = readonly number[];

export function* plainFigures(geometry: PlainGeometry | null, line: number): Generator<Figure, void, undefined> {
  if (!geometry) return yield absent(line, "the feature has no geometry");
  const { type, coordinates, geometries } = geometry;
  for (const member of geometries ?? []) yield* plainFigures(member, line);
  const flat = (ring: readonly Position[]): number[] => ring.flatMap(([x, y]) => [x, y]);
  for (const member of geometries ? [] : type.startsWith("Multi") ? (coordinates as unknown[]) : [coordinates]) {
    if (type.endsWith("Polygon")) yield shaped(line, type, "polygon", (member as Position[][]).map(flat));
    else if (type.endsWith("LineString")) yield shaped(line, type, "line", [flat(member as Position[])]);
    else {
      const [x = NaN, y = NaN] = member as Partial<Position>;
      yield Number.isNaN(x) && Number.isNaN(y) ? absent(line, "the point is empty") : { line, at: [x, y] };
    }
  }
}
