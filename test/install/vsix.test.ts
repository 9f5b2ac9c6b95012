// What the .vsix holds. The browser suite installs the same file into a clean VS Code outside the checkout, and uses it.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { decode } from "fast-png";
import { unzipSync } from "fflate";
import { vsix } from "../../scripts/lib/run.mjs";

const archive = unzipSync(readFileSync(vsix));
const text = (name) => new TextDecoder().decode(archive[name]);
const manifest = JSON.parse(text("extension/package.json"));

const FILES = [
  ...["LICENSE.txt", "package.json", "readme.md"],
  ...["THIRD-PARTY-NOTICES.txt", "tile-worker.js", "extension.js", "renderer.js", "worker.js"].map(
    (name) => `dist/${name}`,
  ),
  ...["icon.png", "language-configuration.json", "orderk.tmLanguage.json", "starter.md", "tour.md"].map(
    (name) => `media/${name}`,
  ),
  ...["page.js", "web-extension.js", "web-worker.js"].map((name) => `dist/${name}`),
  ...["media/samples/airports.csv", "media/samples/us.geojson"],
  ...["compute", "points", "tour", "verify"].map((step) => `media/walkthrough/${step}.md`),
];

test("it is under 4 MB, and holds exactly these files", () => {
  assert.ok(statSync(vsix).size < 4_000_000, `${statSync(vsix).size} bytes`);
  assert.deepEqual(
    Object.keys(archive).sort(),
    ["[Content_Types].xml", "extension.vsixmanifest", ...FILES.map((name) => `extension/${name}`)].sort(),
  );
});

test("it holds every file that its manifest names, and every script that a thread starts from", () => {
  const named = JSON.stringify([manifest.main, manifest.browser, manifest.icon, manifest.contributes]).match(
    /(?:dist|media)\/[^"]+/g,
  );
  const scripts = ["extension", "worker"].flatMap((bundle) =>
    [...text(`extension/dist/${bundle}.js`).matchAll(/__dirname, "([^"]+)"/g)].map(([, name]) => `dist/${name}`),
  );
  assert.ok(named.includes("dist/renderer.js") && scripts.includes("dist/tile-worker.js"));
  assert.deepEqual(
    [...named, ...scripts].filter((name) => !archive[`extension/${name}`]),
    [],
  );
});

test("it has an icon and categories", () => {
  const { width, height } = decode(archive[`extension/${manifest.icon}`]);
  assert.ok(width >= 128 && width === height);
  assert.match(text("extension.vsixmanifest"), /<Icon>extension\/media\/icon\.png</);
  assert.match(text("extension.vsixmanifest"), /<Categories>Notebooks,Visualization,Data Science</);
});

test("each package that has code in it has its licence in the notices", () => {
  const code = FILES.flatMap((name) => (name.endsWith(".js") ? text(`extension/${name}`) : [])).join("\n");
  const bundled = new Set([...code.matchAll(/\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//g)].map(([, name]) => name));
  const notices = text("extension/dist/THIRD-PARTY-NOTICES.txt").split(/\n+={80}\n+/);
  assert.ok(bundled.has("robust-predicates") && bundled.has("d3-zoom"));
  for (const name of [...bundled, "assemblyscript"])
    assert.match(notices.find((notice) => notice.startsWith(`${name} `)) ?? "", /copyright/i, name);
});
