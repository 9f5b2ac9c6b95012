// Python under real debugpy, stopped in a function whose locals hide len, list, str and other built-ins.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { debugpy, firstPoints, stopped } from "../../support/debuggers";
import { NEEDS_PYTHON } from "../../support/programs";

const PROGRAM = resolve("test/support/debuggees/containers.py");
const FIVE = firstPoints(5);

test("Python under debugpy", { ...NEEDS_PYTHON, timeout: 120_000 }, async (context) => {
  const { gives, refuses, json, text } = await stopped(context, debugpy(PROGRAM), PROGRAM, "print(");

  await context.test("20,000 points arrive whole", () =>
    gives("many many_array many_objects many_table", firstPoints(20_000)),
  );
  await context.test("collections give their elements in order", async () => {
    await gives("list value scope queue by_name by_number by_name.values() by_point.keys() array array.T", FIVE);
    await gives(["pairs  # with a comment", "[(x, y) for x, y in list]", "{'x': xs, 'y': ys}"], FIVE);
    assert.deepEqual(await json("{(1, 2)}"), [[1, 2]]);
    assert.deepEqual((await json("by_point"))[0], [[0, 0.1], "seen"]);
  });
  await context.test("a point keeps its axes", () =>
    gives("named structured structured.view(numpy.recarray) slotted nodes complexes numpy.array(complexes)", FIVE),
  );
  await context.test("a number becomes the nearest double", async () => {
    await gives("rationals decimals array.astype(numpy.longdouble)", FIVE);
    await gives("array.astype('f4')", FIVE.map(Math.fround));
    assert.deepEqual(await json("[numpy.nan, -numpy.inf, numpy.int8(3)]"), ["NaN", "-Infinity", 3]);
    assert.deepEqual(await json("numpy.ma.array([1.0, 2.0], mask=[0, 1])"), [1, null]);
  });
  await context.test("a table may have dates, gaps and a named index", async () => {
    await gives(
      ["dated", "dated.set_index('x')", "pandas.DataFrame(array)", "dated[['x', 'y', 'when']].to_records(index=False)"],
      FIVE,
    );
    const row = { when: "2024-02-28 00:00:00", y: 1.1, x: 1 / 7, day: "2024-02-29", count: null };
    assert.deepEqual((await json("dated"))[1], row);
  });
  await context.test("a shape becomes GeoJSON", async () => {
    await gives("shapes multipoint Layer()", FIVE);
    const ring = [
      [0, 0],
      [4, 0],
      [0, 3],
      [0, 0],
    ];
    assert.deepEqual(await json("triangle"), { type: "Polygon", coordinates: [ring] });
    assert.deepEqual(await json("triangle.exterior.coords"), ring);
  });
  await context.test("SciPy's diagrams give the fields that define them", async () => {
    const expected = (name, fields) => json(`{${fields.map((field) => `'${field}': ${name}.${field}`).join()}}`);
    const fields = ["points", "vertices", "ridge_points", "ridge_vertices", "regions", "point_region"];
    assert.deepEqual(await json("delaunay"), await expected("delaunay", ["points", "simplices"]));
    assert.deepEqual(await json("voronoi"), await expected("voronoi", fields));
    assert.deepEqual(await json("furthest"), { ...(await expected("furthest", fields)), furthest_site: true });
    assert.deepEqual((await json("delaunay")).points.flat(), FIVE);
  });
  await context.test("an iterator is copied or refused, and never used up", async () => {
    await gives("zipped zipped started started zip(xs,ys) zip(flat,flat) zip(*array.T) zip(dated.x,dated.y)", FIVE);
    await gives("map(tuple,array) iter(by_name.values()) reversed(pairs[::-1])", FIVE);
    await refuses("generator mapped zip(generator,xs) {'points':generator} map(tuple,[generator])", /would use it up/);
    assert.equal(
      await text("[next(zipped), next(started), next(generator), (next(flat), 0.1)]"),
      `[${Array(4).fill("[0,0.1]").join(",\n")}]`,
    );
    assert.deepEqual(await json("calls"), []);
  });
  await context.test("what holds no list of points is refused", async () => {
    await refuses("looped nodes[0]", /links to more values/);
    await refuses("stop numpy object()", /shows no numbers/);
    await refuses("absent", /cannot evaluate absent: .*NameError/);
  });
});
