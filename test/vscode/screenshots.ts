// Takes the pictures in media/screenshots, in real VS Code.
import { readFileSync } from "node:fs";
import { Workbench } from "./support/workbench";

async function main() {
  const bench = await Workbench.start();
  const shot = (name) => bench.screenshot(name, "media/screenshots");
  try {
    await bench.load();
    const airports = await bench.compute("airports.csv", readFileSync("media/samples/airports.csv"), 5);
    await airports.hover([-110, 40]);
    await shot("airports");
  } catch (error) {
    await bench.screenshot("screenshots-failed");
    throw error;
  } finally {
    await bench.stop();
  }
}

main();
