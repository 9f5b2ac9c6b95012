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

const suites = {
  unit: () =>
    run(process.execPath, ["--import", "tsx", "--test", "--test-concurrency=2", ...options, ...testsIn("test/unit")]),
  api: async () => {
    const args = ["test/vscode/api/launch.ts"];
    if (desktopCode()) run(process.execPath, ["--import", "tsx", ...args, "--desktop"]);
    else await runWithBrowser(args);
  },
  browser: () => runWithBrowser([...options, "test/vscode/browser/index.ts"]),
  screenshots: () => runWithBrowser(["test/vscode/screenshots.ts"]),
};

const named = process.argv.slice(2).filter((word) => !word.startsWith("-"));
const unknown = named.find((name) => !(name in suites));
if (unknown) throw new Error(`There is no suite "${unknown}"; choose from ${Object.keys(suites).join(", ")}.`);
installAndBuild("--vsix");
for (const name of named.length > 0 ? named : ["unit", "api", "browser"]) await suites[name]();
