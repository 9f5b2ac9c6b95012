// The browser tests share one VS Code, and each starts with no editors open.
import { after, test } from "node:test";
import { Workbench } from "../support/workbench";

let starting;

after(async () => (await starting)?.stop());

export function inVsCode(name, body, options = {}) {
  test(name, options, async () => {
    starting ??= Workbench.start().then((bench) => bench.load());
    const bench = await starting;
    try {
      await body(bench);
    } catch (error) {
      await bench.screenshot(`failed-${name.replace(/\W+/g, "-").slice(0, 30)}`);
      throw error;
    } finally {
      await bench.closeAll();
    }
  });
}

/** At order 2, the region around (4, 1.5) has sites 0 and 1. The circle through the first three is about (4, 3). */
export const VILLAGE = "name,x,y\nmill,0,0\nchurch,8,0\ninn,0,6\nfarm,10,9\n";

/** The numbers at the start of each line of a list of sites. */
export const numbersIn = (text) => text.split(/\n|, /).map((line) => parseInt(line));
