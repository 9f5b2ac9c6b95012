// Runs every fenced example of the README and of docs/, word for word, in a folder that has the package installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";
import { parseLine, splitCell } from "../../src/jobs/cell";
import { Explorer } from "../../src/jobs/explorer";
import { readInput } from "../../src/jobs/request/input";
import { parsePayload } from "../../src/jobs/payload";
import { MIME } from "../../src/jobs/protocol";
import { scratchFolder } from "../support/folders";
import { executeWithIPython, NEEDS_PYTHON, NEEDS_SHELL } from "../support/programs";

const folder = scratchFolder();
const bin = join(folder, "node_modules", ".bin");
mkdirSync(bin, { recursive: true });
// Unlike other links, a junction needs no privileges on Windows.
symlinkSync(resolve("."), join(folder, "node_modules", "order-k-voronoi"), "junction");
writeFileSync(join(bin, "orderk"), '#!/bin/sh\nexec node "$(dirname "$0")/../order-k-voronoi/dist/cli.js" "$@"\n', {
  mode: 0o755,
});
cpSync("media/samples", join(folder, "media", "samples"), { recursive: true });

const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, FORCE_COLOR: "0" };
const shell = (text, input) =>
  execFileSync("sh", ["-ec", text], { cwd: folder, env, input, stdio: "pipe", encoding: "utf8" });
const summaryOf = (job) => new Explorer(job, () => undefined).present().text;

/** A summary starts with the order that its command asked for. */
function assertSummary(job) {
  assert.match(summaryOf(job), new RegExp(`^(?:Farthest order-|Order-|Level |Minimum-variance )${job.command.k} `));
}

/** By the language of the block. */
const RUNNERS = {
  /** Each line must succeed. `npm start` and `npm test` would run this again, so they need only exist. */
  sh(text) {
    for (const line of text.trim().split("\n")) {
      const script = /^npm (?:run |(?=start|test))(\S+)/.exec(line)?.[1];
      if (script) assert.ok(script in scripts, line);
      else shell(line);
    }
  },
  /** `$ command` and what it prints, where a line `…` stands for any lines. */
  text(text) {
    const [command, ...shown] = text.trimEnd().split("\n");
    assert.match(command, /^\$ /);
    const pattern = shown.map((line) => (line === "…" ? "(?:.*\n)*" : `${line.replace(/[^\w\s]/g, "\\$&")}\n`));
    assert.match(shell(command.slice(2)), new RegExp(`^${pattern.join("")}$`));
  },
  /** Each `console.log` is followed by what it prints. */
  js(text) {
    writeFileSync(join(folder, "example.mjs"), text);
    const shown = [...text.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
    assert.equal(
      execFileSync(process.execPath, ["example.mjs"], { cwd: folder, env, encoding: "utf8" }),
      shown.join(""),
    );
  },
  /** A diagram file, as the command writes it for those sites. */
  json(text) {
    const file = JSON.parse(text);
    assert.deepEqual(JSON.parse(shell(`orderk voronoi - -k ${file.k} --format json`, text)), file);
  },
  orderk(text) {
    const { line, data } = splitCell(text);
    const command = parseLine(line);
    assertSummary({ command, input: readInput(command, { main: { name: "the cell", content: data } }) });
  },
  python(text) {
    const path = join(folder, "example.ipynb");
    executeWithIPython(path, text);
    const payload = parsePayload(JSON.parse(readFileSync(path, "utf8")).cells[0].outputs[0].data[MIME]);
    assertSummary({ command: parseLine(payload.command), payload });
  },
};

const NEEDS = { python: NEEDS_PYTHON, sh: NEEDS_SHELL, text: NEEDS_SHELL, json: NEEDS_SHELL };

for (const page of ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]) {
  const markdown = readFileSync(page, "utf8");
  for (const { 1: language, 2: text, index } of markdown.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)) {
    // The browser suite runs those.
    if (language === "html") continue;
    const line = markdown.slice(0, index).split("\n").length;
    test(`${page}:${line}, in ${language}`, NEEDS[language] ?? {}, () => {
      assert.ok(language in RUNNERS, `An example must be in one of: ${Object.keys(RUNNERS).join(", ")}.`);
      RUNNERS[language](text);
    });
  }
}
