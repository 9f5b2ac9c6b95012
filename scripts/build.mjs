// Builds the extension, the library, the command and the renderer into dist/. With --vsix, packages the extension too.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import { build } from "esbuild";
import { root, run, vsix } from "./lib/run.mjs";

await import("./build-kernel.mjs");
await import("./build-outlines.mjs");
await import("./build-font.mjs");

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });
const common = {
  absWorkingDir: root,
  bundle: true,
  outdir: dist,
  metafile: true,
  logLevel: "warning",
  legalComments: "none",
  // This puts constants in place, where the hot loops would otherwise load them.
  minifySyntax: true,
};
const node = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"], external: ["vscode"] };
const NO_NODE = ["node:child_process", "node:fs", "node:path", "node:process", "stream", "string_decoder"];
const browser = {
  ...common,
  platform: "browser",
  target: "es2022",
  loader: { ".css": "text" },
  alias: {
    "node:events": "events",
    ...Object.fromEntries(NO_NODE.map((name) => [name, "./src/platform/browser/no-node.ts"])),
  },
};
const solver = await build({ ...browser, entryPoints: ["src/jobs/solver.ts"], minify: true, write: false });
const results = await Promise.all([
  build({
    ...node,
    entryPoints: {
      extension: "src/extension/extension.ts",
      index: "src/index.ts",
      worker: "src/jobs/worker.ts",
      "tile-worker": "src/platform/node/tile-worker.ts",
    },
  }),
  build({ ...node, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
  build({ ...browser, entryPoints: ["webview/renderer.ts"], format: "esm" }),
  build({ ...browser, entryPoints: { "web-extension": "src/extension/web.ts" }, format: "cjs", external: ["vscode"] }),
  build({ ...browser, entryPoints: { "web-worker": "src/jobs/worker.ts", page: "page/main.ts" }, minify: true }),
  build({
    ...browser,
    entryPoints: { browser: "src/index.ts" },
    format: "esm",
    outExtension: { ".js": ".mjs" },
    define: { WORKER_SCRIPT: JSON.stringify(solver.outputFiles[0].text) },
  }),
]);
// Either of these would end, or garble, the script element that holds it in a page.
if (/<\/script|<!--/i.test(readFileSync(join(dist, "page.js"), "utf8"))) throw new Error("page.js holds markup.");
chmodSync(join(dist, "cli.js"), 0o755);

const [types] = generateDtsBundle(
  [{ filePath: join(root, "src/index.ts"), output: { noBanner: true, exportReferencedTypes: false } }],
  {
    preferredConfigPath: join(root, "tsconfig.json"),
  },
);
writeFileSync(join(dist, "index.d.ts"), types);

// The licence of every package that has code in a bundle. AssemblyScript's allocator is in the kernel, the map's
// outlines are from world-atlas, and the letters of PNG files from DejaVu.
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
const notices = [
  ...new Set([...folders, "node_modules/assemblyscript", "node_modules/world-atlas", "node_modules/dejavu-fonts-ttf"]),
]
  .sort()
  .map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const texts = readdirSync(join(root, folder)).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
    if (texts.length === 0) throw new Error(`${name} has no licence file.`);
    return [`${name} ${version}`, ...texts.map((file) => readFileSync(join(root, folder, file), "utf8").trim())].join(
      "\n\n",
    );
  });
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), `${notices.join(`\n\n${"=".repeat(80)}\n\n`)}\n`);

if (process.argv.includes("--vsix")) {
  // The extension's page is not the README: VS Code shows no picture and follows no link that is inside the package.
  const flags = [
    ...["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"],
    ...["--readme-path", "media/extension-page.md", "--out", vsix],
  ];
  run(process.execPath, [join(root, "node_modules/@vscode/vsce/vsce"), "package", ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
