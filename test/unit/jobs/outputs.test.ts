import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { decode } from "fast-png";
import { parseLine, quoted, splitCell, wordsOf } from "../../../src/jobs/cell";
import { Explorer } from "../../../src/jobs/explorer";
import { readInput } from "../../../src/jobs/request/input";
import { parsePayload, restoreInput, storeInput } from "../../../src/jobs/payload";
import { parseRequest, UNCHANGED } from "../../../src/jobs/protocol";
import { Stopped } from "../../../src/jobs/caller";
import { ownedWorkerCount } from "../../../src/jobs/workers";
import { Session } from "../../../src/jobs/session";
import { FAMILIES, randomSource } from "../../support/point-sets";

function jobOf(text) {
  const { line, data, dataLine } = splitCell(text);
  const command = parseLine(line);
  const source = { name: "the cell", content: data, lines: dataLine };
  return { command, source, input: readInput(command, { main: source }) };
}

test("any word survives quoting", () => {
  const words = ["plain.csv", "two words", "C:\\data\\p.csv", `it's "so"`, "", "#1"];
  assert.deepEqual(wordsOf(words.map(quoted).join(" ")), words);
  assert.throws(() => wordsOf('voronoi "open'), /never closed/);
});

test("an input comes back whole from its stored form", () => {
  const { input } = jobOf("# note\nvoronoi -k 1 --weight w\nname,lon,lat,w\na,0.1,2,3\nb,4,5e-324,6");
  const claim = { name: "c", content: '{"é": 1}' };
  const stored = JSON.parse(JSON.stringify({ version: 1, command: "", ...storeInput({ ...input, claim }) }));
  assert.deepEqual(restoreInput(parsePayload(stored)), { data: input.data, claim });
  assert.deepEqual([...input.data.lines], [4, 5]);
});

test("a stored output or a message that is not valid is refused", () => {
  const open = (fields) => restoreInput(parsePayload({ version: 1, command: "voronoi -k 1", ...fields }));
  assert.throws(() => open({ version: 2 }), /version 2, which needs a newer extension/);
  assert.throws(() => open({ command: undefined }), /command is missing/);
  assert.throws(
    () =>
      open({
        points: [
          [1, 2],
          [3, null],
        ],
      }),
    /points\.1\.1 may not be null/,
  );
  assert.throws(() => open({ points: [[1, 2]], labels: ["a", "b"] }), /one of its labels for each point/);
  assert.throws(() => open({ claimText: { name: "c", deflated: "AAAA" } }), /damaged/);
  assert.throws(() => open({ omitted: true }), /Run the cell/);
  const request = (question) => parseRequest({ view: "v", ticket: 1, question });
  assert.ok(request({ ask: "reveal", line: 3 }));
  const look = { layers: [], colouring: "", depth: 1, mode: "", turn: [0, 0] };
  const huge = { ask: "scene", changes: UNCHANGED, look, viewport: { box: [0, 0, 1, 1], width: 1e6, height: 1 } };
  for (const question of [{ ask: "reveal", line: -1 }, { ask: "write" }, { ask: "savePng", base64: "TVqQ" }, huge])
    assert.equal(request(question), undefined);
});

test("the airports' output stays under 1 MB at any order, with a picture that shows something", () => {
  const airports = readFileSync("media/samples/airports.csv", "utf8");
  for (const k of [1, 5, 40, 3375]) {
    const { png, stored, text } = new Explorer(jobOf(`voronoi -k ${k}\n${airports}`), () => undefined).present();
    const size = JSON.stringify(stored, null, 8).length + (4 * png.length) / 3 + text.length;
    assert.ok(size < 600_000, `${size} bytes at k = ${k}`);
    assert.ok(new Set(decode(png).data).size > 10);
  }
});

test("changes are written back with every column kept", () => {
  const rewritten = (text, changes) => {
    const job = jobOf(text);
    return new Explorer(job, () => undefined).rewriteCell({ edits: [], ...changes }, text, job.source);
  };
  assert.equal(
    rewritten("# mine\nvoronoi -k1 --farthest --label 3\n0 0 a\n1 1 b", { k: 2, farthest: false }),
    "# mine\nvoronoi --label 3 -k 2\n0 0 a\n1 1 b",
  );
  const edits = [
    { kind: "remove", site: 0 },
    { kind: "move", site: 0, x: 7, y: 8 },
    { kind: "add", x: 9, y: 0.5 },
  ];
  assert.equal(
    rewritten(
      "voronoi - -k 1 --decimal comma --skip-invalid\nname;y;x;note\na;1,5;2;p\nb;3;4;q,r\nc;?;5;s\nd;0,5;6;t",
      { edits },
    ),
    'voronoi -k 1 --skip-invalid\nname,y,x,note\nb,8,7,"q,r"\nd,0.5,6,t\n,0.5,9,\nc,?,5,s\n',
  );
  assert.equal(rewritten("voronoi -k 1\n[(1, 2), (3, 4)]", { edits }), "voronoi -k 1\nx,y\n7,8\n9,0.5\n");
  const job = jobOf("voronoi -k 1\n1 2\n3 4");
  assert.throws(
    () => new Explorer(job, () => undefined).rewriteCell({ edits }, "voronoi -k 1", { name: "c", content: "1 2\n3 5" }),
    /points have changed/,
  );
});

const sessionOf = (points) => new Session(jobOf(`voronoi -k 1\n${points.join("\n")}`), resolve("dist/worker.js"));
const describe = (session, k) =>
  session.ask("describe", { k, edits: [] }, (remote) => remote.call("describe", { k, edits: [] }));

test("a newer question stops a long computation, and replaces those that wait", async () => {
  const session = sessionOf(FAMILIES.uniform(8000, randomSource(1)));
  const [long, waiting, last] = await Promise.allSettled([600, 3, 2].map((k) => describe(session, k)));
  assert.ok(long.reason instanceof Stopped && waiting.reason instanceof Stopped);
  assert.equal(last.value.title, "Order-2 Voronoi diagram");
  session.sleep();
});

test("a worker that dies fails its question, and the next is answered", async () => {
  const session = sessionOf([
    [0, 0],
    [1, 1],
  ]);
  const dying = session.ask(undefined, UNCHANGED, (remote) =>
    Promise.all([remote.thread.stop(), remote.call("present")]),
  );
  await assert.rejects(dying, /worker thread ended unexpectedly/);
  assert.equal((await describe(session, 2)).order.k, 2);
  session.sleep();
});

test("an output that closes while it waits for a worker takes none", async () => {
  const sessions = Array.from({ length: 6 }, () => sessionOf([[0, 0]]));
  const answers = Promise.allSettled(sessions.map((session) => describe(session, 1)));
  for (const session of sessions) session.sleep();
  assert.ok((await answers).every(({ reason }) => reason instanceof Stopped));
  assert.equal(ownedWorkerCount(), 0);
});

test("many outputs share a few workers", async () => {
  const sessions = Array.from({ length: 6 }, (_, i) =>
    sessionOf([
      [0, 0],
      [i + 1, 1],
    ]),
  );
  for (const session of [...sessions, sessions[0]]) assert.equal((await describe(session, 1)).order.most, 2);
  assert.equal(ownedWorkerCount(), 4);
  for (const session of sessions) session.sleep();
  assert.equal(ownedWorkerCount(), 0);
});
