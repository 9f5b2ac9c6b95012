// Runs the benchmark, or the named sections: `view`, `waiting`, and those of test/bench/index.ts.
// `against COMMIT` times the library of that commit beside the working tree's.
import { mkdirSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { runWithBrowser } from "./lib/browser.mjs";
import { installAndBuild, root, run } from "./lib/run.mjs";

const names = process.argv.slice(2);
const inVsCode = ["view", "waiting"].filter((name) => names.length === 0 || names.includes(name));
installAndBuild(...(inVsCode.length > 0 ? ["--vsix"] : []));

// Bundled as the product is, so that calls between modules cost what they do there.
const { build } = await import("esbuild");
const outfile = join(root, "test", "output", "bench.cjs");
const bundle = (entry, outfile) =>
  build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    minifySyntax: true,
    mainFields: ["module", "main"],
    outfile,
  });
await bundle("test/bench/index.ts", outfile);

/** Builds a commit's library with the packages that are installed now, and gives its path. */
async function libraryOf(commit = "HEAD") {
  const folder = join(root, "test", "output", "against");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  run("git", [
    "archive",
    "--output",
    join(folder, "source.tar"),
    commit,
    "src",
    "scripts",
    "package.json",
    "tsconfig.json",
  ]);
  run("tar", ["-xf", "source.tar"], { cwd: folder });
  run(process.execPath, ["scripts/build-kernel.mjs"], { cwd: folder });
  await bundle(join(folder, "src", "index.ts"), join(folder, "library.cjs"));
  return join(folder, "library.cjs");
}

if (names[0] === "against") names[1] = await libraryOf(names[1]);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
run(process.execPath, ["--expose-gc", "--max-old-space-size=4096", outfile, ...names]);
for (const name of inVsCode) await runWithBrowser([`test/bench/${name}.ts`]);
