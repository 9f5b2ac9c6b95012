// Checks that the two halves of a claim are joined rightly. If both are true, their rays are the true ones. All the rays
// of one direction meet in one point of the seam, which is a vertex if there are more than two of them.
import { counted } from "../../errors";
import { type Vector3 } from "../../exact/unit-vectors";
import { named } from "../claims/failures";
import { edgePath, vertexPath } from "../diagrams/incidence";
import { type SphereFailures, swappedMessage } from "./failures";
import { FAR, type Halves, NEAR, SEAM } from "./halves";

/** A point where the claim meets the seam: a vertex, or a half-edge that passes through. */
interface Meeting {
  readonly heading: readonly [number, number];
  readonly name: string;
  readonly path: string;
  readonly isVertex: boolean;
}

export function checkSeam(halves: Halves, failures: SphereFailures): void {
  const { sides, claim } = halves;
  const { origin, planes } = claim;
  const meetings: Meeting[] = [];
  const spokes = new Map<number, number[]>();
  sides.forEach((side, vertex) => side === SEAM && spokes.set(vertex, []));
  for (let half = 0; half < origin.length; half++) {
    const side = sides[origin[half]];
    if (side === SEAM) spokes.get(origin[half])?.push(half);
    if (side !== NEAR || sides[origin[half ^ 1]] !== FAR) continue;
    const heading = halves.sitesBeside(half);
    if (planes.compareSlopes(...heading) !== 0)
      meetings.push({ heading, name: `edge ${half >> 1}`, path: edgePath(half), isVertex: false });
  }
  for (const [vertex, leaving] of spokes) {
    checkVertex(halves, failures, vertex, leaving);
    meetings.push({
      heading: halves.headingOf(vertex),
      name: `vertex ${vertex}`,
      path: vertexPath(vertex),
      isVertex: true,
    });
  }

  const byHeading = (a: Meeting, b: Meeting): number => planes.compareDirections(...a.heading, ...b.heading);
  meetings.sort((a, b) => byHeading(a, b) || Number(b.isVertex) - Number(a.isVertex));
  meetings.forEach((meeting, i) => {
    if (i === 0 || byHeading(meetings[i - 1], meeting) !== 0) return;
    const other = meetings[i - 1];
    const sites = [...new Set([...other.heading, ...meeting.heading])];
    const finding = { at: placeOf(halves, meeting), sites, path: meeting.path };
    const problem = meeting.isVertex
      ? `The claim has ${other.name} and ${meeting.name} at one place.`
      : `The claim has ${meeting.name} run on through a point of ${other.name}; it must end there.`;
    failures.addOnSphere(meeting.isVertex ? "doubled-vertex" : "crossed-edge", problem, finding);
  });
}

/** The centre of the cap whose rim passes through two sites and the South Pole. */
function placeOf({ claim: { planes } }: Halves, { heading: [a, b] }: Meeting): Vector3 {
  const [ax, ay, bx, by] = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1].map((i) => planes.coordinates[i]);
  return [planes.sign * (ay - by), planes.sign * (bx - ax), planes.sign * (ax * by - ay * bx)];
}

function checkVertex(halves: Halves, failures: SphereFailures, vertex: number, leaving: readonly number[]): void {
  const { planes, vertices, origin, site } = halves.claim;
  const [a, b] = halves.headingOf(vertex);
  const sites = vertices.at(vertex);
  const fail = (kind: string, message: string, offenders: number[] = [], path = vertexPath(vertex)): void => {
    const at = halves.centres.vectorOf(vertex);
    failures.addOnSphere(kind, message, { at, sites, offenders, circles: [[at, a]], path });
  };
  const listed = new Set<number>();
  for (const one of sites) {
    const circle = `the circle through ${named(halves.centres.capOf(vertex))}`;
    if (listed.has(one)) fail("not-a-vertex", `Vertex ${vertex} lists site ${one} twice.`, [one]);
    else if (planes.orient(a, b, one) !== 0)
      fail("not-a-vertex", `Vertex ${vertex} lists site ${one}, which is not on ${circle}.`, [one]);
    listed.add(one);
  }
  const unlisted: number[] = [];
  for (let one = 0; one < planes.count; one++)
    if (planes.orient(a, b, one) === 0 && !listed.has(one)) unlisted.push(one);
  if (unlisted.length > 0) {
    const message = `The circle through ${named(sites)} also passes through ${named(unlisted)}, which vertex ${vertex} does not list.`;
    fail("unlisted-site", message, unlisted);
  }
  if (leaving.length < 3) {
    const message = `An edge is missing at vertex ${vertex}, of ${named(sites)}: it has ${counted(leaving.length, "edge")}, and needs at least 3.`;
    fail("missing-edge", message);
  }

  for (const half of leaving) {
    const absent = [site[half], site[half ^ 1]].filter((one) => !listed.has(one));
    const next = halves.sides[origin[half ^ 1]];
    if (absent.length > 0) {
      const message = `Edge ${half >> 1} is between sites ${site[half & ~1]} and ${site[half | 1]}, but its end, vertex ${vertex}, does not list ${named(absent)}.`;
      fail("not-an-edge", message, absent, edgePath(half));
    } else if (halves.sideAfter(half) !== (next === SEAM ? halves.sideAfter(half ^ 1) : next))
      fail("swapped-labels", swappedMessage(halves.claim, half >> 1), [], edgePath(half));
  }
}
