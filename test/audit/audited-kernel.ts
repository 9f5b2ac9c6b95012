// The audit build: the kernel with its reports switched on, and with each margin made a variable that can be set to zero.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileKernel, kernelFolder } from "../../scripts/lib/kernel.mjs";
import { FILL_MARGINS } from "../../src/geometry/engine/fill-margins";
import { instantiate } from "../../src/geometry/engine/instance";
import { Cells } from "./cells";
import { signReports } from "./signs";
import { Steps } from "./steps";

const CONSTANT = /^(?:export )?const (?!EPSILON)(\w+): f64/gm;
const KERNEL_MARGINS = Array.from(
  readFileSync(join(kernelFolder, "margins.ts"), "utf8").matchAll(CONSTANT),
  ([, name]) => name,
);

/** They are read from the source, so a new margin cannot be left out. */
export const MARGINS = [...KERNEL_MARGINS, ...Object.keys(FILL_MARGINS)];

const EDITS = {
  "audit.ts": (text) => text.replace("AUDIT: bool = false", "AUDIT: bool = true"),
  "margins.ts": (text) => text.replace(CONSTANT, "export let $1: f64"),
  "index.ts": (text) => `${text}\nexport { ${KERNEL_MARGINS.join(", ")} } from "./margins";`,
};

export async function compileAudit() {
  return new WebAssembly.Module(await compileKernel({ edit: (name, text) => EDITS[name]?.(text) ?? text }));
}

/** Calls `build` with the engine's option `startKernel`. Each kernel that it starts is audited, with one margin perhaps zero. */
export function audited(module, planes, ledger, zeroed, build) {
  // A walk's kernel comes with its faces, and a triangulation's with the order of its sites.
  const startKernel = (host, layout) => {
    const cells = new Cells(planes, layout, () => kernel, ledger);
    const audit = { ...cells.reports, ...new Steps(cells, ledger).reports, ...signReports(planes, layout, ledger) };
    const counted = (name) => [name, (...values) => (ledger.count(`host: ${name}`), host[name](...values))];
    const kernel = instantiate(Object.fromEntries(Object.keys(host).map(counted)), module, { audit });
    if (KERNEL_MARGINS.includes(zeroed)) kernel[zeroed].value = 0;
    return kernel;
  };
  const saved = { ...FILL_MARGINS };
  if (zeroed in FILL_MARGINS) FILL_MARGINS[zeroed] = 0;
  try {
    return build(startKernel);
  } finally {
    Object.assign(FILL_MARGINS, saved);
  }
}
