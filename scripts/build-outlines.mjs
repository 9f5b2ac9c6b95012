// Writes Natural Earth's coastlines and borders into a TypeScript module. They are held as text, which costs nothing
// until a map is first drawn.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./lib/run.mjs";

const target = join(root, "src", "views", "globe", "outlines.generated.ts");

/** Each line is its first longitude and latitude and then the changes in them, in hundredths of a degree. */
function outlinesOf(scale) {
  const { arcs, objects, transform } = JSON.parse(
    readFileSync(join(root, "node_modules", "world-atlas", `countries-${scale}.json`), "utf8"),
  );
  const uses = arcs.map(() => 0);
  for (const arc of objects.countries.geometries.flatMap((country) => country.arcs.flat(2)))
    uses[arc < 0 ? ~arc : arc]++;
  const outlines = { coasts: [], borders: [] };
  arcs.forEach((steps, arc) => {
    const at = [0, 0];
    const points = steps.map((step) =>
      step.map((change, axis) =>
        Math.round(100 * (transform.translate[axis] + transform.scale[axis] * (at[axis] += change))),
      ),
    );
    // The ring around the South Pole only closes Antarctica's polygon.
    if (uses[arc] === 0 || points.every(([, latitude]) => latitude < -8900)) return;
    const changes = points.flatMap((point, i) => point.map((value, axis) => value - (i > 0 ? points[i - 1][axis] : 0)));
    outlines[uses[arc] > 1 ? "borders" : "coasts"].push(changes);
  });
  return JSON.stringify(JSON.stringify(outlines));
}

if (!existsSync(target) || statSync(target).mtimeMs <= statSync(join(root, "scripts", "build-outlines.mjs")).mtimeMs)
  writeFileSync(
    target,
    `export const COARSE: string = ${outlinesOf("110m")};\nexport const FINE: string = ${outlinesOf("50m")};\n`,
  );
