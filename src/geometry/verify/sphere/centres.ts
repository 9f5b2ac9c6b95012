// Which of the two centres of its circle each vertex of a spherical claim is. A wrong choice can only make a claim fail,
// so nothing here is trusted. It has to be right for true diagrams, and should keep the failures of others local.
import { cross3, dot3, type Vector3, vectorOf } from "../../exact/unit-vectors";
import { NONE } from "../../types";
import { type DiagramClaim, type OnSphere } from "../claims/claim";
import { type Cap, sideOfCap, smallerCap } from "./caps";
import { SiteTree } from "./site-tree";

/** A stated place chooses a centre if the cosine of the angle between them is above this. */
const CLOSE = 0.99;

export class Centres {
  /** For each vertex, the first three places that it lists; NONE if it has fewer. */
  private readonly names: Int32Array;
  /** For each vertex, 1 if those go counter-clockwise round the cap that holds its region's sites, and −1 if clockwise. */
  private readonly turns: Int8Array;
  /** The vertices whose centres rest on a guess. That happens only when k is about n / 2. */
  private guessed: number[] = [];

  constructor(private readonly claim: OnSphere<DiagramClaim>) {
    const { vertices, duplicates, planes, turns } = claim;
    const names = (this.names = new Int32Array(3 * vertices.count).fill(NONE));
    for (let vertex = 0, at = 0; vertex < vertices.count; at = 3 * ++vertex) {
      for (let i = vertices.starts[vertex]; i < vertices.starts[vertex + 1] && at < 3 * vertex + 3; i++) {
        const plane = duplicates.first[vertices.items[i]];
        if (plane !== names[3 * vertex] && plane !== names[3 * vertex + 1]) names[at++] = plane;
      }
    }
    this.turns = turns?.map((turn) => planes.sign * turn) ?? new Int8Array(vertices.count);
    if (!turns) this.choose();
  }

  hasCircle(vertex: number): boolean {
    return this.names[3 * vertex + 2] !== NONE;
  }

  /** The cap that holds the sites which are taken at the vertex. In a farthest diagram, its centre is the antipode. */
  capOf(vertex: number): Cap {
    const { names } = this;
    const back = this.turns[vertex] < 0 ? 1 : 0;
    return [names[3 * vertex], names[3 * vertex + 1 + back], names[3 * vertex + 2 - back]];
  }

  vectorOf(vertex: number): Vector3 {
    const { globe, planes } = this.claim;
    const [a, b, c] = this.capOf(vertex);
    return planes.farthest ? globe.centre(a, c, b) : globe.centre(a, b, c);
  }

  /** Where the claim says that the vertex is, if it does. */
  statedAt(vertex: number): Vector3 | undefined {
    const { at } = this.claim;
    return at && !Number.isNaN(at[2 * vertex]) ? vectorOf([at[2 * vertex], at[2 * vertex + 1]]) : undefined;
  }

  /** Points along an edge, at most 90° apart, for drawing. None if it lacks an end or its sites are at one place. */
  pathOf(edge: number): Vector3[] {
    const { origin, site, globe, planes, vertices } = this.claim;
    if (planes.compareSlopes(site[2 * edge], site[2 * edge + 1]) === 0) return [];
    const [left, right] = planes.farthest ? [site[2 * edge + 1], site[2 * edge]] : site.subarray(2 * edge);
    const normal = globe.chord(left, right);
    if (vertices.count === 0) {
      const path = [cross3(normal, Math.abs(normal[2]) < 0.5 ? [0, 0, 1] : [1, 0, 0])];
      while (path.length < 5) path.push(cross3(normal, path[path.length - 1]));
      return path;
    }
    const ends = [origin[2 * edge], origin[2 * edge + 1]];
    if (ends.some((end) => end === NONE || !this.hasCircle(end))) return [];
    const [from, to] = ends.map((end) => this.vectorOf(end));
    return dot3(from, to) < -CLOSE ? [from, cross3(normal, from), to] : [from, to];
  }

  /** Takes the other centre wherever there was a guess. Returns whether there was one. */
  guessAgain(): boolean {
    for (const vertex of this.guessed) this.turns[vertex] *= -1;
    return this.guessed.length > 0;
  }

  private choose(): void {
    const { turns, claim } = this;
    let tree: SiteTree | undefined;
    const open: number[] = [];
    for (let vertex = 0; vertex < turns.length; vertex++) {
      if (!this.hasCircle(vertex)) continue;
      const stated = this.statedAt(vertex);
      const cosine = stated ? dot3(stated, this.vectorOf(vertex)) : 0;
      turns[vertex] =
        Math.abs(cosine) > CLOSE ? Math.sign(cosine) : this.byCount((tree ??= new SiteTree(claim.globe)), vertex);
      if (turns[vertex] === 0) open.push(vertex);
    }
    if (open.length > 0) this.followEdges(open);
  }

  /** The turn whose cap comes nearer to holding the right number of sites, or 0 if both do equally well. */
  private byCount(tree: SiteTree, vertex: number): number {
    const { globe, duplicates, planes, k } = this.claim;
    const named = this.capOf(vertex);
    const { cap, inside, onRim } = smallerCap(globe, tree, named);
    const [held, tied] = [duplicates.total(inside), duplicates.total(onRim)];
    const missBy = (count: number): number => Math.max(0, count + 1 - k, k + 1 - count - tied);
    return (cap[1] === named[1] ? 1 : -1) * Math.sign(missBy(planes.count - held - tied) - missBy(held));
  }

  /** No edge is longer than 180°, so one end of it settles the other. */
  private followEdges(open: readonly number[]): void {
    const { turns } = this;
    const { origin } = this.claim;
    const leaving = Array.from(turns, (): number[] => []);
    origin.forEach((vertex, half) => vertex !== NONE && leaving[vertex].push(half));
    const spread = (queue: number[]): number[] => {
      for (const vertex of queue) {
        for (const half of leaving[vertex]) {
          const next = origin[half ^ 1];
          if (next === NONE || turns[next] !== 0 || !this.hasCircle(next)) continue;
          turns[next] = this.turnAtEnd(half);
          if (turns[next] !== 0) queue.push(next);
        }
      }
      return queue;
    };
    spread([...turns.keys()].filter((vertex) => turns[vertex] !== 0));
    for (const vertex of open) {
      if (turns[vertex] !== 0) continue;
      turns[vertex] = 1;
      for (const reached of spread([vertex])) this.guessed.push(reached);
    }
  }

  /** For 180° after the cap (a, b, c), the edge that has a on its left and b on its right has c inside its caps. */
  private turnAtEnd(half: number): number {
    const { globe, planes, duplicates, origin, site } = this.claim;
    const [a, b] = [duplicates.first[site[half]], duplicates.first[site[half ^ 1]]];
    const [from, to] = [this.capOf(origin[half]), this.capOf(origin[half ^ 1])];
    const c = from.find((plane) => plane !== a && plane !== b) ?? a;
    if (a === b) return 0;
    const agree = (one: Cap, other: Cap): number => (dot3(globe.centre(...one), globe.centre(...other)) > 0 ? 1 : -1);
    const side = sideOfCap(globe, to, c);
    // The two ends of an edge have the same circle only if they are antipodes.
    return side === 0 ? -agree(from, to) : -side * planes.sign * agree(from, [a, b, c]);
  }
}
