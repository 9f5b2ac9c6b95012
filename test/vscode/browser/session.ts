// The browser tests share one VS Code, and each starts with no editors open.
import { after, test } from "node:test";
import { Workbench } from "../support/workbench";

let starting;

after(async () => (await starting)?.stop());

async function attempt(name, body) {
  starting ??= Workbench.start();
  const bench = await starting;
  try {
    await (bench.loaded ??= bench.load());
    await body(bench);
    await bench.closeAll();
  } catch (error) {
    await bench.screenshot(`failed-${name.replace(/\W+/g, "-").slice(0, 30)}`).catch(() => undefined);
    starting = undefined;
    await bench.stop();
    throw error;
  }
}

/** The workbench can lose a key or a click on a busy machine, so a test that fails gets one more try, in a fresh one. */
export function inVsCode(name, body, options = {}) {
  test(name, options, (context) =>
    attempt(name, body).catch((error) => {
      if (process.env.ORDERK_ONCE) throw error;
      context.diagnostic(`The first try failed: ${error.message.split("\n")[0]}`);
      return attempt(name, body);
    }),
  );
}

/** At order 2, the region around (4, 1.5) has sites 0 and 1. The circle through the first three is about (4, 3). */
export const VILLAGE = "name,x,y\nmill,0,0\nchurch,8,0\ninn,0,6\nfarm,10,9\n";

/** The numbers at the start of each line of a list of sites, ascending. */
export const numbersIn = (text) =>
  text
    .split(/\n|, /)
    .map((line) => parseInt(line))
    .sort((a, b) => a - b);
