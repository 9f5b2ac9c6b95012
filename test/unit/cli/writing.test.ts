// Where the command writes, and where it refuses to.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { linkSync, lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../../support/folders";

const folder = scratchFolder();
const POSIX = { skip: process.platform === "win32" };
const DATA = "lon,lat\n0,0\n4,0\n0,4\n";
const at = (name) => join(folder, name);
const contentOf = (name) => readFileSync(at(name), "utf8");
const shell = (line) =>
  spawnSync("bash", ["-c", `orderk() { "${process.execPath}" "${resolve("dist/cli.js")}" "$@"; }; ${line}`], {
    cwd: folder,
    encoding: "utf8",
  });
writeFileSync(at("p.csv"), DATA);

test("an input is never written over, by any of its names", POSIX, () => {
  symlinkSync("p.csv", at("soft.csv"));
  linkSync(at("p.csv"), at("hard.csv"));
  for (const line of [
    ...["p.csv", "./p.csv", "soft.csv", "hard.csv"].map((name) => `voronoi p.csv -k 1 -o ${name}`),
    "voronoi - -k 1 -o p.csv < p.csv",
    "verify - --sites p.csv -o p.csv <<< 0",
  ]) {
    const { status, stderr } = shell(`orderk ${line}`);
    assert.deepEqual([status, contentOf("p.csv")], [2, DATA], line);
    assert.match(stderr, /it is an input of this command/);
  }
});

test("the ending of -o chooses the format, unless --format does", POSIX, () => {
  shell("for name in a.SVG a.geojson a.txt; do orderk voronoi p.csv -k 1 -o $name; done");
  shell("orderk voronoi p.csv -k 1 --format summary -o b.json");
  assert.match(contentOf("a.SVG"), /^<svg/);
  assert.equal(JSON.parse(contentOf("a.geojson")).features.length, 3);
  for (const name of ["a.txt", "b.json"]) assert.match(contentOf(name), /^Order-1 Voronoi diagram/);
  assert.match(shell("orderk level p.csv -k 1 -o c.geojson").stderr, /level does not write geojson/);
});

test("a missing folder is reported before the input is read", POSIX, () => {
  assert.match(
    shell("orderk voronoi absent.csv -k 1 -o none/a.svg").stderr,
    /^orderk: .*none\/a.svg: its folder does not exist/,
  );
});

test("a device or a link to standard output is written to, and not replaced", POSIX, () => {
  symlinkSync("/dev/stdout", at("out"));
  symlinkSync("later.txt", at("dangling"));
  assert.match(shell("orderk voronoi p.csv -k 1 -o out").stdout, /^Order-1/);
  shell(
    "{ echo before; orderk voronoi p.csv -k 1 -o out; orderk voronoi p.csv -k 2 -o /dev/fd/3 3>&1; echo after; } > log",
  );
  assert.match(contentOf("log"), /^before\nOrder-1[^]*Order-2[^]*after\n$/);
  assert.equal(shell("orderk voronoi p.csv -k 1 -o /dev/null && orderk voronoi p.csv -k 1 -o dangling").status, 0);
  assert.match(contentOf("later.txt"), /^Order-1/);
  assert.ok(lstatSync(at("out")).isSymbolicLink() && lstatSync(at("dangling")).isSymbolicLink());
});

test("a closed standard error changes neither the result nor the status", POSIX, () => {
  const { stdout } = shell("orderk voronoi p.csv -k 1");
  // The pipe's reader has gone by the time that the command starts.
  for (const [before, closed] of [
    ["", "2>&-"],
    ["exec 4> >(:); wait $!;", "2>&4"],
    ["", "2</dev/null"],
  ]) {
    const done = shell(`${before} orderk voronoi p.csv -k 1 ${closed}`);
    assert.deepEqual([done.status, done.stdout], [0, stdout], closed);
    assert.equal(shell(`${before} orderk voronoi p.csv -k 9 ${closed}`).status, 2, closed);
  }
});
