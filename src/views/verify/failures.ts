// Failures as the views of claims list them, pick them and describe them.
import { pointText } from "../../geometry/errors";
import { angleBetween, RADIANS, vectorOf } from "../../geometry/exact/unit-vectors";
import type { Box } from "../../geometry/types";
import type { Failure } from "../../geometry/verify/claims/failures";
import type { Sketch } from "../sketch";
import type { Description, Inspection, Look, Target } from "../view";

/** How near, in pixels, the pointer must be to pick a failure's mark. */
const REACH = 9;

const titleOf = ({ kind }: Failure): string => kind[0].toUpperCase() + kind.slice(1).replaceAll("-", " ");

/** One for each place. */
export function itemsOf(failures: readonly Failure[]): Description["items"] {
  return failures.flatMap((failure, index) => {
    const followers = failures.filter(({ cause }) => cause === index).map(({ message }) => message);
    return failure.cause === undefined ? [{ title: titleOf(failure), text: failure.message, followers }] : [];
  });
}

export function failureAt(
  failures: readonly Failure[],
  target: Target,
  sketch: Sketch,
  { layers }: Look,
): Failure | undefined {
  if (target.kind === "item") return failures.filter(({ cause }) => cause === undefined).at(target.index);
  if (target.kind !== "place" || !layers.includes("failures")) return undefined;
  const [x0, y0, x1, y1] = sketch.viewport.box;
  const stretch = ((y1 - y0) / (x1 - x0)) * (sketch.viewport.width / sketch.viewport.height);
  const away = ({ at }: Failure): number =>
    (sketch.viewport.globe
      ? angleBetween(vectorOf(at), vectorOf([target.x, target.y])) / RADIANS
      : Math.hypot(at[0] - target.x, (at[1] - target.y) / stretch)) / target.pixel;
  return failures
    .filter((failure) => away(failure) <= REACH)
    .sort((a, b) => away(a) - away(b))
    .at(0);
}

export function shownFailure(failure: Failure, target: Target, focus: Box): Inspection {
  // The list already shows the sentence of a failure that was chosen from it.
  const rows =
    target.kind === "item"
      ? []
      : ([
          ["Why", failure.message],
          ["At", pointText(failure.at)],
        ] as const);
  return { title: titleOf(failure), rows, focus };
}
