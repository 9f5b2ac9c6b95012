// Claims that list their vertices, and join them by number: `{vertices, edges}`, SciPy's Voronoi and Qhull's output.
import { countsFromOne, depthOf, type Fields, isFields, isSequence, keyFor } from "../../shapes/values";
import type { ClaimedCell, ClaimedEdge, EdgesClaim } from "../claims/claim";
import { cornersAt } from "./coordinates";
import { ClaimError, isIndex, malformed, siteLists } from "./fields";

/** The parts of the claim, or undefined if the record does not have vertices and something that indexes them. */
export function ridgesIn(
  record: Fields,
  root: string,
  siteCount: number,
): Pick<EdgesClaim, "vertices" | "edges" | "cells"> | undefined {
  const listFor = (role: Parameters<typeof keyFor>[1]): { items: unknown[]; path: string } | undefined => {
    const key = keyFor(record, role);
    const value = key === undefined ? undefined : record[key];
    return isSequence(value) ? { items: Array.from(value), path: `${root}.${key ?? ""}` } : undefined;
  };
  const [vertices, edges, regions, ridgeSites, regionOfSite] = (
    ["vertices", "edges", "regions", "ridgeSites", "regionOfSite"] as const
  ).map(listFor);
  if (!vertices || !hasRidges(record)) return undefined;
  const points = cornersAt(vertices.path, vertices.items);
  const ends = edges?.items.map((edge) =>
    isFields(edge) ? [edge.from ?? edge.start ?? edge.a ?? null, edge.to ?? edge.end ?? edge.b ?? null] : edge,
  );
  const base = countsFromOne(
    [...(ends ?? []), ...(regions?.items ?? [])].flat().filter((end) => typeof end === "number"),
    points.length,
  )
    ? 1
    : 0;
  /** Undefined for infinity. */
  const vertexAt = (path: string, value: unknown): number | undefined => {
    if (value === null || value === -1) return undefined;
    if (typeof value === "number" && isIndex(value - base, points.length)) return value - base;
    throw malformed(path, value, `-1 or a vertex's number, from 0 to ${points.length - 1}`);
  };
  const verticesAt = (path: string, list: unknown): (number | undefined)[] => {
    if (!isSequence(list)) throw malformed(path, list, "a list of vertices");
    return Array.from(list, (value, i) => vertexAt(`${path}[${i}]`, value));
  };

  if (ridgeSites && ridgeSites.items.length !== ends?.length)
    throw new ClaimError(ridgeSites.path, "must have a pair of sites for each ridge");
  const pairs =
    ridgeSites &&
    siteLists(
      ridgeSites.items.length,
      (i) => ridgeSites.items[i],
      (i) => `${ridgeSites.path}[${i}]`,
      siteCount,
    );
  const claimedEdges = ends?.map((pair, i): ClaimedEdge => {
    const path = `${edges?.path ?? root}[${i}]`;
    const [from, to, ...more] = verticesAt(path, pair).map((vertex) =>
      vertex === undefined ? undefined : points[vertex],
    );
    if (more.length > 0 || (pair as unknown[]).length < 2 || (pairs && pairs.sizeOf(i) !== 2))
      throw new ClaimError(path, "must have two ends, and two sites if it has any");
    return { from, to, sites: pairs && [pairs.at(i)[0], pairs.at(i)[1]], path };
  });

  // SciPy says which region is each site's. Qhull lists them in the order of the sites.
  const owned = regionOfSite?.items.slice(0, siteCount) ?? (ends ? undefined : regions?.items.map((_, site) => site));
  if (owned && regions && owned.length !== siteCount)
    throw new ClaimError(
      (regionOfSite ?? regions).path,
      `must have a region for each of the ${siteCount} sites, not ${owned.length}`,
    );
  const cells =
    regions &&
    owned?.map((region, site): ClaimedCell => {
      if (!isIndex(region, regions.items.length))
        throw malformed(`${regionOfSite?.path ?? root}[${site}]`, region, "a region's number");
      const path = `${regions.path}[${region}]`;
      const all = verticesAt(path, regions.items[region]);
      return { site, vertices: all.filter((vertex) => vertex !== undefined), unbounded: all.includes(undefined), path };
    });
  return { vertices: { points, path: vertices.path }, edges: claimedEdges, cells };
}

/** Whether a record's edges, or else its regions with some at infinity, are lists of its vertices' numbers. */
export function hasRidges(record: Fields): boolean {
  const [vertices, edges, regions] = (["vertices", "edges", "regions"] as const).map(
    (role) => record[keyFor(record, role) ?? ""],
  );
  if (!isSequence(vertices)) return false;
  if (isSequence(edges))
    return isFields(edges[0])
      ? Object.values(edges[0]).every((value) => !isFields(value) && !isSequence(value))
      : (depthOf(edges) ?? 2) === 2;
  return (
    isSequence(regions) &&
    depthOf(regions) === 2 &&
    Array.from(regions).some((region) => Array.isArray(region) && region.includes(-1))
  );
}
