import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { randomSource } from "../../support/point-sets";
import { distance, PLACES } from "../../support/sphere";
import { inVsCode } from "./session";

const numbersOf = (list) => list.split("\n").map((line) => parseInt(line));
const firstFive = (places, away) => [...places.keys()].sort((a, b) => away(places[a]) - away(places[b])).slice(0, 5);

async function drag(bench, output, from, to) {
  await output.moveTo(from);
  await bench.page.mouse.down();
  await output.moveTo(to, { steps: 3 });
  await bench.page.mouse.up();
  await output.settled();
}

inVsCode("the airports are on a map, name their nearest in km, and can be switched to the plane", async (bench) => {
  const text = readFileSync("media/samples/airports.csv", "utf8");
  const airports = Papa.parse(text.trim(), { header: true }).data.map((row) => [
    Number(row.longitude),
    Number(row.latitude),
  ]);
  const output = await bench.compute("airports.csv", text, 5);
  await output.shows("3,376 sites, 30,336 regions");
  await output.shows("Verified");
  await output.shows("flattening", ".notes");
  assert.match(await bench.editorText(), /^voronoi airports.csv -k 5 --sphere$/);
  await bench.screenshot("airports");

  const place = [-110.13, 40.52];
  const closeIn = async () => {
    await output.zoom(place, 8);
    await output.zoom(place, 6);
    const before = await output.pixelOf(place);
    await drag(bench, output, place, [place[0] + 0.1, place[1]]);
    assert.ok((await output.pixelOf(place))[0] > before[0] + 20);
    return (await output.hover(place))["5 nearest"];
  };
  const listed = await closeIn();
  const nearest = firstFive(airports, (airport) => distance(airport, place));
  assert.deepEqual(numbersOf(listed), nearest);
  assert.ok(Math.abs(Number(/([\d.]+) km/.exec(listed)[1]) - distance(airports[nearest[0]], place)) < 0.2);
  await bench.screenshot("airports-near");

  await output.press("Plane");
  await output.shows("3,376 sites, 30,268 regions");
  await output.shows("use --sphere", ".notes");
  const inDegrees = firstFive(airports, ([x, y]) => Math.hypot(x - place[0], y - place[1]));
  assert.deepEqual(numbersOf(await closeIn()), inDegrees);
  await output.press("Write to cell");
  await bench.cellShows(/^voronoi.airports.csv.-k.5$/);
});

inVsCode("sites all over the world are on a globe, which turns, and on which a site can be dragged", async (bench) => {
  const places = [[0, 0], ...PLACES.worldwide(60, randomSource(1))];
  const output = await bench.compute("world.csv", `lon,lat\n${places.join("\n")}`, 2);
  await output.shows("Verified");
  await bench.screenshot("globe");
  const centre = async () =>
    (await output.projection())
      .rotate()
      .slice(0, 2)
      .map((angle) => -angle);
  const [before, radius] = [await centre(), (await output.projection()).scale()];
  await drag(bench, output, before, [before[0] + 20, before[1]]);
  assert.ok(
    distance(before, await centre()) > 1000 && Math.abs((await output.projection()).scale() / radius - 1) < 1e-9,
  );

  await output.root.getByRole("searchbox").fill("0");
  await bench.page.keyboard.press("Enter");
  await output.shows("Site 0", ".card");
  assert.ok(distance(await centre(), [0, 0]) < 1);
  await bench.screenshot("globe-territory");
  await output.press("Close");
  await output.press("Edit");
  await output.hover([0, 0]);
  await drag(bench, output, [0, 0], [12, 9]);
  await output.shows("Changed", ".banner");
  const moved = (await output.hover([12, 9])).At.slice(1, -1).split(", ").map(Number);
  assert.ok(distance(moved, [12, 9]) < 100);
});
