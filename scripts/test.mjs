// Installs, builds and tests. Name some of the suites to run only those; further options go to Node's test runner.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runWithBrowser } from "./lib/browser.mjs";
import { desktopCode, installAndBuild, root, run } from "./lib/run.mjs";

const options = ["--test-reporter=spec", ...process.argv.slice(2).filter((word) => word.startsWith("-"))];
const testsIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => join(folder, name));
const runTests = (files, env) =>
  run(process.execPath, ["--import", "tsx", "--test", "--test-concurrency=2", ...options, ...files], {
    env: { ...process.env, ...env },
  });

const suites = {
  unit: () => runTests(testsIn("test/unit")),
  audit: () => runTests(testsIn("test/audit")),
  install: () => runTests(testsIn("test/install")),
  api: async () => {
    const args = ["test/vscode/api/launch.ts"];
    if (desktopCode()) run(process.execPath, ["--import", "tsx", ...args, "--desktop"]);
    else await runWithBrowser(args);
  },
  browser: () => runWithBrowser([...options, "test/vscode/browser/index.ts"]),
  screenshots: () => runWithBrowser(["test/vscode/screenshots.ts"]),
  promises: () => runTests(["test/unit/promises.test.ts"], { ORDERK_PROMISE: "1" }),
};

const named = process.argv.slice(2).filter((word) => !word.startsWith("-"));
const unknown = named.find((name) => !(name in suites));
if (unknown) throw new Error(`There is no suite "${unknown}"; choose from ${Object.keys(suites).join(", ")}.`);
installAndBuild("--vsix");
// The audit is one long test, so it runs beside the unit tests.
if (named.length === 0) runTests([...testsIn("test/audit"), ...testsIn("test/unit")]);
for (const name of named.length > 0 ? named : ["install", "api", "browser"]) await suites[name]();
