import assert from "node:assert/strict";
import * as vscode from "vscode";
import { shp, xlsx } from "../../support/file-forms";
import { npy } from "../../support/forms";
import { until } from "../support/until";
import { command, MIME, outputOf, runCell, storedPoints, test, uriOf, write } from "./support";

const CITIES = "name,lat,lon\nA,0,0\nB,0,4\nC,3,0\nD,5,5\n";
const compute = (preset) => command("orderk.compute", preset);

test("a selection goes into a cell with its header, and the output has data, a picture and a summary", async () => {
  const editor = await vscode.window.showTextDocument(await write("cities.csv", CITIES));
  editor.selection = new vscode.Selection(2, 0, 5, 0);
  const cell = (await compute({ k: 2 })).cellAt(0);
  assert.deepEqual(
    [cell.document.languageId, cell.document.getText()],
    ["orderk", "voronoi -k 2 --sphere\nname,lat,lon\nB,0,4\nC,3,0\nD,5,5"],
  );
  assert.deepEqual(cell.outputs[0].items.map(({ mime }) => mime).sort(), [MIME, "image/png", "text/plain"]);
  assert.deepEqual(storedPoints(cell), [4, 0, 0, 3, 5, 5]);
  assert.match(
    outputOf(cell),
    /^Order-2 Voronoi diagram of 3 sites on the sphere\n3 regions.*\nColumns: x = lon, y = lat, label = name/,
  );
  assert.deepEqual(
    vscode.window.tabGroups.all.map(({ tabs }) => tabs.length),
    [2],
  );
});

test("column selections and several cursors work", async () => {
  const editor = await vscode.window.showTextDocument(await write("cities.csv", CITIES));
  editor.selections = [new vscode.Selection(2, 2, 2, 5), new vscode.Selection(3, 2, 3, 5)];
  assert.deepEqual(storedPoints((await compute({ k: 1 })).cellAt(0)), [4, 0, 0, 3]);
});

test("a large or binary file is named by its relative path", async () => {
  const cell = (
    await compute({
      uri: await write(
        "my data/p.npy",
        npy([
          [0, 0],
          [1, 2],
        ]),
      ),
      k: 1,
    })
  ).cellAt(0);
  assert.deepEqual([cell.document.getText(), storedPoints(cell)], ['voronoi "my data/p.npy" -k 1', [0, 0, 1, 2]]);
});

test("a shapefile is read with the files beside it, and of several sheets one is asked for", async () => {
  await write("sites.prj", 'GEOGCS["WGS 84"]');
  const sites = (
    await compute({
      uri: await write(
        "sites.shp",
        shp([
          [1, 2],
          [3, 4],
        ]),
      ),
      k: 1,
    })
  ).cellAt(0);
  assert.match(outputOf(sites), /x = longitude, y = latitude/);

  const sheet = (x) => [
    ["x", "y"],
    [x, 2],
  ];
  let notebook;
  void compute({ uri: await write("book.xlsx", xlsx({ "Old sites": sheet(1), New: sheet(5) })), k: 1 }).then(
    (made) => (notebook = made),
  );
  await until(
    async () => notebook ?? (await command("workbench.action.acceptSelectedQuickOpenItem"), false),
    "a sheet",
  );
  assert.deepEqual(
    [notebook.cellAt(0).document.getText(), storedPoints(notebook.cellAt(0))],
    ['voronoi book.xlsx -k 1 --sheet="Old sites"', [1, 2]],
  );
});

test("a cell does not write over its input, and the ending of -o chooses the format", async () => {
  const notebook = await compute({ uri: await write("cities.csv", CITIES), k: 1 });
  const failed = await runCell(notebook, "voronoi cities.csv -k 1 -o cities.csv");
  assert.match(outputOf(failed, "application/vnd.code.notebook.error"), /it is an input of this command/);
  assert.equal(String(Buffer.from(await vscode.workspace.fs.readFile(uriOf("cities.csv")))), CITIES);
  await runCell(notebook, "voronoi cities.csv -k 1 -o cities.svg");
  assert.match(String(Buffer.from(await vscode.workspace.fs.readFile(uriOf("cities.svg")))), /^<svg/);
});

test("on one of our cells, a command keeps the cell's file and options", async () => {
  const notebook = await compute({ uri: await write("cities.csv", CITIES), k: 1 });
  const { document } = await runCell(notebook, "voronoi cities.csv -k 3 --farthest --columns lat,lon --format json");
  await command("notebook.cell.edit");
  await until(() => vscode.window.activeTextEditor?.document === document, "the cell's editor");
  assert.equal(
    (await compute({ k: 2 })).cellAt(0).document.getText(),
    "voronoi cities.csv -k 2 --farthest --columns=lat,lon",
  );
});

test("the kernel reruns an edited cell, obeys -o, and names the line of bad input", async () => {
  const notebook = await compute({ uri: await write("cities.csv", CITIES), k: 1 });
  assert.match(
    outputOf(await runCell(notebook, "voronoi cities.csv -k 3 --farthest")),
    /^Farthest order-3 Voronoi diagram of 4 sites/,
  );
  assert.equal(
    outputOf(await runCell(notebook, "voronoi cities.csv -k 1 --format json -o out.json")),
    "Wrote out.json.",
  );
  assert.equal(JSON.parse(await vscode.workspace.fs.readFile(uriOf("out.json"))).sites.length, 4);
  const failed = await runCell(notebook, "voronoi -k 1\n1, 2\n3, oops");
  assert.equal(failed.executionSummary.success, false);
  assert.match(
    JSON.parse(outputOf(failed, "application/vnd.code.notebook.error")).message,
    /^the cell, line 3: column 2 is "oops"/,
  );
});

test("a claim's failures are in the Problems panel, on their lines, until it is edited", async () => {
  const text = `{ "format": "orderk-diagram", "version": 1, "k": 1, "sites": [[0, 0], [4, 0], [0, 4], [9, 9]],
    "vertices": [{ "sites": [0, 1, 2] }], "edges": [
    { "from": 0, "to": null, "left": 1, "right": 0 },
    { "from": 0, "to": null, "left": 2, "right": 1 },
    { "from": 0, "to": null, "left": 0, "right": 2 }] }`;
  const uri = await write("claim.json", `\n\n${text}`);
  const ours = () => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "Order-k Voronoi");
  const editor = await vscode.window.showTextDocument(uri);
  for (const selection of [new vscode.Selection(0, 0, 0, 0), new vscode.Selection(2, 0, 7, 0)]) {
    (await vscode.window.showTextDocument(uri, { viewColumn: 1 })).selection = selection;
    assert.match(outputOf((await command("orderk.verify")).cellAt(0)), /^Wrong: /);
    assert.deepEqual(
      ours().map(({ code, range }) => [code, range.start.line]),
      [["crossed-edge", 5]],
    );
  }
  await (
    await vscode.window.showTextDocument(editor.document, 1)
  ).edit((edit) => edit.insert(new vscode.Position(0, 0), " "));
  await until(() => ours().length === 0, "the problems to go");
});

test("Inspect Geometry reads coloured text, and passes over the text that stands for a plot", async () => {
  const { NotebookCellOutput: Output, NotebookCellOutputItem: Item } = vscode;
  const outputs = [
    new Output([
      Item.stdout("[ [ \x1b[33m0\x1b[39m, \x1b[33m1\x1b[39m ], [ \x1b[33m4\x1b[39m, \x1b[33m2\x1b[39m ] ]\n"),
    ]),
    new Output([Item.text("[<matplotlib.lines.Line2D at 0x7f10>]")]),
    new Output([new Item(new Uint8Array(1), "image/png"), Item.text("<Figure size 640x480 with 1 Axes>")]),
  ];
  const notebook = await command("orderk.inspectGeometry", { outputs, index: 0, k: 1 });
  assert.deepEqual(storedPoints(notebook.cellAt(0)), [0, 1, 4, 2]);
});

test("files are read and written on a virtual file system", async () => {
  const files = new Map([["/p.csv", Buffer.from(CITIES)]]);
  const found = ({ path }) => files.get(path) ?? assert.fail(vscode.FileSystemError.FileNotFound());
  const provider = vscode.workspace.registerFileSystemProvider("memory", {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => ({ dispose() {} }),
    stat: (uri) =>
      uri.path === "/"
        ? { type: vscode.FileType.Directory }
        : { type: vscode.FileType.File, size: found(uri).length, ctime: 0, mtime: 0 },
    readDirectory: () => [...files.keys()].map((path) => [path.slice(1), vscode.FileType.File]),
    createDirectory: () => undefined,
    delete: ({ path }) => void files.delete(path),
    readFile: found,
    writeFile: ({ path }, bytes) => void files.set(path, bytes),
    rename: (from, to) => void files.set(to.path, found(from)).delete(from.path),
  });
  const notebook = await compute({ uri: vscode.Uri.parse("memory:/p.csv"), k: 2 });
  assert.equal(notebook.cellAt(0).document.getText(), "voronoi memory:/p.csv -k 2 --sphere");
  await runCell(notebook, "voronoi memory:/p.csv -k 2 -o memory:/summary.txt");
  assert.deepEqual([...files.keys()], ["/p.csv", "/summary.txt"]);
  assert.match(String(Buffer.from(files.get("/summary.txt"))), /^Order-2/);
  provider.dispose();
});

test("every cell of the tour has its output, and runs again", async () => {
  const notebook = await command("orderk.newNotebook");
  const cells = notebook.getCells().filter(({ kind }) => kind === vscode.NotebookCellKind.Code);
  assert.ok(cells.every(({ outputs }) => outputs[0].items[0].mime === "application/vnd.orderk+json"));
  await command("notebook.execute");
  await until(() => cells.every(({ executionSummary }) => executionSummary?.success), "the tour to run");
  const summaries = cells.map((cell) => outputOf(cell));
  assert.deepEqual(
    summaries.map((text) => text.split(" ")[0]),
    [
      "Order-2",
      "3-fold",
      "Order-3",
      "Order-5",
      "Wrong:",
      "Level",
      "Level",
      "Persistence",
      "Minimum-variance",
      "Ham-sandwich",
      "Ham-sandwich",
      "Order-2",
    ],
  );
});

test("a new notebook has one short cell", async () => {
  const [cell, ...others] = (await command("orderk.newStarter")).getCells();
  assert.deepEqual([others.length, cell.outputs.length, cell.document.lineCount < 8], [0, 1, true]);
});

test("the cell language completes commands, options and values, and explains them", async () => {
  const at = async (provider, content, column = content.length) => {
    const { uri } = await vscode.workspace.openTextDocument({ language: "orderk", content });
    return command(
      `vscode.execute${provider}Provider`,
      uri,
      new vscode.Position(content.split("\n").length - 1, column),
    );
  };
  const offered = async (content) =>
    (await at("CompletionItem", content)).items
      .filter(({ kind }) => kind !== vscode.CompletionItemKind.Text)
      .map(({ label }) => label);
  assert.deepEqual(await offered("v"), [
    "coverage",
    "ham-sandwich",
    "level",
    "min-variance",
    "multicover",
    "show",
    "verify",
    "voronoi",
  ]);
  assert.deepEqual(await offered("verify --method "), ["auto", "direct", "separators"]);
  const options = await offered("voronoi -k 2 --f");
  assert.ok(options.includes("--farthest") && !options.includes("-k") && !options.includes("--method"));
  assert.deepEqual(await offered("voronoi -k 2\n1"), []);
  assert.match((await at("Hover", "voronoi --farthest", 12))[0].contents[0].value, /farthest(.|&nbsp;)sites/);
});
