import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readDataset } from "../../src/formats/read";
import { randomSource, times } from "../support/point-sets";
import { heading, row } from "./measure";
import { peakBytes } from "./peak.mjs";

/** The text before the rows, a row, what stands between two, and the text after. */
const FORMS = {
  "GeoJSON features": [
    '{"type":"FeatureCollection","features":[',
    (x, y, i) =>
      `{"type":"Feature","properties":{"name":"Łódź ${i}"},"geometry":{"type":"Point","coordinates":[${x},${y}]}}`,
    ",",
    "]}",
  ],
  "JSON pairs": ["[", (x, y) => `[${x},${y}]`, ",", "]"],
  "CSV rows": ["name,x,y\n", (x, y, i) => `p${i},${x},${y}`, "\n", "\n"],
};
const BATCH = 10_000;

function write(path, [before, rowOf, between, after], count) {
  const random = randomSource(1);
  const degrees = (range) => (range * (2 * random() - 1)).toFixed(6);
  const file = openSync(path, "w");
  for (let start = 0; start < count; start += BATCH)
    writeSync(
      file,
      (start ? between : before) + times(BATCH, (i) => rowOf(degrees(180), degrees(90), start + i)).join(between),
    );
  writeSync(file, after);
  closeSync(file);
}

/** Runs in a process of its own, so that its peak memory is that of this reading, the file's bytes included. */
export function printReading(path) {
  const baseline = process.memoryUsage.rss();
  const start = performance.now();
  const { lines } = readDataset({ name: path, content: readFileSync(path) });
  const time = performance.now() - start;
  console.log(JSON.stringify({ count: lines.length, time, bytes: peakBytes() - baseline }));
}

/** What the target allows besides three times the file. Most of it is room that the garbage collector keeps. */
const CONSTANT = 100e6;

export function reading() {
  const folder = mkdtempSync(join(tmpdir(), "orderk-"));
  const path = join(folder, "points");
  const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
  heading("Reading");
  try {
    for (const [name, form] of Object.entries(FORMS)) {
      const [few, many] = [200_000, 2_000_000].map((count) => {
        write(path, form, count);
        const runs = times(2, () => JSON.parse(execFileSync(process.execPath, [process.argv[1], "--read", path])));
        if (runs[0].count !== count) throw new Error(`Read ${runs[0].count} of ${count} ${name}.`);
        const [size, bytes, time] = [
          statSync(path).size,
          Math.max(...runs.map((run) => run.bytes)),
          Math.min(...runs.map((run) => run.time)),
        ];
        const remark = `${megabytes(bytes)} for a file of ${megabytes(size)}, in ${(time / 1000).toFixed(1)} s`;
        row(
          `${count.toLocaleString("en-US")} ${name}: peak memory ÷ (3 × file + ${megabytes(CONSTANT)})`,
          bytes / (3 * size + CONSTANT),
          1,
          remark,
        );
        return time;
      });
      row(`${name}: time for 2,000,000 ÷ time for 200,000`, many / few, 12);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
