// For each cell, how its last output was being looked at, so that the next starts the same.
import type { Viewport } from "../src/formats/viewport";
import type { Description, Look } from "../src/jobs/protocol";

const habits = new Map<string, { viewport: Viewport | undefined; look: Look; layers: string }>();

const layersOf = ({ layers }: Description): string => layers.map(({ id }) => id).join();

export function keepHabit(
  series: string | undefined,
  description: Description,
  { viewport, look }: { viewport: Viewport; look: Look },
): void {
  if (series) habits.set(series, { viewport, look, layers: layersOf(description) });
}

/** The next output is then framed afresh, as one with a new boundary should be. */
export function forgetViewport(series: string | undefined): void {
  const habit = habits.get(series ?? "");
  if (habit) habit.viewport = undefined;
}

/** The look is kept for the same kind of result, and the viewport if it still shows some of the data. */
export function habitOf(
  series: string | undefined,
  description: Description,
): { viewport: Viewport | undefined; look: Look } | undefined {
  const habit = habits.get(series ?? "");
  if (habit?.layers !== layersOf(description)) return undefined;
  const { look, viewport } = habit;
  return { look, viewport: viewport && overlaps(viewport, description) ? viewport : undefined };
}

function overlaps({ box, globe }: Viewport, { whole, globe: onGlobe }: Description): boolean {
  if (!globe !== !onGlobe) return false;
  return (
    box[0] < whole[2] &&
    whole[0] < box[2] &&
    box[1] < whole[3] &&
    whole[1] < box[3] &&
    box[2] - box[0] < 20 * Math.max(whole[2] - whole[0], whole[3] - whole[1])
  );
}
