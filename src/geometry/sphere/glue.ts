// The diagram on the sphere, from the two planar diagrams of the sites' chart points.
//
// The k nearest sites are those within some cap. In the chart, a cap is the inside of a circle, or the outside if it holds
// the South Pole. So the spherical diagram is the planar nearest diagram together with the planar farthest diagram,
// mirrored. They meet where the cap's rim passes through the pole, which is at infinity in both: each ray of the one goes
// on as a ray of the other. Where three or more sites lie on such a rim, parallel rays meet in a vertex.
import type { Subdivision } from "../diagram/subdivision";
import type { Planes } from "../exact/planes";
import { NONE } from "../types";

/** The same edges as seen in a mirror: left and right change places. */
export function mirrored(edges: Subdivision): Subdivision {
  const { site, next } = edges;
  const [otherSite, otherNext] = [new Int32Array(site.length), new Int32Array(next.length).fill(NONE)];
  for (let half = 0; half < next.length; half++) {
    otherSite[half] = site[half ^ 1];
    if (next[half] !== NONE) otherNext[next[half] ^ 1] = half ^ 1;
  }
  return { ...edges, site: otherSite, next: otherNext };
}

/** The rays that meet at one point at infinity. Those of `near` arrive there and those of `far` leave, each from left to right. */
interface Meeting {
  readonly near: number[];
  readonly far: number[];
}

function meetingsOf(planes: Planes, near: Subdivision, far: Subdivision): Meeting[] {
  const rays: { side: keyof Meeting; half: number; left: number; right: number }[] = [];
  for (const [side, { origin, site }] of [
    ["near", near],
    ["far", far],
  ] as const) {
    for (let end = origin.indexOf(NONE); end >= 0; end = origin.indexOf(NONE, end + 1)) {
      const half = side === "near" ? end ^ 1 : end;
      rays.push({ side, half, left: site[half], right: site[half ^ 1] });
    }
  }
  type Ray = (typeof rays)[number];
  const byDirection = (a: Ray, b: Ray): number => planes.compareDirections(a.left, a.right, b.left, b.right);
  // The sites of parallel rays lie on one line. The near rays come in the order of their sites, and the far ones in reverse.
  const fromLeft = (a: Ray, b: Ray): number =>
    (a.side === "near" ? -1 : 1) *
    planes.compareSlopes(a.left, a.right) *
    (planes.compareSlopes(a.left, b.left) || planes.compareSlopes(a.right, b.right));
  rays.sort((a, b) => byDirection(a, b) || Number(a.side === "far") - Number(b.side === "far") || fromLeft(a, b));

  const meetings: Meeting[] = [];
  rays.forEach((ray, i) => {
    if (i === 0 || byDirection(rays[i - 1], ray) !== 0) meetings.push({ near: [], far: [] });
    meetings[meetings.length - 1][ray.side].push(ray.half);
  });
  if (meetings.some((meeting) => meeting.near.length === 0 || meeting.far.length === 0))
    throw new Error("The two halves of a spherical diagram do not meet.");
  return meetings;
}

/** `planes` are those of the nearest diagram. Without vertices, the result is one whole great circle or has no edge. */
export function glued(planes: Planes, near: Subdivision, farthest: Subdivision): Subdivision {
  if (near.spoke.length === 0 && near.origin.length + farthest.origin.length <= 4) return near;
  const far = mirrored(farthest);
  const meetings = meetingsOf(planes, near, far);
  const isVertex = (meeting: Meeting): boolean => meeting.near.length + meeting.far.length > 2;
  const vertices = meetings.filter(isVertex);

  // The half-edges of `far` follow those of `near`, but for the rays that only continue one of those.
  const numbers = new Int32Array(far.origin.length).fill(NONE);
  for (const meeting of meetings)
    if (!isVertex(meeting)) for (const back of [0, 1]) numbers[meeting.far[0] ^ back] = meeting.near[0] ^ back;
  let halfCount = near.origin.length;
  for (let half = 0; half < numbers.length; half++) if (numbers[half] === NONE) numbers[half] = halfCount++;

  const firstFar = near.spoke.length;
  const firstNew = firstFar + far.spoke.length;
  const [origin, site, next] = [near.origin, near.site, near.next].map((array) => lengthened(array, halfCount));
  const spoke = lengthened(near.spoke, firstNew + vertices.length);
  for (let half = 0; half < numbers.length; half++) {
    site[numbers[half]] = far.site[half];
    if (far.origin[half] !== NONE) origin[numbers[half]] = firstFar + far.origin[half];
    if (far.next[half] !== NONE) next[numbers[half]] = numbers[far.next[half]];
  }
  far.spoke.forEach((half, vertex) => (spoke[firstFar + vertex] = numbers[half]));
  vertices.forEach((meeting, i) => {
    const counterClockwise = [
      ...meeting.far.map((half) => numbers[half]).reverse(),
      ...meeting.near.map((half) => half ^ 1),
    ];
    let previous = (spoke[firstNew + i] = counterClockwise[counterClockwise.length - 1]);
    for (const half of counterClockwise) {
      origin[half] = firstNew + i;
      next[half ^ 1] = previous;
      previous = half;
    }
  });
  // Sites without weights are in convex position, so no edge has a third plane, and no vertex a hidden one.
  return { origin, site, next, spoke, tiedEdges: new Map(), hiddenPlanes: new Map() };
}

/** Uses the room behind the array if its buffer has enough, as that of a diagram that was built in tiles often does. */
function lengthened(array: Int32Array, length: number): Int32Array {
  if (array.byteOffset === 0 && array.buffer.byteLength >= 4 * length) return new Int32Array(array.buffer, 0, length);
  const longer = new Int32Array(length);
  longer.set(array);
  return longer;
}
