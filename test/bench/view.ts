// Script time for each frame, in the renderer, while the airports at order 20 are panned, zoomed and hovered.
import { readFileSync } from "node:fs";
import { Workbench } from "../vscode/support/workbench";
import { heading, row } from "./measure";

/** Runs in every frame before its own scripts, and times every callback that they register. */
function timeCallbacks() {
  const frames = (globalThis.scriptTimes = []);
  const nextFrame = requestAnimationFrame.bind(globalThis);
  let spent = 0;
  const wrappers = new WeakMap();
  const timed = (callback) => {
    if (typeof callback !== "function") return callback;
    if (wrappers.has(callback)) return wrappers.get(callback);
    const wrapper = function (...values) {
      const start = performance.now();
      try {
        return callback.apply(this, values);
      } finally {
        spent += performance.now() - start;
      }
    };
    return wrappers.set(callback, wrapper).get(callback);
  };
  for (const name of ["requestAnimationFrame", "setTimeout"]) {
    const original = globalThis[name].bind(globalThis);
    globalThis[name] = (callback, ...rest) => original(timed(callback), ...rest);
  }
  for (const name of ["addEventListener", "removeEventListener"]) {
    const original = EventTarget.prototype[name];
    EventTarget.prototype[name] = function (type, callback, options) {
      return original.call(this ?? globalThis, type, timed(callback), options);
    };
  }
  globalThis.startFrames = function endFrame() {
    frames.push(spent);
    spent = 0;
    nextFrame(endFrame);
  };
}

async function main() {
  const bench = await Workbench.start();
  try {
    const { mouse } = bench.page;
    await bench.page.addInitScript(timeCallbacks);
    await bench.load();
    const output = await bench.compute("airports.csv", readFileSync("media/samples/airports.csv"), 20);
    await output.shows("Verified");
    await output.frame.evaluate(() => globalThis.startFrames());
    const gestures = {
      Zoom: async () => {
        for (const steps of [2, 2, -1]) await output.zoom([-95, 38], steps);
      },
      Pan: async () => {
        for (const to of [
          [-88, 36],
          [-102, 41],
        ]) {
          await output.moveTo([-95, 38]);
          await mouse.down();
          await output.moveTo(to, { steps: 40 });
          await mouse.up();
          await output.settled();
        }
      },
      Hover: async () => {
        for (const to of [
          [-88, 36],
          [-100, 42],
          [-92, 33],
        ])
          await output.moveTo(to, { steps: 50 });
        await output.settled();
      },
    };
    for (const surface of ["Sphere", "Plane"]) {
      await output.press(surface);
      await output.shows("Verified");
      heading(
        `Script time in the worst frame, in milliseconds: the airports at order 20 on the ${surface.toLowerCase()}, redrawing included`,
      );
      for (const [name, gesture] of Object.entries(gestures)) {
        await output.settled();
        await output.frame.evaluate(() => globalThis.scriptTimes.splice(0));
        await gesture();
        const times = (await output.frame.evaluate(() => globalThis.scriptTimes))
          .filter((time) => time > 0)
          .sort((a, b) => a - b);
        row(name, times.at(-1), 16, `median ${times[times.length >> 1].toFixed(1)}, of ${times.length} frames`);
      }
    }
  } finally {
    await bench.stop();
  }
}

main();
