import { readDataset } from "../../src/formats/read";
import { randomSource, times } from "../support/point-sets";
import { heading, row, timed } from "./measure";

const FORMS = {
  CSV: (points) => `name,x,y\n${points.map(([x, y], i) => `p${i},${x},${y}`).join("\n")}\n`,
  JSON: (points) => JSON.stringify(points),
};

export function reading() {
  heading("Reading 1,000,000 rows, as a multiple of the time for 100,000");
  for (const [name, write] of Object.entries(FORMS)) {
    const [few, many] = [100_000, 1_000_000].map((count) => {
      const content = Buffer.from(write(times(count, ((random) => () => [random(), random()])(randomSource(1)))));
      return timed(() => readDataset({ name, content }))[0];
    });
    row(name, many / few, name === "CSV" ? 12 : undefined, `${Math.round(many)} ms`);
  }
}
