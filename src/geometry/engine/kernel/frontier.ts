// The frontier of the walk: the vertices that have been reached but still have open spokes. They are kept in a hash
// table by name, so that an edge finds the vertex at its end, and each is forgotten once all its edges are known.
import { Cell } from "./cell";
import { allocateZeroed, intAt, setInt } from "./memory";
import { newEdge, newVertex, NONE, output } from "./output";
import { isInScope, scope } from "./scope";
import { markPending, root } from "./tree";
import { Spoke, Vertex } from "./vertices";

@unmanaged
class Frontier {
  /** The hash table has 2^bucketBits lists, and holds `size` vertices. */
  buckets: usize = 0;
  bucketBits: i32 = 0;
  size: i32 = 0;
  /** The cell whose waiting vertices are being visited. */
  cell: Cell = changetype<Cell>(0);
  /** A list of used records with room for three spokes. */
  spare: usize = 0;
  /** A list of the vertices that this walk cannot finish: those outside its scope, or with spokes that leave it. */
  unfinished: usize = 0;
  /** The first vertices may have been adopted from other walks. */
  adoptedCount: i32 = 0;
}

export const frontier = changetype<Frontier>(memory.data(offsetof<Frontier>(), 8));

export function prepareFrontier(): void {
  frontier.bucketBits = 10;
  frontier.buckets = allocateZeroed(4 << frontier.bucketBits);
  frontier.cell = root;
}

function bucketOf(a: i32, b: i32, c: i32): usize {
  const hash = <u32>a * 0x9e3779b1 + <u32>b * 0x85ebca6b + <u32>c * 0xc2b2ae35;
  return frontier.buckets + ((<usize>(hash >> (32 - frontier.bucketBits))) << 2);
}

/** The vertex with this name, or 0. */
export function findVertex(a: i32, b: i32, c: i32): usize {
  let address = load<usize>(bucketOf(a, b, c));
  while (address) {
    const vertex = changetype<Vertex>(address);
    if (((vertex.a ^ a) | (vertex.b ^ b) | (vertex.c ^ c)) == 0) break;
    address = vertex.nextInBucket;
  }
  return address;
}

/** Adds a vertex that lies in or near `cell`, or returns 0 if it is another walk's. The caller sets its spokes. */
export function makeVertex(cell: Cell, a: i32, b: i32, c: i32, degree: i32): usize {
  const outside = !isInScope(a, b, c);
  if (outside && !scope.keepsOutsiders) return 0;
  let address = frontier.spare;
  if (degree == 3 && address) frontier.spare = changetype<Vertex>(address).nextWaiting;
  else address = heap.alloc(offsetof<Vertex>() + <usize>degree * offsetof<Spoke>());
  const vertex = changetype<Vertex>(address);
  vertex.a = a;
  vertex.b = b;
  vertex.c = c;
  vertex.id = newVertex();
  vertex.degree = vertex.open = degree;
  vertex.simple = vertex.hosted = false;
  vertex.slotsCell = 0;
  if (++frontier.size << 2 > 1 << frontier.bucketBits) growBuckets();
  insert(vertex);
  if (outside) setAside(vertex);
  else enqueue(vertex, cell);
  return address;
}

/** The vertex where the edge (a, b) meets the plane c and no other. `taken` says that c was among the k until there. */
export function simpleVertex(cell: Cell, a: i32, b: i32, c: i32, taken: bool): usize {
  let p = select(b, a, taken);
  let q = select(a, b, taken);
  let r = c;
  // Turn the counter-clockwise p, q, r until the least is first.
  const least = min(p, min(q, r));
  const second = select(q, select(r, p, least == q), least == p);
  r = p + q + r - least - second;
  q = second;
  p = least;
  const known = inline.always(findVertex(p, q, r));
  if (known) return known;
  const address = inline.always(makeVertex(cell, p, q, r, 3));
  if (!address) return 0;
  const vertex = changetype<Vertex>(address);
  vertex.simple = true;
  // With two of the three taken, each edge runs the other way.
  vertex.setSpoke(0, select(p, q, taken), select(q, p, taken));
  vertex.setSpoke(1, select(q, r, taken), select(r, q, taken));
  vertex.setSpoke(2, select(r, p, taken), select(p, r, taken));
  return address;
}

function insert(vertex: Vertex): void {
  const bucket = bucketOf(vertex.a, vertex.b, vertex.c);
  vertex.nextInBucket = load<usize>(bucket);
  store<usize>(bucket, changetype<usize>(vertex));
}

function growBuckets(): void {
  const old = frontier.buckets;
  const oldCount = 1 << frontier.bucketBits++;
  frontier.buckets = allocateZeroed(4 << frontier.bucketBits);
  for (let i = 0; i < oldCount; i++) {
    for (let address = <usize>intAt(old, i); address;) {
      const vertex = changetype<Vertex>(address);
      address = vertex.nextInBucket;
      insert(vertex);
    }
  }
  heap.free(old);
}

export function enqueue(vertex: Vertex, cell: Cell): void {
  vertex.nextWaiting = cell.waiting;
  cell.waiting = changetype<usize>(vertex);
  markPending(cell);
}

export function setAside(vertex: Vertex): void {
  vertex.nextWaiting = frontier.unfinished;
  frontier.unfinished = changetype<usize>(vertex);
}

/** Hands over one unfinished vertex, or 0. It keeps its name and its record. */
export function takeSetAside(): usize {
  const address = frontier.unfinished;
  if (address) frontier.unfinished = changetype<Vertex>(address).nextWaiting;
  return address;
}

/** Makes the edge from a spoke to the vertex at `end`, or to infinity if that is 0. Returns its half-edge. */
export function join(vertex: Vertex, spoke: Spoke, end: usize, leftSite: i32, rightSite: i32): i32 {
  const other = changetype<Vertex>(end);
  const half = newEdge(vertex.id, end ? other.id : NONE, leftSite, rightSite);
  spoke.setHalfEdge(half);
  vertex.open--;
  if (end) {
    let index = 0;
    if (other.simple) index = i32(other.spoke(1).left == spoke.right) + 2 * i32(other.spoke(2).left == spoke.right);
    else
      while (other.spoke(index).left != spoke.right || other.spoke(index).right != spoke.left)
        assert(++index < other.degree);
    other.spoke(index).setHalfEdge(half + 1);
    other.open--;
  }
  return half;
}

/** Ends a spoke at its vertex with one more plane. Returns that vertex, or 0 if it is left for another walk. */
export function joinSimply(vertex: Vertex, spoke: Spoke, cell: Cell, plane: i32, taken: bool): usize {
  const left = spoke.left;
  const right = spoke.right;
  const end = inline.always(simpleVertex(cell, left, right, plane, taken));
  if (end) inline.always(join(vertex, spoke, end, left, right));
  else spoke.recordEnd(plane, taken);
  return end;
}

/** Links the half-edges around a vertex whose spokes are all known, and forgets it. */
export function retire(vertex: Vertex): void {
  let previous = vertex.spoke(vertex.degree - 1).value;
  setInt(output.spokes, vertex.id, previous);
  for (let i = 0; i < vertex.degree; i++) {
    const half = vertex.spoke(i).value;
    setInt(output.nexts, half ^ 1, previous);
    previous = half;
  }

  const address = changetype<usize>(vertex);
  let link = bucketOf(vertex.a, vertex.b, vertex.c);
  while (load<usize>(link) != address) link = load<usize>(link) + offsetof<Vertex>("nextInBucket");
  store<usize>(link, vertex.nextInBucket);
  frontier.size--;
  if (vertex.degree == 3) {
    vertex.nextWaiting = frontier.spare;
    frontier.spare = address;
  } else heap.free(address);
}
