// Claims that are edges with rounded ends. The true edges are traced, and the two sets are compared to the tolerance:
// every claimed edge must lie on true ones, and every true edge within the outline must be covered.
import { between, boundsOf, contains, overlapOf, padded } from "../../boxes";
import { counted, grouped } from "../../errors";
import type { Point } from "../../types";
import type { AssumedOutline, ClaimedEdge, EdgesClaim } from "../claims/claim";
import { centroidOf, named } from "../claims/failures";
import { midpointOf, type Segment } from "./area";
import { checkCells } from "./cells";
import { Comparison, SHORT_EDGE, type Stray } from "./comparison";
import { Completeness, type Missing, type Reading, WHOLE_PLANE } from "./completeness";
import type { Frame } from "./frame";
import { uncovered } from "./lines";
import { finiteEnds, withPoints, withVerticesPlaced } from "./misplaced";
import { endsOf, traceEdges } from "./trace";
import { horizonOf, TrueDiagram } from "./true-diagram";

/** Tracing stops at this many true edges, and this many more for each part of the claim, which cannot then be right. */
const [EDGE_LIMIT, EDGE_LIMIT_EACH] = [100_000, 20];
/** The box that is traced has this margin, as a share of its size, so that no claimed edge runs along its rim. */
const MARGIN = 0.01;

export function checkEdgesClaim(given: EdgesClaim, frame: Frame, notes: string[]): AssumedOutline | undefined {
  let claim = withPoints(given, (point) => frame.shrunk(point));
  let assumed = frame.outline ? undefined : WHOLE_PLANE;
  const traced = trace(claim, frame);
  if (!traced) return assumed;
  const { truth, whole } = traced;
  if (claim.edges) {
    ({ claim, assumed } = checkEdges(claim, frame, truth, whole));
    noteRepeats(given, notes);
  }
  if (claim.cells) checkCells(claim, frame, truth);
  const short = truth.edges.filter(({ start, end }) => end - start < SHORT_EDGE * frame.tolerance).length;
  if (2 * short > truth.edges.length)
    notes.push(`${counted(short, "true edge is", "true edges are")} too short, at this tolerance, to be judged.`);
  return assumed;
}

/** The whole diagram if the claim may be of all of it, and otherwise the part around the claim and its outline. */
function trace(claim: EdgesClaim, frame: Frame): { truth: TrueDiagram; whole: boolean } | undefined {
  const { edges = [], cells = [], vertices } = claim;
  const limit = EDGE_LIMIT + EDGE_LIMIT_EACH * (edges.length + cells.length);
  const horizon = horizonOf(frame);
  const isOpen = cells.length > 0 || edges.some(({ from, to }) => !from || !to);
  const all = isOpen || !frame.outline ? traceEdges(frame, horizon, limit) : undefined;
  if (all) return { truth: new TrueDiagram(frame, all), whole: true };

  const points = [...edges.flatMap(finiteEnds), ...(vertices?.points ?? [])];
  const around = boundsOf([...points.flat(), ...(frame.outline?.area.bounds ?? [])]);
  const box = around[0] <= around[2] && !isOpen ? overlapOf(padded(around, MARGIN), horizon) : undefined;
  const part = box && traceEdges(frame, box, limit);
  if (part) return { truth: new TrueDiagram(frame, part), whole: false };
  const message = `The diagram of order ${frame.k} has more than ${grouped(limit)} edges here, far more than the claim has.`;
  frame.report("missing-edge", message, { at: points.at(0) ?? centroidOf(frame.planes, [0]), sites: [], path: "$" });
  return undefined;
}

/** Returns the claim with its misplaced vertices moved, and the outline that was assumed. */
function checkEdges(
  given: EdgesClaim,
  frame: Frame,
  truth: TrueDiagram,
  whole: boolean,
): { claim: EdgesClaim; assumed: AssumedOutline | undefined } {
  const read = (claim: EdgesClaim): Reading & { comparison: Comparison } => {
    const comparison = new Comparison(frame, truth, claim.edges ?? []);
    return { comparison, ...new Completeness(frame, truth, comparison, claim).reading(whole) };
  };
  const first = read(given);
  const moved =
    first.strays.length === 0
      ? undefined
      : withVerticesPlaced(given, {
          frame,
          truth,
          comparison: first.comparison,
          strays: new Set(first.strays.map(({ edge }) => edge)),
          missing: new Set(first.missing.map(({ edge }) => edge)),
        });
  const claim = moved ?? given;
  const { comparison, strays, missing, assumed } = moved ? read(moved) : first;
  for (const stray of strays) reportStray(frame, truth, stray);
  for (const { edge, segment, truth: right } of comparison.mislabelled) reportLabel(frame, edge, segment, right.planes);
  for (const gap of missing) reportMissing(frame, gap);
  checkLoneVertices(claim, frame, truth);
  return { claim, assumed };
}

function reportStray(frame: Frame, truth: TrueDiagram, { edge, segment, matches }: Stray): void {
  const { sites = [], path } = edge;
  const label = sites.length > 0 ? ` between ${named(sites)}` : "";
  if (!segment) {
    const start = finiteEnds(edge).at(0);
    const message = start
      ? `The claim has a ray${label} from a point where the diagram has none.`
      : `The claim has a whole line${label}, but the diagram does not.`;
    frame.report("not-an-edge", message, { at: start ?? centroidOf(frame.planes, edge.sites ?? [0]), sites, path });
    return;
  }
  const [[low, high]] = uncovered(
    [0, 1],
    matches.map(({ shares }) => shares),
  ).sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const offEnds = segment.filter((end) => truth.edgesAt(end).length === 0);
  const at = offEnds.length === 1 ? offEnds[0] : between(...segment, (low + high) / 2);
  const owners = frame.lowestAt(at);
  const message = `An edge${label} runs through the inside of the region that has ${frame.ownersText(owners)}.`;
  const last = owners[frame.k - 1];
  frame.report("not-an-edge", message, {
    at,
    sites: [...sites, last],
    circles: [[at, last]],
    segments: [segment],
    path,
  });
}

function reportLabel(
  frame: Frame,
  { sites = [0, 0], path }: ClaimedEdge,
  segment: Segment,
  planes: readonly number[],
): void {
  const message = `An edge is said to separate ${named(sites)}, but it separates ${named(endsOf(planes))}.`;
  const offenders = sites.filter((site) => !planes.includes(frame.duplicates.first[site]));
  frame.report("wrong-sites", message, {
    at: midpointOf(segment),
    sites: planes,
    offenders,
    segments: [segment],
    path,
  });
}

function reportMissing(frame: Frame, { edge, segments }: Missing): void {
  const sites = endsOf(edge.planes).sort((a, b) => a - b);
  const at = midpointOf(segments[0]);
  const message = `The ${edge.unbounded ? "unbounded " : ""}edge between ${named(sites)} is missing here.`;
  frame.report("missing-edge", message, { at, sites, circles: [[at, sites[0]]], segments, path: "$" });
}

/** A listed vertex that no edge or cell uses must still be on the diagram, or on the outline. */
function checkLoneVertices({ vertices, edges = [], cells = [] }: EdgesClaim, frame: Frame, truth: TrueDiagram): void {
  if (!vertices) return;
  const inCells = new Set(cells.flatMap((cell) => cell.vertices));
  const isOff = (point: Point): boolean =>
    contains(truth.horizon, ...point) &&
    truth.edgesAt(point).length === 0 &&
    truth.contactsWith(frame.outline?.area, [point, point]).length === 0;
  const off = [...vertices.points.entries()].filter(([number, point]) => !inCells.has(number) && isOff(point));
  const used = new Set(off.length > 0 ? edges.flatMap(finiteEnds).map(String) : []);
  for (const [number, at] of off) {
    if (used.has(String(at))) continue;
    const owners = frame.lowestAt(at);
    const message = `Vertex ${number} is inside the region that has ${frame.ownersText(owners)}.`;
    frame.report("not-a-vertex", message, { at, sites: owners.slice(-1), path: `${vertices.path}[${number}]` });
  }
}

function noteRepeats({ edges = [], fromCells }: EdgesClaim, notes: string[]): void {
  if (fromCells) return;
  const keys = edges.flatMap(({ from, to }) => {
    const ends = [String(from), String(to)];
    return from && to && ends[0] !== ends[1] ? [ends.sort().join(" ")] : [];
  });
  const repeats = keys.length - new Set(keys).size;
  if (repeats > 0) notes.push(`${counted(repeats, "edge repeats", "edges repeat")} an earlier one.`);
}
