// Any geometry as it is, to be looked at. Nothing is checked or mended here: a corner may be NaN, and a ring may cross itself.
import { meanOf } from "../boxes";
import { counted } from "../errors";
import type { Point } from "../types";
import { pairsOf, unflattened, withPointsZipped } from "./flat-lists";
import { formOf, indexListsIn, isDrawn, pointsOf, withoutRepeat } from "./lists";
import {
  cornerOf,
  countsFromOne,
  depthOf,
  type Fields,
  type Form,
  isFields,
  isGeoJson,
  isInCoordinates,
  isIndices,
  isSequence,
  keyFor,
  mosaicOrder,
  NOWHERE,
  roleOf,
} from "./values";

export interface Shape {
  readonly kind: "line" | "polygon";
  /** The line or outline, and then any holes. A ring does not repeat its first corner. */
  readonly rings: readonly (readonly Point[])[];
  /** Its place in its list, from 0. The parts of a multiple geometry share one. */
  readonly index: number;
  /** The numbers of its corners, if it was given by those. */
  readonly corners?: readonly number[] | undefined;
  readonly label?: string | undefined;
}

/** One list in the source. */
export interface Layer {
  /** Its path, such as `mesh.triangles`, or "". */
  readonly name: string;
  /** The outermost field that it is in. Each has a colour. */
  readonly group: string;
  readonly points: Point[];
  readonly labels: string[];
  readonly shapes: Shape[];
}

export interface Drawing {
  readonly layers: readonly Layer[];
  readonly notes: readonly string[];
}

/** The points that numbers may stand for. */
interface Scope {
  readonly sites: readonly Point[] | undefined;
  readonly vertices: readonly Point[] | undefined;
  readonly as: Form | undefined;
}

const DEEPEST = 8;

/** `name` is that of the whole value, if it has one. */
export function drawingOf(value: unknown, sites: Float64Array | undefined, as: Form | undefined, name = ""): Drawing {
  const builder = new Builder(name);
  const given = sites && pairsOf(Array.from(sites));
  if (given) builder.layers.push({ name: "sites", group: "sites", points: given, labels: [], shapes: [] });
  builder.add(value, [], { sites: given, vertices: undefined, as });
  const { unbounded, passed, hasFlatShapes } = builder;
  const notes = [
    ...(unbounded > 0
      ? [`${counted(unbounded, "piece goes", "pieces go")} to infinity, and only what is finite is drawn.`]
      : []),
    ...(hasFlatShapes ? ["Read each list of numbers as the corners of one shape: x, y, x, y, …"] : []),
    ...(passed.length > 0 ? [`Not drawn: ${passed.slice(0, 12).join(", ")}.`] : []),
  ];
  return { layers: builder.layers.filter(({ points, shapes }) => points.length + shapes.length > 0), notes };
}

const labelOf = (record: unknown): string | undefined =>
  [isFields(record) && (record.name ?? record.label)].map((label) =>
    typeof label === "string" || typeof label === "number" ? String(label) : undefined,
  )[0];

class Builder {
  readonly layers: Layer[] = [];
  readonly passed: string[] = [];
  unbounded = 0;
  hasFlatShapes = false;

  constructor(private readonly name: string) {}

  add(value: unknown, path: readonly string[], scope: Scope): void {
    if (path.length > DEEPEST || (!isFields(value) && !isSequence(value))) return;
    if (isFields(value) && !isGeoJson(value) && !cornerOf(value))
      return void this.addRecord(withPointsZipped(value), path, scope);
    const layer: Layer = { name: path.join("."), group: path.at(0) ?? "", points: [], labels: [], shapes: [] };
    this.layers.push(layer);
    if (isGeoJson(value)) this.addGeoJson(layer, value, 0);
    else if (
      !this.addList(layer, isSequence(value) ? Array.from(value) : [value], path.at(-1) ?? "", scope) &&
      layer.name
    )
      this.passed.push(layer.name);
  }

  private addRecord(record: Fields, path: readonly string[], outer: Scope): void {
    const [sites, vertices] = (["sites", "vertices"] as const).map((role) =>
      pointsOf(record[keyFor(record, role) ?? ""]),
    );
    // Among several values with names of their own, numbers stand for the first list of points.
    const first = (): Point[] | undefined =>
      pointsOf(
        Object.values(record).find(
          (field) =>
            depthOf(field) === 2 &&
            cornerOf((field as unknown[])[0]) &&
            !(isIndices(field, 2) && (field as unknown[][])[0].length > 2),
        ),
      );
    const scope = { ...outer, sites: sites ?? outer.sites ?? (vertices ? undefined : first()), vertices };
    for (const [key, field] of Object.entries(record))
      if (isDrawn(record, key, scope.sites?.length ?? 0)) this.add(field, [...path, key], scope);
  }

  /** Returns false if the list is not geometry. */
  private addList(layer: Layer, items: readonly unknown[], key: string, scope: Scope): boolean {
    const role = roleOf(key);
    const { as } = scope;
    if (items.some(isGeoJson)) {
      items.forEach((item, index) =>
        isSequence(item) ? this.addPaths(layer, item, index, as) : this.addGeoJson(layer, item, index),
      );
      return true;
    }
    const isPoints = role === "sites" || role === "vertices";
    const pool = scope.vertices ?? scope.sites;
    const paths = isPoints || as === "points" ? undefined : unflattened(items, () => !pool && isInCoordinates(as));
    if (paths) {
      this.hasFlatShapes ||= isSequence(items[0]);
      paths.forEach((path, index) => this.addPaths(layer, path, index, as));
      return true;
    }
    const lists =
      isPoints || as === "points"
        ? undefined
        : indexListsIn(items, role === "edges" || as === "edges" || key === "", pool);
    if (lists && pool) {
      this.addIndexed(layer, lists, pool, as);
      return true;
    }
    const depth = depthOf(items);
    if (
      depth === 3 &&
      scope.sites &&
      (as ?? "mosaic") === "mosaic" &&
      isIndices(items, 3) &&
      mosaicOrder(items as number[][][])
    ) {
      const { sites } = scope;
      (items as number[][][]).forEach((cell, index) =>
        layer.shapes.push({
          kind: "polygon",
          rings: [cell.map((set) => meanOf(set.map((site) => sites[site] ?? NOWHERE)))],
          index,
        }),
      );
      return true;
    }
    const points = pointsOf(items);
    const form = as ?? (points && formOf(points, key || this.name));
    if (points && (isPoints || (form !== "polygons" && form !== "lines"))) {
      for (const point of points) layer.points.push(point);
      if (items.some(labelOf)) for (const item of items) layer.labels.push(labelOf(item) ?? "");
    } else if (points) this.addPaths(layer, points, 0, form);
    else if (depth !== undefined) items.forEach((item, index) => this.addPaths(layer, item, index, as));
    return depth !== undefined || points !== undefined || items.length === 0;
  }

  private addIndexed(
    layer: Layer,
    lists: readonly (readonly number[])[],
    pool: readonly Point[],
    as: Form | undefined,
  ): void {
    const base = countsFromOne(lists.flat(), pool.length) ? 1 : 0;
    lists.forEach((list, index) => {
      const corners = list.filter((corner) => corner >= 0);
      const open = corners.length < list.length;
      // What follows the vertex at infinity comes first in the finite part.
      const turned = open
        ? [...list.slice(list.indexOf(-1)), ...list.slice(0, list.indexOf(-1))].filter((corner) => corner >= 0)
        : corners;
      const ring = turned.map((corner) => pool[corner - base] ?? NOWHERE);
      if (open) this.unbounded++;
      if (as === "sets") layer.points.push(meanOf(ring));
      else if (ring.length >= 2)
        layer.shapes.push({
          kind: open || ring.length === 2 || as === "lines" ? "line" : "polygon",
          rings: [ring],
          index,
          corners: turned,
        });
    });
  }

  /** A list of corners, a list of rings, or a list of those. */
  private addPaths(layer: Layer, value: unknown, index: number, as: Form | undefined): void {
    const depth = depthOf(value);
    if (depth === undefined || !isSequence(value)) return;
    if (depth > 3) for (const part of value) this.addPaths(layer, part, index, as);
    else if (as === "points")
      for (const point of (depth === 3 ? Array.from(value) : [value]).flatMap((ring) => pointsOf(ring) ?? []))
        layer.points.push(point);
    else {
      const rings = (depth === 3 ? Array.from(value) : [value]).map((ring) => pointsOf(ring) ?? []);
      const isLine = as === "lines" || rings[0].length <= 2;
      for (const part of isLine ? rings.map((ring) => [ring]) : [rings.map(withoutRepeat)])
        layer.shapes.push({ kind: isLine ? "line" : "polygon", rings: part, index });
    }
  }

  private addGeoJson(layer: Layer, value: unknown, index: number, label?: string, depth = 0): void {
    if (!isFields(value) || depth > DEEPEST) return;
    const { type, coordinates, features, geometries } = value;
    const members = features ?? geometries;
    if (isSequence(members))
      Array.from(members).forEach((member, i) =>
        this.addGeoJson(layer, member, depth === 0 && index === 0 ? i : index, label, depth + 1),
      );
    else if (type === "Feature") this.addGeoJson(layer, value.geometry, index, labelOf(value.properties), depth + 1);
    if (typeof type !== "string" || !isSequence(coordinates)) return;
    for (const part of type.startsWith("Multi") ? Array.from(coordinates) : [coordinates]) {
      if (!isSequence(part) || part.length === 0) continue;
      if (type.endsWith("Point")) {
        layer.labels[layer.points.push(cornerOf(Array.from(part).slice(0, 2)) ?? NOWHERE) - 1] = label ?? "";
      } else if (type.endsWith("String"))
        layer.shapes.push({ kind: "line", rings: [pointsOf(part) ?? []], index, label });
      else
        layer.shapes.push({
          kind: "polygon",
          rings: Array.from(part, (ring) => withoutRepeat(pointsOf(ring) ?? [])),
          index,
          label,
        });
    }
  }
}
