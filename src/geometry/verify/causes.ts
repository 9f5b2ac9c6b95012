// Groups failures by place, with the likely cause of each group first. One wrong edge spoils the angles and edges all
// around it, and it is the edge that someone needs to see.
import type { Failure } from "./claims/failures";

/** These say what is wrong with the sites of a vertex or an edge, and the first of them that a group has leads it. */
const CAUSES = ["not-a-vertex", "wrong-order", "unlisted-site", "misplaced-vertex", "not-an-edge", "swapped-labels"];
/** These only say that the edges at a vertex do not fit together. */
const SYMPTOMS = ["reflex-angle"];
/** A failure with more sites is about a region of high order, which shares most of them with regions far away. */
const FEW_SITES = 6;

const rankOf = ({ kind }: Failure): number =>
  CAUSES.includes(kind) ? CAUSES.indexOf(kind) : CAUSES.length + (SYMPTOMS.includes(kind) ? 1 : 0);

/** Two failures are at one place if they have one point, or if their few sites have two in common. */
function placesOf({ at, sites }: Failure): string[] {
  const sorted = sites.length <= FEW_SITES ? sites.toSorted((a, b) => a - b) : [];
  return [`at ${String(at)}`, ...sorted.flatMap((site, i) => sorted.slice(0, i).map((other) => `${other} ${site}`))];
}

/** With `ranked`, the kinds say which failures are causes. Otherwise the verifier has found the causes first. */
export function byCause(failures: readonly Failure[], ranked: boolean): Failure[] {
  const groups: Failure[][] = [];
  const groupAt = new Map<string, Failure[]>();
  for (const failure of ranked ? failures.toSorted((a, b) => rankOf(a) - rankOf(b)) : failures) {
    const places = placesOf(failure);
    const known = places.map((place) => groupAt.get(place)).find((group) => group !== undefined);
    const group = known ?? [];
    if (!known) groups.push(group);
    group.push(failure);
    // A group reaches as far as its causes do, so that a chain of symptoms does not join two faults.
    if (!known || (ranked && CAUSES.includes(failure.kind)))
      for (const place of places) if (!groupAt.has(place)) groupAt.set(place, group);
  }
  const ordered: Failure[] = [];
  for (const [first, ...rest] of groups) {
    const cause = ordered.length;
    ordered.push(first, ...rest.map((failure) => ({ ...failure, cause })));
  }
  return ordered;
}
