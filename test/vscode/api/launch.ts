// Runs the API suite: in desktop VS Code with --desktop, and otherwise in code-server.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { engines } from "../../../package.json";
import { root } from "../../../scripts/lib/run.mjs";
import { Workbench } from "../support/workbench";

const suite = join(root, "test", "output", "api-suite.js");

async function onDesktop() {
  const folder = mkdtempSync(join(tmpdir(), "orderk-"));
  try {
    return await runTests({
      // The oldest that we support. The runner also knows where its program is on a Mac, which it does not for new ones.
      version: engines.vscode.slice(1),
      extensionDevelopmentPath: root,
      extensionTestsPath: suite,
      launchArgs: [folder, "--disable-extensions"],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function inCodeServer() {
  const bench = await Workbench.start({ installed: false, args: ["--vscode-option", "enable-smoke-test-driver"] });
  try {
    const { page, server, folder } = bench;
    const remote = (path) => `vscode-remote://${new URL(server.url).host}${path}`;
    const payload = JSON.stringify([
      ["extensionDevelopmentPath", remote(root)],
      ["extensionTestsPath", remote(suite)],
    ]);
    let finish;
    const status = new Promise((resolve, reject) => {
      finish = resolve;
      setTimeout(() => reject(new Error("The API suite did not finish.")), 400_000).unref();
    });
    await page.exposeFunction("codeAutomationLog", (_type, args) => {
      if (process.env.ORDERK_LOG || /^[✔✖]/.test(args[0])) console.log(...args);
    });
    await page.exposeFunction("codeAutomationExit", finish);
    await page.goto(`${server.url}/?${new URLSearchParams({ folder, payload })}`);
    return await status;
  } finally {
    await bench.stop();
  }
}

async function main() {
  await build({
    entryPoints: ["test/vscode/api/suite.ts"],
    bundle: true,
    platform: "node",
    external: ["vscode"],
    outfile: suite,
  });
  process.exitCode = await (process.argv.includes("--desktop") ? onDesktop() : inCodeServer());
}

main();
