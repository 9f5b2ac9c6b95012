// A browser for the tests that drive VS Code, and a network that holds nothing but loopback.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { installCodeServer, noCodeServer } from "./code-server.mjs";
import { debianChromium, isDebian } from "./debian-chromium.mjs";
import { findProgram, run } from "./run.mjs";

async function browserPath() {
  const { chromium } = await import("playwright-core");
  const installed = findProgram("chromium", "chromium-browser", "google-chrome");
  if (installed) return installed;
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  // Playwright's own download is not from a package registry, so a closed network may refuse it.
  if (isDebian()) return debianChromium();
  run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  return chromium.executablePath();
}

/** Runs Node, with TypeScript, where it can start VS Code and a browser. On Linux it is cut off from other networks. */
export async function runWithBrowser(args) {
  if (noCodeServer) return console.log(`Skipped ${args.at(-1)}: ${noCodeServer}`);
  installCodeServer();
  const env = { ...process.env, ORDERK_BROWSER: await browserPath() };
  const command = [process.execPath, "--import", "tsx", ...args];
  const isolate = [
    ...(process.getuid() === 0 ? [] : ["--map-root-user"]),
    "--net",
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "sh",
  ];
  if (spawnSync("unshare", [...isolate, "true"]).status === 0) run("unshare", [...isolate, ...command], { env });
  else run(command[0], command.slice(1), { env });
}
