// The Delaunay triangulation, by Bowyer and Watson's insertion. A new site is found by walking from the last one. The
// triangles whose circles hold it strictly are removed, and it is joined to the rim of the hole. corners.ts has the layout.
import { AT_INFINITY, COCIRCULAR } from "./corners";
import { allocateInts, intAt, setInt } from "./memory";
import { inCircle, turn, xOf, yOf } from "./signs";

@unmanaged
class Triangulation {
  sites: usize = 0;
  facing: usize = 0;
  /** The first corner that is not yet used, and that of the triangle made last. */
  end: i32 = 0;
  last: i32 = 0;
  /** For one insertion: the corners that face the hole and are still to be tested, those that stay, and the hole's own. */
  untested: usize = 0;
  rim: usize = 0;
  hole: usize = 0;
}

const mesh = changetype<Triangulation>(memory.data(offsetof<Triangulation>(), 8));

/** Starts from the first three sites, which must turn counter-clockwise. */
export function startTriangulation(siteCount: i32): void {
  mesh.sites = allocateInts(8 * siteCount);
  mesh.facing = allocateInts(8 * siteCount);
  mesh.untested = allocateInts(siteCount + 4);
  mesh.rim = allocateInts(siteCount + 4);
  mesh.hole = allocateInts(siteCount + 4);
  for (let corner = 0; corner < 3; corner++) {
    setInt(mesh.sites, corner, corner);
    setInt(mesh.rim, corner, 2 - corner);
  }
  mesh.end = 4;
  fillHole(AT_INFINITY, 3, 0);
}

export function insertSites(from: i32, to: i32): void {
  for (let site = from; site < to; site++) insert(site);
}

export function cornerSites(): usize {
  return mesh.sites;
}

export function facingCorners(): usize {
  return mesh.facing;
}

function insert(site: i32): void {
  const sites = mesh.sites;
  const untested = mesh.untested;
  const first = triangleAt(site);
  setInt(mesh.hole, 0, first);
  // The sides are taken in this order all the way round, so the rim comes out counter-clockwise.
  setInt(untested, 0, across(first + 2));
  setInt(untested, 1, across(first + 1));
  setInt(untested, 2, across(first));
  let holeSize = 1;
  let rimSize = 0;
  for (let waiting = 3; waiting > 0;) {
    const corner = intAt(untested, --waiting);
    const a = intAt(sites, corner);
    const b = intAt(sites, after(corner));
    const c = intAt(sites, before(corner));
    const inside = (a | b | c) < 0 ? beyondHull(a, b, c, site) : inline.always(inCircle(a, b, c, site));
    if (inside > 0) {
      setInt(mesh.hole, holeSize++, corner & ~3);
      setInt(untested, waiting++, across(before(corner)));
      setInt(untested, waiting++, across(after(corner)));
    } else setInt(mesh.rim, rimSize++, inside == 0 ? corner | COCIRCULAR : corner);
  }
  fillHole(site, rimSize, holeSize);
}

/** Joins a site to the rim. Two new triangles never have one circle: an old one with that circle would have stayed. */
function fillHole(site: i32, rimSize: i32, holeSize: i32): void {
  const sites = mesh.sites;
  const facing = mesh.facing;
  for (; holeSize < rimSize; mesh.end += 4) setInt(mesh.hole, holeSize++, mesh.end);
  let previous = intAt(mesh.hole, rimSize - 1);
  for (let i = 0; i < rimSize; i++) {
    const triangle = intAt(mesh.hole, i);
    const marked = intAt(mesh.rim, i);
    const outer = marked & ~COCIRCULAR;
    setInt(sites, triangle, site);
    setInt(sites, triangle + 1, intAt(sites, before(outer)));
    setInt(sites, triangle + 2, intAt(sites, after(outer)));
    setInt(facing, triangle, marked);
    setInt(facing, outer, triangle | (marked & COCIRCULAR));
    setInt(facing, previous + 1, triangle + 2);
    setInt(facing, triangle + 2, previous + 1);
    previous = triangle;
  }
  mesh.last = previous;
}

/** The first corner of a triangle that holds the site, or of one at infinity whose side it is beyond. */
function triangleAt(site: i32): i32 {
  const sites = mesh.sites;
  let corner = mesh.last;
  for (let i = 0; i < 3; i++) if (intAt(sites, mesh.last + i) == AT_INFINITY) corner = across(mesh.last + i);
  if (turn(intAt(sites, after(corner)), intAt(sites, before(corner)), site) < 0) corner = across(corner);
  // The site is never beyond the side that `corner` is opposite, and so only the other two need testing.
  while (intAt(sites, corner) != AT_INFINITY) {
    const apex = intAt(sites, corner);
    const left = before(corner);
    const right = after(corner);
    const leftSite = intAt(sites, left);
    if (inline.always(turn(leftSite, apex, site)) < 0) corner = across(right);
    else if (turn(apex, intAt(sites, right), site) < 0) corner = across(left);
    else break;
  }
  return corner & ~3;
}

/** What stands for `inCircle` at infinity: 1 if the site is beyond the triangle's one finite side, or within that side. */
function beyondHull(a: i32, b: i32, c: i32, site: i32): i32 {
  const from = a == AT_INFINITY ? b : b == AT_INFINITY ? c : a;
  const to = a == AT_INFINITY ? c : b == AT_INFINITY ? a : b;
  const side = turn(from, to, site);
  if (side != 0) return side;
  return isBetween(xOf(from), xOf(site), xOf(to)) || isBetween(yOf(from), yOf(site), yOf(to)) ? 1 : -1;
}

function isBetween(one: f64, value: f64, other: f64): bool {
  return value > min(one, other) && value < max(one, other);
}

function across(corner: i32): i32 {
  return intAt(mesh.facing, corner) & ~COCIRCULAR;
}

function after(corner: i32): i32 {
  return corner + select(-2, 1, (corner & 3) == 2);
}

function before(corner: i32): i32 {
  return corner + select(2, -1, (corner & 3) == 0);
}
