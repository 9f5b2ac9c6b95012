// Cells that are given as lists of vertices in any order, as Qhull gives them. Each must list the vertices of its site's
// region and no others, and be marked as unbounded just when that region is.
import { contains, meanOf, pointOf } from "../../boxes";
import { counted } from "../../errors";
import type { Point } from "../../types";
import type { ClaimedCell, EdgesClaim } from "../claims/claim";
import { named } from "../claims/failures";
import { distance } from "./area";
import type { Frame } from "./frame";
import { reportMisplaced } from "./misplaced";
import { endsOf, type TrueVertex } from "./trace";
import { type TrueDiagram, type TrueEdge, verticesOf } from "./true-diagram";

export function checkCells(claim: EdgesClaim, frame: Frame, truth: TrueDiagram): void {
  const cells = (claim.cells ?? []).filter(({ vertices, unbounded }) => vertices.length > 0 || unbounded);
  if (frame.k === 1) new Cells(claim, cells, frame, truth).check();
  else {
    const message = `The claim gives a cell for each site, but a region of order ${frame.k} has ${counted(frame.k, "site")}.`;
    frame.report("not-a-region", message, { at: pointOf(frame.planes.coordinates, 0), sites: [], path: "$" });
  }
}

class Cells {
  private readonly points: Point[];
  /** For each plane that has a region, its edges. */
  private readonly regions = new Map<number, TrueEdge[]>();

  constructor(
    private readonly claim: EdgesClaim,
    private readonly cells: readonly ClaimedCell[],
    private readonly frame: Frame,
    private readonly truth: TrueDiagram,
  ) {
    this.points = [...(claim.vertices?.points ?? [])];
    for (const edge of truth.edges) for (const plane of endsOf(edge.planes)) append(this.regions, plane, edge);
  }

  check(): void {
    this.placeVertices();
    for (const cell of this.cells) this.checkCell(cell);
    // Of sites at one place, any may have the cell.
    const listed = new Set(this.cells.map(({ site }) => this.frame.duplicates.first[site]));
    for (const [site, edges] of this.regions) {
      const corners = verticesOf(edges).filter((vertex) => this.isNeeded(vertex));
      if (listed.has(site) || corners.length === 0) continue;
      const at = meanOf(corners.map((vertex) => vertex.at));
      this.frame.report("missing-region", `Site ${site} has a region, but no cell.`, { at, sites: [site], path: "$" });
    }
  }

  private edgesOf({ site }: ClaimedCell): TrueEdge[] {
    return this.regions.get(this.frame.duplicates.first[site]) ?? [];
  }

  private isNeeded({ at }: TrueVertex): boolean {
    return this.frame.outline?.area.holds(at, this.frame.tolerance) ?? true;
  }

  /** A listed point that is not a true vertex belongs at the vertex that most of its cells share. */
  private placeVertices(): void {
    const { points, truth } = this;
    const users = new Map<number, ClaimedCell[]>();
    for (const cell of this.cells) for (const number of cell.vertices) append(users, number, cell);
    for (const [number, cells] of users) {
      const point = points[number];
      if (!contains(truth.horizon, ...point) || truth.isVertex(point)) continue;
      const shared = (vertex: TrueVertex): number =>
        cells.filter(({ site }) => vertex.planes.includes(this.frame.duplicates.first[site])).length;
      const vertex = verticesOf(cells.flatMap((cell) => this.edgesOf(cell)))
        .sort((a, b) => shared(b) - shared(a) || distance(point, a.at) - distance(point, b.at))
        .at(0);
      if (!vertex) continue;
      reportMisplaced(this.frame, this.claim, point, vertex, []);
      points[number] = vertex.at;
    }
  }

  private checkCell(cell: ClaimedCell): void {
    const { frame, truth, points } = this;
    const { site, path } = cell;
    const edges = this.edgesOf(cell);
    const corners = verticesOf(edges);
    const listed = cell.vertices.filter((number) => contains(truth.horizon, ...points[number]));
    const extra = listed.find((number) => !corners.some((vertex) => truth.isAt(points[number], vertex)));
    const lacking = corners.find(
      (vertex) => !listed.some((number) => truth.isAt(points[number], vertex)) && this.isNeeded(vertex),
    );
    const report = (fault: string, at: Point, others: readonly number[] = []): void =>
      frame.report("wrong-cell", `The cell of site ${site} ${fault}.`, { at, sites: [site, ...others], path });
    const sitePoint = pointOf(frame.planes.coordinates, site);
    const isOpen = edges.some(({ from, to }) => !from || !to) || truth.edges.length === 0;
    if (extra !== undefined)
      report(
        `lists vertex ${extra}, which is not a corner of its region`,
        points[extra],
        frame.lowestAt(points[extra]),
      );
    else if (lacking) report(`lacks the vertex of ${named(lacking.planes)}`, lacking.at, lacking.planes);
    else if (cell.unbounded && !isOpen) report("is marked as unbounded, but its region is not", sitePoint);
    else if (!cell.unbounded && isOpen && listed.length === cell.vertices.length)
      report("is not marked as unbounded, but its region is", sitePoint);
  }
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
