// Builds the extension and opens VS Code on the airports: the desktop one if there is one, or else code-server.
import { randomBytes } from "node:crypto";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { startCodeServer } from "./lib/code-server.mjs";
import { desktopCode, installAndBuild, root, run, vsix } from "./lib/run.mjs";

const code = desktopCode();
installAndBuild(...(code ? [] : ["--vsix"]));

const home = join(root, ".vscode-test", "start");
const folder = join(home, "samples");
const sample = join(folder, "airports.csv");
mkdirSync(folder, { recursive: true });
cpSync(join(root, "media", "samples"), folder, { recursive: true, force: false });

console.log("\n$ orderk voronoi airports.csv -k 5 --sphere");
run(process.execPath, ["dist/cli.js", "voronoi", sample, "-k", "5", "--sphere"]);
console.log('\nIn VS Code, press F1 and run "Compute order-k Voronoi".');

if (code) run(code, ["--new-window", `--extensionDevelopmentPath=${root}`, folder, sample]);
else {
  const password = randomBytes(12).toString("hex");
  const { url, stop, exited } = await startCodeServer({ home, vsix, password });
  const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(url).host}${sample}`]]);
  console.log(
    `\nAddress:  ${url}/?${new URLSearchParams({ folder, payload })}\nPassword: ${password}\n\nPress Ctrl+C to stop.`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
  await exited;
}
