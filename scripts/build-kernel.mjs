// Writes the kernel into a TypeScript module that holds it as text, so no bundle needs a file beside it.
// With --names, profiles show the kernel's functions by name.
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileKernel, kernelFolder } from "./lib/kernel.mjs";
import { root } from "./lib/run.mjs";

const target = `${kernelFolder}.generated.ts`;
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = [
  ...readdirSync(kernelFolder).map((name) => join(kernelFolder, name)),
  join(root, "src", "geometry", "exact", "circumcentre.ts"),
  ...["build-kernel.mjs", join("lib", "kernel.mjs")].map((name) => join(root, "scripts", name)),
];
const withNames = process.argv.includes("--names");

if (withNames || sources.some((source) => changed(source) >= changed(target))) {
  const binary = await compileKernel({ flags: ["-O3", ...(withNames ? ["--debug"] : [])] });
  writeFileSync(target, `export const KERNEL_BASE64: string = "${binary.toString("base64")}";\n`);
}
