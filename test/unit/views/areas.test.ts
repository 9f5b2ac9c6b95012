import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import { toPixel } from "../../../src/formats/viewport";
import { toPng } from "../../../src/formats/write/png";
import { parseLine } from "../../../src/jobs/cell";
import { changedCell } from "../../../src/jobs/changes";
import { Explorer } from "../../../src/jobs/explorer";
import { readInput } from "../../../src/jobs/request/input";
import { runToExplore } from "../../../src/jobs/run";
import { sketchFor } from "../../../src/views/globe/sketch";
import { defaultLook } from "../../../src/views/view";
import { boxRing } from "../../support/boundaries";

const TABLE = "lon,lat,code\n1,1,007\n9,1,b\n9,9,c\n1,9,d\n5,4,e";
const HOLED = { type: "Polygon", coordinates: [boxRing(0, 0, 10, 10), boxRing(2, 6, 4, 8)] };

function jobOf(line, boundary = HOLED) {
  const command = parseLine(line);
  const sources = {
    main: { name: "table", content: TABLE },
    boundary: { name: "area", content: JSON.stringify(boundary) },
  };
  return { command, input: readInput(command, sources) };
}

/** A view of [−2, 12]², and whether a place in it is painted. */
function viewOf(line, { boundary, box = [-2, -2, 12, 12], look = {} } = {}) {
  const { command, input } = jobOf(line, boundary);
  const { view } = runToExplore(command, input);
  const viewport = { box, width: 280, height: 280, globe: command.sphere };
  const chosen = { ...defaultLook(view.describe()), layers: ["fill", "worst"], ...look };
  const sketch = sketchFor(viewport);
  view.draw(sketch, chosen);
  const { data } = decode(toPng(sketch.finish()));
  return {
    legend: sketch.legend,
    colourAt(place) {
      const [x, y] = toPixel(viewport, place).map(Math.floor);
      return String(data.slice(3 * (280 * y + x), 3 * (280 * y + x) + 3));
    },
    cardAt([x, y]) {
      const card = view.inspect({ kind: "place", x, y, pixel: 1e-4 }, sketchFor(viewport), chosen);
      return card && { title: card.title, ...Object.fromEntries(card.rows) };
    },
  };
}
const WHITE = "255,255,255";

for (const surface of ["", " --sphere"]) {
  test(`nothing is drawn or picked outside a boundary, in each mode${surface}`, () => {
    for (const by of ["set", "kth", "site"]) {
      const { colourAt, cardAt } = viewOf(`voronoi -k 2 --by ${by}${surface}`);
      for (const outside of [
        [-1, 5],
        [3, 7],
        [11, 11],
      ])
        assert.deepEqual([colourAt(outside), cardAt(outside)], [WHITE, undefined]);
      assert.ok(
        [
          [0.5, 3],
          [7, 2],
          [8, 7],
        ].some((inside) => colourAt(inside) !== WHITE),
      );
      const { title, ...rows } = cardAt([8.5, 1.2]);
      assert.match(title, { set: /^Region/, kth: /^Site 4$/, site: /^Site 1$/ }[by]);
      assert.match(
        Object.entries(rows).join(),
        { set: /Area in the boundary/, kth: /The 2nd nearest in,an area of/, site: /Their area in the boundary/ }[by],
      );
    }
  });

  test(`coverage is darker where it is worse, and shows its gaps${surface}`, () => {
    const unit = surface ? 111.2 : 1;
    const plain = viewOf(`coverage -k 1${surface}`);
    const red = (place) => parseInt(plain.colourAt(place));
    assert.ok(red([1.2, 1.2]) > red([3, 1]) && red([3, 1]) > red([4.2, 9.5]) && plain.colourAt([3, 7]) === WHITE);
    assert.match(plain.cardAt([1, 3]).title, surface ? /^Needs 222\.4 km$/ : /^Needs 2$/);
    const gaps = viewOf(`coverage -k 1${surface}`, { look: { radius: 3 * unit } });
    assert.ok(
      gaps.colourAt([4.2, 9.5]) !== plain.colourAt([4.2, 9.5]) && gaps.colourAt([3, 1]) === plain.colourAt([3, 1]),
    );
    assert.match(gaps.legend.note, /^8\d\.\d+% of the area has 1 site within/);
  });
}

test("a boundary that holds the far side of the globe is not drawn inside out", () => {
  const boundary = { type: "Polygon", coordinates: [boxRing(-180, -90, 180, 90), boxRing(-10, -10, 20, 20)] };
  const { colourAt } = viewOf("voronoi -k 5 --sphere", { boundary, box: [-55, -55, 65, 65] });
  assert.deepEqual([colourAt([5, 5]) === WHITE, colourAt([40, 5]) === WHITE], [true, false]);
});

test("a saved output keeps its boundary and its columns, through edits too", () => {
  const job = jobOf("voronoi -k 1 --boundary area.json --keep code");
  const stored = JSON.parse(JSON.stringify(new Explorer(job, () => undefined).present().stored));
  const explorer = new Explorer(
    { command: job.command, payload: { version: 1, command: "", ...stored } },
    () => undefined,
  );
  const changes = {
    by: "kth",
    edits: [
      { kind: "remove", site: 1 },
      { kind: "add", x: 7, y: 7 },
    ],
  };
  const properties = JSON.parse(explorer.contentOf(changes, { format: "geojson" })).features.map(
    (feature) => feature.properties,
  );
  assert.deepEqual(
    properties.map(({ site, code }) => [site, code]),
    [
      [0, "007"],
      [1, "c"],
      [2, "d"],
      [3, "e"],
      [4, null],
    ],
  );
  assert.ok(Math.abs(properties.reduce((sum, { area }) => sum + area, 0) - 96) < 1e-12);
  assert.equal(changedCell("voronoi -k 1 --by site", { by: "kth", edits: [] }), "voronoi -k 1 --by kth");
});
