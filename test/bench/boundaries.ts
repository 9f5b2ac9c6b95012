import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { coastline } from "../support/boundaries";
import { randomSource, times } from "../support/point-sets";
import { python } from "../support/programs";
import { heading, row, timed } from "./measure";

/** Shapely is given its best method: only the cells that the coast touches are intersected with it. */
const SHAPELY = `import json, sys, time
from shapely.geometry import MultiPoint, shape
from shapely.ops import voronoi_diagram
from shapely.prepared import prep
start = time.time()
sites = MultiPoint([tuple(map(float, line.split(","))) for line in open(sys.argv[1])])
coast = shape(json.load(open(sys.argv[2])))
prepared = prep(coast)
cells = [cell if prepared.contains(cell) else cell.intersection(coast) for cell in list(voronoi_diagram(sites).geoms) if prepared.intersects(cell)]
print(1000 * (time.time() - start))`;

export function boundaries() {
  const [sites, coast, written] = ["sites.csv", "coast.json", "regions.geojson"].map((name) => `test/output/${name}`);
  writeFileSync(coast, JSON.stringify(coastline(50_000, randomSource(1))));
  heading("The command's GeoJSON within a coastline of 50,000 points, as a multiple of its time without one");
  for (const [n, k] of [
    [100_000, 1],
    [10_000, 10],
  ]) {
    const random = randomSource(2);
    writeFileSync(sites, times(n, () => [random(), random()]).join("\n"));
    const line = ["dist/cli.js", "voronoi", sites, "-k", String(k), "-o", written];
    const [[whole], [clipped]] = [[], ["--boundary", coast]].map((more) =>
      timed(() => execFileSync(process.execPath, [...line, ...more], { stdio: "ignore" }), 3),
    );
    row(`Uniform (${n}, ${k})`, clipped / whole, 2, `${Math.round(clipped)} ms and ${Math.round(whole)} ms`);
    if (k > 1 || !python) continue;
    const theirs = Number(execFileSync(python, ["-c", SHAPELY, sites, coast]));
    row(
      "Shapely's time for the same cells, which it does not write, ÷ ours",
      theirs / clipped,
      undefined,
      `${Math.round(theirs)} ms`,
    );
  }
}
