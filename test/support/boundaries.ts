// Boundaries for tests, and Shapely as a judge of polygons.
import { execFileSync } from "node:child_process";
import { times } from "./point-sets";
import { python } from "./programs";

export const closed = (ring) => [...ring, ring[0]];
// prettier-ignore
export const boxRing = (x0, y0, x1, y1) => closed([[x0, y0], [x1, y0], [x1, y1], [x0, y1]]);
const star = ([x, y], count, radius) =>
  closed(
    times(count, (i) =>
      ((r, angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)])(radius(i), (2 * Math.PI * i) / count),
    ),
  );

/** Each gives polygons within [0, 10]². Those with whole or half coordinates pass through the sites and vertices of grids. */
export const BOUNDARIES = {
  notched: (random) => [[star([5, 5], 60, () => 1 + 4 * random())]],
  // prettier-ignore
  "a comb, clockwise": () => [[closed([[0, 0], [0, 9], [1.5, 9], [2, 1], [3, 10], [4.5, 10], [4.5, 0.5], [6, 2], [7, 9], [10, 6], [10, 0]])]],
  "holes, one with an island": (random) => [
    [
      boxRing(0, 0, 10, 10),
      boxRing(1, 1, 4.5, 4.5),
      star([7, 7], 9, () => 1 + random()),
      closed([
        [10, 2],
        [8, 1],
        [8, 3],
      ]),
    ],
    [boxRing(2, 2, 3, 3)],
  ],
  islands: (random) => times(16, (i) => [star([1.25 + 2.5 * (i & 3), 1.25 + 2.5 * (i >> 2)], 7, () => 0.2 + random())]),
  "neighbours that share sides and corners": () =>
    times(25, (i) => [2 * (i % 5), 2 * Math.floor(i / 5)])
      .filter((_, i) => i % 2 === 0 || i % 7 === 0)
      .map(([x, y]) => [boxRing(x, y, x + 2, y + 2)]),
};

/** A rough island with this many corners, about [0.5, 0.5]. */
export function coastline(count, random) {
  const waves = times(14, (octave) => [2 ** (octave + 1) + Math.floor(2 ** octave * random()), 7 * random()]);
  const radius = (i) =>
    0.36 +
    waves.reduce(
      (sum, [turns, phase]) => sum + (0.1 * Math.sin((2 * Math.PI * turns * i) / count + phase)) / turns ** 0.8,
      0,
    );
  return { type: "Polygon", coordinates: [star([0.5, 0.5], count, radius)] };
}

export const multiPolygon = (coordinates) => ({ type: "MultiPolygon", coordinates });
export const partsOf = ({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const sidesOf = (ring) => ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]);
export const flatArea = (ring) => sum(sidesOf(ring).map(([a, b]) => ((a[0] - b[0]) * (a[1] + b[1])) / 2));

/** By counting crossings, in floating point. */
export const holds = (rings, [x, y]) =>
  rings
    .flatMap(sidesOf)
    .filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])).length %
    2 ===
  1;

/** What Shapely objects to in some feature collections. */
export function objections(collections) {
  const script = `import json, sys
from fractions import Fraction
from shapely.geometry import shape
from shapely.validation import explain_validity
def is_ccw(ring):
    corners = [(Fraction(x), Fraction(y)) for x, y in ring.coords] if len(ring.coords) < 20 else None
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(corners, corners[1:])) > 0 if corners else ring.is_ccw
for number, line in enumerate(sys.stdin):
    for feature in json.loads(line)["features"]:
        figure = shape(feature["geometry"])
        parts = getattr(figure, "geoms", [figure])
        if not figure.is_valid: print(number, feature["id"], explain_validity(figure))
        elif any(not is_ccw(part.exterior) or any(is_ccw(hole) for hole in part.interiors) for part in parts): print(number, "winding")`;
  const input = collections.map((collection) => JSON.stringify(collection)).join("\n");
  return execFileSync(python, ["-c", script], { input, encoding: "utf8" });
}
