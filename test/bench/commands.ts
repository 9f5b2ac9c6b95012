// Whole runs of the command, from starting Node to the last byte written.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { orderKVoronoi } from "../../src/index";
import { FAMILIES, randomSource } from "../support/point-sets";
import { heading, unitsRow } from "./measure";

const [SITES, JSON_FILE, GEOJSON] = ["sites.csv", "diagram.json", "regions.geojson"].map(
  (name) => `test/output/${name}`,
);

/** Writes the sites, and gives a way to time a command line about them. `output` is removed before each run. */
function about(n, k) {
  const points = FAMILIES.uniform(n, randomSource(1));
  writeFileSync(SITES, `x,y\n${points.join("\n")}`);
  const { vertexCount } = orderKVoronoi(points, k);
  return (name, target, line, output) =>
    unitsRow(`${name} at (${n}, ${k})`, target, () => {
      if (output) rmSync(output, { force: true });
      const words = [...line.split(" "), ...(output ? ["-o", output] : [])];
      execFileSync(process.execPath, ["dist/cli.js", ...words], { stdio: "ignore" });
      return vertexCount;
    });
}

export async function commands() {
  heading("The whole command, in units a vertex");
  const large = about(10_000, 20);
  await large("Writing JSON", 5, `voronoi ${SITES} -k 20`, JSON_FILE);
  await large("Writing GeoJSON", 7, `voronoi ${SITES} -k 20`, GEOJSON);
  await large("Verifying that JSON", 6, `verify ${JSON_FILE}`);
  await large("Verifying that GeoJSON", 40, `verify ${GEOJSON} --sites ${SITES} -k 20`);
  const small = about(2000, 10);
  await small("Writing GeoJSON", undefined, `voronoi ${SITES} -k 10`, GEOJSON);
  await small("Verifying that GeoJSON", 40, `verify ${GEOJSON} --sites ${SITES} -k 10`);
  await small("`--algorithm paper`", 50, `voronoi ${SITES} -k 10 --algorithm paper`);
  for (const path of [JSON_FILE, GEOJSON]) rmSync(path);
}
