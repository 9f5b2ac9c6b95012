// The direct verifier: each edge by itself, against the sites that a spatial index cannot rule out. Neighbouring edges
// share one search of the index. docs/verification.md argues that this is sound.
import { Band } from "../../exact/estimates";
import { NONE } from "../../types";
import type { Audit } from "./audit";
import type { Lists } from "../claims/claim";
import { SiteIndex } from "../../search/site-index";

/** Edges that share a search. More of them make searches fewer, and lists longer. */
const BATCH = 48;
/** One band around vertices that lie far apart rules out little. After this many visits, each gets a band of its own. */
const PATIENCE = 400;

/** `giveUp` is asked after each batch, with the share of the edges done. Returns whether all were checked. */
export function checkDirectly(
  audit: Audit,
  spokes: Lists,
  soundEdges: Uint8Array,
  giveUp?: (done: number) => boolean,
  index = new SiteIndex(audit.places.claim),
): boolean {
  const { places } = audit;
  const { origin, duplicates } = places.claim;
  const waiting = soundEdges.slice();
  const rays: number[] = [];
  let done = 0;

  for (let seed = 0; seed < origin.length; seed += 2) {
    if (!waiting[seed >> 1]) continue;
    waiting[seed >> 1] = 0;
    if (origin[seed] === NONE || origin[seed + 1] === NONE) {
      rays.push(origin[seed] === NONE ? seed + 1 : seed);
      continue;
    }
    const band = places.addTo(new Band(), origin[seed]);
    const batch = [seed];
    for (let i = -1; i < batch.length; i++) {
      const vertex = i < 0 ? origin[seed] : origin[batch[i] ^ 1];
      if (i >= 0) places.addTo(band, vertex);
      for (let j = spokes.starts[vertex]; j < spokes.starts[vertex + 1] && batch.length < BATCH; j++) {
        const half = spokes.items[j];
        if (!waiting[half >> 1] || origin[half ^ 1] === NONE) continue;
        waiting[half >> 1] = 0;
        batch.push(half);
      }
    }
    let found = index.search([band], PATIENCE);
    if (found.visits > PATIENCE) {
      const vertices = new Set(batch.flatMap((half) => [origin[half], origin[half ^ 1]]));
      found = index.search([...vertices].map((vertex) => places.addTo(new Band(), vertex)));
      places.operations += PATIENCE;
    }
    const { candidates, below, visits } = found;
    places.operations += visits;
    audit.batch(batch, candidates, below);
    if (giveUp?.((done += batch.length) / soundEdges.length)) return false;
  }

  // No box holds a ray.
  const all = [...duplicates.distinct];
  for (const half of rays) {
    audit.step(origin[half], places.endOf(half), half, all, 0);
    if (giveUp?.(++done / soundEdges.length)) return false;
  }
  return true;
}
