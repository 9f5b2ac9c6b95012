// The k-fold covers of all radii and of the orders 1 to K, as one chain complex over Z/2. In general position it is the
// sliced rhomboid tiling up to its 2-cells (Corbet, Kerber, Lesnick and Osang, "Computing the Multicover Bifiltration").
//
//              from the diagram of order k    from its overlay with that of order k + 1
//   0-cells    each region
//   1-cells    each edge                      each facet, which joins the region of each order that holds it
//   2-cells    each vertex                    each edge, with the facets on its two sides and its own 1-cell
//
// A cell is there at the orders up to k, from the radius at which the cover reaches what it stands for. For a cell of
// the overlay that is the cover of order k + 1.
import type { Mesh } from "../../diagram/mesh";
import { Regions } from "../../diagram/regions";
import { forecastSize } from "../../diagram/size";
import { areCollinear } from "../../diagram/tied-vertices";
import { grouped, InputError } from "../../errors";
import { scaled } from "../../exact/dyadic";
import type { Problem } from "../../exact/problem";
import { facetsOf } from "./facets";
import { type Filtration, filtrationOf } from "./filtration";

const MOST_CELLS = 50_000_000;
/** The cells of an order for each vertex of its diagram, in general position; and for each place, if they are on a line. */
const [CELLS_PER_VERTEX, CELLS_PER_PLACE] = [7.5, 6];
const BYTES_PER_CELL = 45;
const SMALLEST_NORMAL = 2 ** -1022;

/** Cells of one dimension and one order. The boundary of cell i is `faces` from `starts[i]` up to `starts[i + 1]`, ascending. */
export class Cells {
  count = 0;
  readonly squares: Float64Array;
  readonly starts: Int32Array;
  readonly faces: Int32Array;
  private faceCount = 0;

  constructor(
    readonly order: number,
    room: number,
    roomForFaces: number,
  ) {
    this.squares = new Float64Array(room);
    this.starts = new Int32Array(room + 1);
    this.faces = new Int32Array(roomForFaces);
  }

  addFace(face: number): void {
    this.faces[this.faceCount++] = face;
  }

  /** Ends a cell, which has the faces that were added since the last, and enters at this squared radius. */
  close(square: number): void {
    const { faces, faceCount } = this;
    const start = this.starts[this.count];
    if (faceCount - start > 3) faces.subarray(start, faceCount).sort();
    else
      for (let i = start + 1; i < faceCount; i++)
        for (let j = i; j > start && faces[j] < faces[j - 1]; j--) [faces[j - 1], faces[j]] = [faces[j], faces[j - 1]];
    this.squares[this.count++] = square;
    this.starts[this.count] = this.faceCount;
  }
}

/** For each of the dimensions 0, 1 and 2, its cells. They are numbered through the lists in turn. */
export type Bifiltration = readonly [Cells[], Cells[], Cells[]];

export const countOf = (lists: readonly Cells[]): number => lists.reduce((sum, { count }) => sum + count, 0);

/** One order's filtration, and the numbers of the cells of its first region and its first edge. */
interface Slice extends Filtration {
  readonly squares: Float64Array;
  readonly firstRegion: number;
  readonly firstEdge: number;
}

export function refuseLargeBifiltration({ planes, duplicates, k: highest }: Problem): void {
  const isOnLine = areCollinear(planes, duplicates.distinct);
  let cells = 0;
  for (let k = 1; k <= highest; k++)
    cells += isOnLine
      ? CELLS_PER_PLACE * duplicates.distinct.length * (1 - (k - 1) / planes.count)
      : CELLS_PER_VERTEX * forecastSize(planes, duplicates, k).likely;
  if (cells <= MOST_CELLS) return;
  const rounded = (value: number): string => grouped(Number(value.toPrecision(3)));
  throw tooLarge(`would have about ${rounded(cells)} cells (${rounded((cells * BYTES_PER_CELL) / 1e9)} GB), over`);
}

const tooLarge = (finding: string): InputError =>
  new InputError(
    `This bifiltration ${finding} the limit of ${grouped(MOST_CELLS)} cells; choose a smaller k, or fewer sites.`,
  );

/** No more than two diagrams are held at a time. */
export function bifiltrationOf(highest: number, meshOfOrder: (k: number) => Mesh): Bifiltration {
  const cells: Bifiltration = [[], [], []];
  let lower: Slice | undefined;
  let [firstRegion, firstEdge, total] = [0, 0, 0];
  const append = (dimension: number, some: Cells): void => {
    cells[dimension].push(some);
    if (dimension === 0) firstRegion += some.count;
    if (dimension === 1) firstEdge += some.count;
    if ((total += some.count) > MOST_CELLS) throw tooLarge("has more than");
  };
  for (let k = 1; k <= highest; k++) {
    const filtration = filtrationOf(new Regions(meshOfOrder(k)));
    const upper = { ...filtration, squares: squaresOf(filtration), firstRegion, firstEdge };
    append(0, regionCells(upper));
    append(1, edgeCells(upper));
    append(2, vertexCells(upper));
    if (lower) overlayCells(lower, upper, firstEdge).forEach((some, i) => append(1 + i, some));
    lower = upper;
  }
  return cells;
}

/** The circles' squared radii in the sites' own units. */
function squaresOf({ circles, regions }: Filtration): Float64Array {
  const exponent = 2 * regions.mesh.planes.scale;
  return circles.squares.subarray(0, circles.count).map((given, circle) => {
    const square = scaled(given, exponent);
    if ((square >= SMALLEST_NORMAL && square < Infinity) || circles.exactSquare(circle)[0] === 0n) return square;
    const [size, way] = square < 1 ? ["small", "up"] : ["large", "down"];
    throw new InputError(`A squared radius of this bifiltration is too ${size} for a number; scale the sites ${way}.`);
  });
}

function regionCells({ regions: { mesh }, squares, ofRegion }: Slice): Cells {
  const cells = new Cells(mesh.k, mesh.regionCount, 0);
  for (let region = 0; region < mesh.regionCount; region++) cells.close(squares[ofRegion[region]]);
  return cells;
}

function edgeCells({ regions: { mesh }, squares, ofEdge, firstRegion }: Slice): Cells {
  const { region, edgeCount } = mesh;
  const cells = new Cells(mesh.k, edgeCount, 2 * edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    cells.addFace(firstRegion + region[2 * edge]);
    cells.addFace(firstRegion + region[2 * edge + 1]);
    cells.close(squares[ofEdge[edge]]);
  }
  return cells;
}

function vertexCells({ regions: { mesh }, squares, firstEdge }: Slice): Cells {
  const { spoke, next } = mesh.edges;
  const cells = new Cells(mesh.k, mesh.vertexCount, 2 * mesh.edgeCount);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    let half = spoke[vertex];
    do {
      cells.addFace(firstEdge + (half >> 1));
      half = next[half ^ 1];
    } while (half !== spoke[vertex]);
    cells.close(squares[vertex]);
  }
  return cells;
}

/** The 1-cells and the 2-cells between two orders. */
function overlayCells(lower: Slice, upper: Slice, firstFacet: number): [Cells, Cells] {
  const facets = facetsOf(lower.regions, upper.regions);
  const { lowerRegion, upperRegion } = facets;
  const { k } = lower.regions.mesh;
  const edgeCount = lower.ofEdge.length + upper.ofEdge.length;
  const strips = new Cells(k, edgeCount, 3 * edgeCount);
  // A facet is reached on its border, unless it holds k + 1 sites at one place.
  const least = new Float64Array(upperRegion).map((region) =>
    upper.squares[upper.ofRegion[region]] > 0 ? Infinity : 0,
  );
  /** An edge of both diagrams is one cell. It is known by its two facets. */
  const shared = new Map<number, number>();
  for (const slice of [lower, upper]) {
    const { facet, isShared } = slice === lower ? facets.lower : facets.upper;
    for (let edge = 0; edge < isShared.length; edge++) {
      const one = Math.min(facet[2 * edge], facet[2 * edge + 1]);
      const other = Math.max(facet[2 * edge], facet[2 * edge + 1]);
      if (isShared[edge]) {
        const twin = shared.get(one * least.length + other);
        shared.set(one * least.length + other, slice.firstEdge + edge);
        if (twin === undefined) continue;
        strips.addFace(twin);
      }
      const square = slice.squares[slice.ofEdge[edge]];
      strips.addFace(slice.firstEdge + edge);
      strips.addFace(firstFacet + one);
      strips.addFace(firstFacet + other);
      strips.close(square);
      least[one] = Math.min(least[one], square);
      least[other] = Math.min(least[other], square);
    }
  }
  const links = new Cells(k, least.length, 2 * least.length);
  for (let facet = 0; facet < least.length; facet++) {
    links.addFace(lower.firstRegion + lowerRegion[facet]);
    links.addFace(upper.firstRegion + upperRegion[facet]);
    links.close(least[facet]);
  }
  return [links, strips];
}
