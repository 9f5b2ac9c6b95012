// A claim, once its form has been checked: in flat arrays, with every index in range. It may still be wrong.
import type { Globe } from "../../exact/globe";
import type { Problem } from "../../exact/problem";
import type { Box, Point } from "../../types";

/** List i is `items` from `starts[i]` up to `starts[i + 1]`. */
export class Lists {
  readonly count: number;

  constructor(
    readonly starts: Int32Array,
    readonly items: Int32Array,
  ) {
    this.count = starts.length - 1;
  }

  static of(count: number, listAt: (index: number) => ArrayLike<number>): Lists {
    const starts = new Int32Array(count + 1);
    let items = new Int32Array(3 * count);
    for (let i = 0, size = 0; i < count; i++) {
      const list = listAt(i);
      if (size + list.length > items.length) {
        const larger = new Int32Array(2 * (size + list.length));
        larger.set(items);
        items = larger;
      }
      for (let j = 0; j < list.length; j++) items[size++] = list[j];
      starts[i + 1] = size;
    }
    return new Lists(starts, items.subarray(0, starts[count]));
  }

  at(index: number): Int32Array {
    return this.items.subarray(this.starts[index], this.starts[index + 1]);
  }

  sizeOf(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  has(index: number, item: number): boolean {
    for (let i = this.starts[index]; i < this.starts[index + 1]; i++) if (this.items[i] === item) return true;
    return false;
  }
}

/** What a claim is about. */
export interface Setting extends Problem {
  /** For a claim on the sphere. `planes` then holds the sites' chart points, and all other coordinates are degrees. */
  readonly globe?: Globe | undefined;
}

export type OnSphere<Form extends Setting> = Form & { readonly globe: Globe };

/** Edge e is the half-edges 2e, from `from` to `to`, and 2e + 1, which goes back. */
export interface DiagramClaim extends Setting {
  readonly form: "diagram";
  /** If given, the claim is of only the part that meets this box. */
  readonly window?: Box | undefined;
  readonly vertices: Lists;
  /** Each vertex's stated x and y, or NaN. */
  readonly at: Float64Array | undefined;
  /** On the sphere, if it is known: 1 if the first three places that a vertex lists run counter-clockwise about it, or −1. */
  readonly turns?: Int8Array | undefined;
  /** For each half-edge, the vertex that it leaves or NONE, and the site on its left. */
  readonly origin: Int32Array;
  readonly site: Int32Array;
  readonly regions: Lists | undefined;
}

export interface SetsClaim extends Setting {
  readonly form: "sets";
  readonly window?: Box | undefined;
  readonly regions: Lists;
  /** The JSON path of the list. */
  readonly path: string;
}

export interface ClaimedPolygon {
  /** The outline, then any holes. Rings are open: the first corner is not repeated. */
  readonly rings: readonly (readonly Point[])[];
  readonly sites: readonly number[] | undefined;
  readonly path: string;
}

/** The area that a claim is said to fill: a window, or a boundary. */
export interface Outline {
  readonly name: "window" | "boundary";
  /** Each is its outer ring and then its holes, in any winding. Rings are open. */
  readonly polygons: readonly (readonly (readonly Point[])[])[];
}

export interface PolygonsClaim extends Setting {
  readonly form: "polygons";
  readonly polygons: readonly ClaimedPolygon[];
  readonly outline?: Outline | undefined;
}

/** A Delaunay triangulation, or with weights a regular one. `k` is 1. */
export interface TrianglesClaim extends Setting {
  readonly form: "triangles";
  /** Three sites for each triangle, from 0, in either winding. */
  readonly triangles: Int32Array;
  /** If the claim has larger faces, the same with each cut into triangles in another way. */
  readonly otherCut?: Int32Array;
  /** If the claim gives corners by their coordinates, those that are at no site. They are -1 in `triangles`. */
  readonly strangers?: readonly { readonly at: Point; readonly triangle: number }[];
  /** The JSON path of a triangle. */
  pathOf(triangle: number): string;
}

/** The order-k Delaunay mosaic. Each corner of a cell is a set of k sites, and stands at their centroid. */
export interface MosaicClaim extends Setting {
  readonly form: "mosaic";
  /** Every corner of every cell, as its sites. A corner is listed again for each cell that has it. */
  readonly corners: Lists;
  /** Each cell's corners, as indices into `corners`, in any order. */
  readonly cells: Lists;
  pathOf(cell: number): string;
}

export interface ClaimedEdge {
  /** An end that is undefined is at infinity, in a direction that the claim does not give. */
  readonly from: Point | undefined;
  readonly to: Point | undefined;
  /** The two sites that it separates, in either order, if the claim says. */
  readonly sites?: readonly [number, number] | undefined;
  readonly path: string;
}

/** One site's region, by its finite vertices in any order. */
export interface ClaimedCell {
  readonly site: number;
  readonly vertices: readonly number[];
  readonly unbounded: boolean;
  readonly path: string;
}

/** Edges with rounded ends: ridges between listed vertices, or plain segments. */
export interface EdgesClaim extends Setting {
  readonly form: "edges";
  /** Those that the claim lists, with the JSON path of the list. */
  readonly vertices?: { readonly points: readonly Point[]; readonly path: string } | undefined;
  /** Undefined if the claim has only `cells`, as the output of `qvoronoi o` does. */
  readonly edges: readonly ClaimedEdge[] | undefined;
  readonly cells?: readonly ClaimedCell[] | undefined;
  /** Set when the edges are the sides of cells, so that each may be there twice. */
  readonly fromCells?: boolean;
  readonly outline?: Outline | undefined;
}

/** What a verifier of rounded coordinates found out about the extent of a claim that has no stated outline. */
export interface AssumedOutline {
  /** As it would follow "within": "the box [0, 0, 10, 10]", "the convex hull of the polygons". */
  readonly text: string;
  /** Whether it is the whole plane or a box around all the sites, so that a plain "Verified" does not mislead. */
  readonly complete: boolean;
}

/** Here `k` counts from 0, and the "sites" are rows. Lines have only `pieces`, and planes only `edges` and `faces`. */
export interface LevelClaim extends Setting {
  readonly form: "level";
  readonly dimension: 2 | 3;
  readonly rows: Float64Array;
  readonly vertices: readonly { readonly planes: readonly number[]; readonly at: readonly number[] | undefined }[];
  readonly pieces: readonly number[];
  readonly edges: readonly { from: number | null; to: number | null; left: number; right: number; ridge: boolean }[];
  readonly faces: readonly { readonly plane: number; readonly edges: readonly number[] }[] | undefined;
}

export type Claim = LevelClaim | DiagramClaim | SetsClaim | PolygonsClaim | TrianglesClaim | MosaicClaim | EdgesClaim;
