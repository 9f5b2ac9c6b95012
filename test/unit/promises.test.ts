// What users' programs, scripts and settings rely on. `npm run promises` records it in test/promises/.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { grammar } from "../../src/jobs/request/command";

const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

function helpTexts() {
  const lines = [["--help"], ...grammar().commands.map((command) => [command.name(), "--help"])];
  return lines
    .map((words) => `$ orderk ${words.join(" ")}\n${execFileSync(process.execPath, ["dist/cli.js", ...words])}`)
    .join("\n");
}

function identifiers() {
  const { publisher, name, bin, exports, contributes } = JSON.parse(read("package.json"));
  const { commands, menus, languages, grammars, notebookRenderer, configuration, walkthroughs, ...rest } = contributes;
  assert.deepEqual(Object.keys(rest), [], "Add the identifiers of this kind of contribution here.");
  const lines = [
    `extension ${publisher}.${name}`,
    ...Object.keys(bin).map((program) => `bin ${program}`),
    ...Object.keys(exports).map((path) => `export ${path}`),
    ...commands.map(({ command, title }) => `command ${command}: ${title}`),
    ...Object.entries(menus).flatMap(([menu, items]) => items.map(({ command }) => `menu ${menu}: ${command}`)),
    ...languages.map(({ id }) => `language ${id}`),
    ...grammars.map(({ scopeName }) => `grammar ${scopeName}`),
    ...notebookRenderer.map(({ id, mimeTypes }) => `renderer ${id}: ${mimeTypes.join(", ")}`),
    ...Object.entries(configuration.properties).map(
      ([id, setting]) => `setting ${id}: ${setting.type} = ${setting.default}`,
    ),
    ...walkthroughs.flatMap(({ id, steps }) => steps.map((step) => `walkthrough ${id}: ${step.id}`)),
  ];
  return `${lines.join("\n")}\n`;
}

const PROMISES = [
  ["the exported types", "types.txt", () => read("dist/index.d.ts")],
  ["the help texts", "help.txt", helpTexts],
  ["the identifiers in package.json", "identifiers.txt", identifiers],
];

for (const [what, name, current] of PROMISES) {
  test(`${what} are as promised`, () => {
    const [path, now] = [`test/promises/${name}`, current()];
    if (process.env.ORDERK_PROMISE) writeFileSync(path, now);
    const promised = read(path);
    const only = (text, other, sign) =>
      text.split("\n").flatMap((line) => (other.split("\n").includes(line) ? [] : `${sign} ${line}`));
    const message = [
      `${path} no longer matches ${what}.`,
      ...only(promised, now, "-"),
      ...only(now, promised, "+"),
      "Nothing promised may be removed, renamed or narrowed. If you only added or reworded, run `npm run promises`.",
    ];
    assert.ok(now === promised, message.join("\n"));
  });
}
