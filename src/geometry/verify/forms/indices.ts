// Claims that are lists of site numbers: triangles, site sets and mosaics.
import { countsFromOne, isSequence } from "../../shapes/values";
import { Lists, type MosaicClaim, type SetsClaim, type TrianglesClaim } from "../claims/claim";
import type { Problem } from "../../exact/problem";
import { badSite, ClaimError, isIndex, malformed, siteLists } from "./fields";

/** Lists of site numbers, of which the first is 0 or 1. A flat list is taken three at a time. */
export class Numbered {
  readonly lists: Lists;
  /** What the first site may be called, the likelier first. */
  readonly bases: readonly number[];

  constructor(
    value: ArrayLike<unknown>,
    readonly path: string,
    siteCount: number,
    private readonly flat = typeof value[0] === "number",
  ) {
    const pathOf = (i: number): string => `${path}[${i}]`;
    try {
      this.lists = flat
        ? inThrees(value, path, siteCount + 1)
        : siteLists(value.length, (i) => value[i], pathOf, siteCount + 1);
    } catch (error) {
      // Reading again gives the message the range that is usual.
      if (!flat) siteLists(value.length, (i) => value[i], pathOf, siteCount);
      throw error;
    }
    const { items } = this.lists;
    const fromOne = countsFromOne(items, siteCount);
    const beyond = fromOne ? -1 : items.indexOf(siteCount);
    if (beyond >= 0) {
      const list = this.lists.starts.findLastIndex((start) => start <= beyond);
      throw badSite(
        flat ? pathOf(beyond) : `${pathOf(list)}[${beyond - this.lists.starts[list]}]`,
        siteCount,
        siteCount,
      );
    }
    // With neither 0 nor n among them, either the first site or the last is left out.
    this.bases = fromOne ? [1] : items.length === 0 || items.includes(0) ? [0] : [0, 1];
  }

  pathOf(list: number): string {
    return `${this.path}[${this.flat ? 3 * list : list}]`;
  }

  from(base: number): Lists {
    return base === 0
      ? this.lists
      : new Lists(
          this.lists.starts,
          this.lists.items.map((site) => site - base),
        );
  }
}

/** Triangles may be the columns of three long rows, as in MATLAB and Julia. No set of sites is so long. */
export function inRows(value: ArrayLike<unknown>, siteCount: number): ArrayLike<unknown> {
  const rows = value.length === 3 ? Array.from(value).filter(isSequence) : [];
  if (rows.length < 3 || rows.some(({ length }) => length <= siteCount || length !== rows[0].length)) return value;
  return Array.from(rows[0], (_, triangle) => rows.map((row) => row[triangle]));
}

function inThrees(value: ArrayLike<unknown>, path: string, count: number): Lists {
  if (value.length % 3 !== 0)
    throw new ClaimError(path, `has ${value.length} numbers, which is not three for each triangle`);
  const items = new Int32Array(value.length);
  for (let i = 0; i < items.length; i++) {
    const site = value[i];
    if (!isIndex(site, count)) throw badSite(`${path}[${i}]`, site, count - 1);
    items[i] = site;
  }
  const starts = new Int32Array(items.length / 3 + 1);
  for (let i = 0; i < starts.length; i++) starts[i] = 3 * i;
  return new Lists(starts, items);
}

export function setsClaim(numbered: Numbered, base: number, setting: Problem, window: SetsClaim["window"]): SetsClaim {
  return { form: "sets", ...setting, window, regions: numbered.from(base), path: numbered.path };
}

/** Qhull gives sites that share a circle as one face. Such a face is right only if any way to cut it into triangles is. */
export function trianglesClaim(faces: Lists, pathOf: (face: number) => string, setting: Problem): TrianglesClaim {
  for (let face = 0; face < faces.count; face++)
    if (faces.sizeOf(face) < 3)
      throw new ClaimError(pathOf(face), `has ${faces.sizeOf(face)} corners, and a triangle needs 3`);
  if (faces.items.length === 3 * faces.count) return { form: "triangles", ...setting, triangles: faces.items, pathOf };
  const owners: number[] = [];
  const [triangles, otherCut] = [0, 1].map((apex) => {
    const corners: number[] = [];
    for (let face = 0; face < faces.count; face++) {
      const sites = faces.at(face);
      for (let i = 2; i < sites.length; i++) {
        owners[corners.length / 3] = face;
        corners.push(...[0, i - 1, i].map((corner) => sites[(corner + apex) % sites.length]));
      }
    }
    return Int32Array.from(corners);
  });
  return { form: "triangles", ...setting, triangles, otherCut, pathOf: (triangle) => pathOf(owners[triangle]) };
}

export function mosaicClaim(value: ArrayLike<unknown>, path: string, setting: Problem): MosaicClaim {
  const { count } = setting.planes;
  const all: unknown[] = [];
  const paths: string[] = [];
  const cells = Lists.of(value.length, (cell) => {
    const corners = value[cell];
    if (!isSequence(corners)) throw malformed(`${path}[${cell}]`, corners, "a list of sets of sites");
    return Array.from(corners, (corner, i) => {
      paths.push(`${path}[${cell}][${i}]`);
      return all.push(corner) - 1;
    });
  });
  const read = (limit: number): Lists =>
    siteLists(
      all.length,
      (i) => all[i],
      (i) => paths[i],
      limit,
    );
  const wide = read(count + 1);
  const corners = countsFromOne(wide.items, count)
    ? new Lists(
        wide.starts,
        wide.items.map((site) => site - 1),
      )
    : read(count);
  return { form: "mosaic", ...setting, corners, cells, pathOf: (cell) => `${path}[${cell}]` };
}
