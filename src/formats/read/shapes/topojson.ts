// TopoJSON. Each of its objects is a part, as each is a layer in a GIS.
import { feature } from "topojson-client";
import type { GeometryObject, Topology } from "topojson-specification";
import { LineError } from "../model/faults";
import { type Geometry, repeatable } from "../model/geometry";
import { field, type Group, isAbsent, isGroup, type Node, quoted, stringIn } from "../syntax/nodes";
import { absent, broken, type Feature, featureTable, type Figure, plainFigures, type PlainGeometry } from "./features";
import { propertiesOf } from "./geojson";

/** The arcs are held as lists, which take about ten times the room of their text. */
const MOST_NUMBERS = 20_000_000;

export function isTopology(node: Node): node is Group {
  return (
    isGroup(node) &&
    node.bracket === "{" &&
    node.head.some(({ key }) => key === "objects" || key === "arcs") &&
    stringIn(field(node, "type")) === "Topology"
  );
}

export function readTopology(root: Group): Geometry {
  const objects = field(root, "objects");
  if (!isGroup(objects)) throw new LineError(root.line, 'the topology has no "objects".');
  const transform = field(root, "transform");
  const pairAt = (key: string): unknown => {
    const pair = isGroup(transform) ? field(transform, key) : undefined;
    if (isGroup(pair) && pair.head.length >= 2) return numbersIn(pair);
    throw new LineError(transform?.line ?? 1, `the transform needs a "${key}" of two numbers.`);
  };
  let arcs: unknown;
  const topology = {
    transform:
      transform && !isAbsent(transform) ? { scale: pairAt("scale"), translate: pairAt("translate") } : undefined,
    get arcs(): unknown {
      return (arcs ??= numbersIn(field(root, "arcs")));
    },
  } as Topology;

  function* featuresIn(object: Node): Generator<Feature> {
    if (!isGroup(object)) throw new LineError(object.line, `${quoted(object)} is not a geometry.`);
    const members = field(object, "geometries");
    if (isGroup(members)) for (const { node } of members.items) yield* featuresIn(node);
    else for (const figure of figuresOf(topology, object)) yield { figure, properties: propertiesOf(object) };
  }
  const parts = [...objects.items].map(({ key = "", node }) => ({
    name: key,
    line: node.line,
    table: featureTable(
      repeatable(() => featuresIn(node)),
      true,
    ),
  }));
  return { format: "TopoJSON", parts, whole: "layers" };
}

function figuresOf(topology: Topology, object: Group): Figure[] {
  const type = stringIn(field(object, "type"));
  if (type === undefined) return [absent(object.line, "the feature has no geometry")];
  const [coordinates, arcs] = ["coordinates", "arcs"].map((key) => numbersIn(field(object, key)));
  try {
    const { geometry } = feature(topology, { type, coordinates, arcs } as GeometryObject) as {
      geometry: PlainGeometry | null;
    };
    if (geometry) return [...plainFigures(geometry, object.line)];
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  return [broken(object.line, `${quoted(object)} is not a geometry of this topology`)];
}

/** Nested lists of numbers, as JSON.parse would give them. */
function numbersIn(node: Node | undefined, budget = { numbers: MOST_NUMBERS }): unknown {
  if (node === undefined) return undefined;
  if (--budget.numbers < 0) throw new LineError(node.line, "the topology is too large; convert it to GeoJSON.");
  if (node.kind === "number") return node.value;
  if (
    !isGroup(node) ||
    node.name !== "" ||
    node.bracket !== "[" ||
    node.head.some(({ after }) => after !== "" && after !== ",")
  )
    throw new LineError(node.line, `${quoted(node)} is not a number or a list of them.`);
  return Array.from(node.items, (item) => numbersIn(item.node, budget));
}
