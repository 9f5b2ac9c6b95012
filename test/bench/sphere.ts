import { geoDelaunay } from "d3-geo-voronoi";
import { orderKVoronoi } from "../../src/index";
import { randomSource, times } from "../support/point-sets";
import { PLACES } from "../support/sphere";
import { built } from "./construction";
import { flatPoints, heading, row, timed } from "./measure";

export function sphere() {
  const plane = flatPoints(10_000);
  const timePerVertex = (points, options) => {
    const [time, vertexCount] = timed(() => built(points, 20, options), 1);
    return time / vertexCount;
  };
  heading(
    "A vertex on the sphere at (10000, 20), as a multiple of one of uniform sites in the plane, with the regions numbered",
  );
  for (const name of ["worldwide", "worldwide, with both poles", "a city"]) {
    const places = Float64Array.from(PLACES[name](10_000, randomSource(1)).flat());
    // By turns, so that the machine's load falls on both.
    const turns = times(9, () => [timePerVertex(places, { sphere: true }), timePerVertex(plane)]);
    const [onSphere, inPlane] = [0, 1].map((which) => Math.min(...turns.map((turn) => turn[which])));
    row(name, onSphere / inPlane, 1.3);
  }

  heading("50,000 sites worldwide at k = 1, as a multiple of the time of d3-geo-voronoi's geoDelaunay");
  const places = PLACES.worldwide(50_000, randomSource(1));
  const [theirs] = timed(() => geoDelaunay(places));
  for (const [name, work] of Object.entries({
    "The diagram": (diagram) => diagram,
    "The diagram file, with every vertex's place and every region": (diagram) => diagram.toJSON(),
  })) {
    const [ours] = timed(() => work(orderKVoronoi(places, 1, { sphere: true })));
    row(name, ours / theirs, 1, `${Math.round(ours)} ms and ${Math.round(theirs)} ms`);
  }
}
