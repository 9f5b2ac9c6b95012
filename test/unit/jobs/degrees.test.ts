import assert from "node:assert/strict";
import { test } from "node:test";
import { parseLine } from "../../../src/jobs/cell";
import { readInput } from "../../../src/jobs/request/input";
import { run } from "../../../src/jobs/run";

function notesOn(content, options = "") {
  const command = parseLine(`voronoi -k 1 --sphere ${options}`);
  return run(command, readInput(command, { main: { name: "f", content } })).notes.join(" ");
}

test("on the sphere, vectors and radians are not taken for degrees", () => {
  assert.throws(() => notesOn("x,y,z\n1,0,0\n0,1,0\n0.6,0,-0.8"), /line 2: these are x, y and z on a sphere/);
  assert.throws(() => notesOn("[[5, 0, 0], [0, 5, 0], [3, 0, -4]]"), /these are x, y and z on a sphere/);
  assert.throws(() => notesOn("lat (rad),lon (rad)\n0.7,-1.2\n0.8,0.1"), /"lon \(rad\)" is in radians/);
  assert.match(notesOn("x,y,z\n10.001,50.001,0\n10.002,50.001,0\n10.001,50.003,0.1"), /great circles/);
});

test("on the sphere, a note says when the columns could be either way round", () => {
  assert.match(notesOn("51.5,-0.12\n48.85,2.35"), /first column was taken for the longitude/);
  assert.doesNotMatch(notesOn("51.5,-0.12\n48.85,2.35", "--columns 2,1"), /taken for the longitude/);
  assert.doesNotMatch(notesOn("151.5,-33\n2.35,48.85"), /taken for the longitude/);
});
