import { geoDelaunay } from "d3-geo-voronoi";
import { orderKVoronoi } from "../../src/index";
import { randomSource } from "../support/point-sets";
import { PLACES } from "../support/sphere";
import { flatPoints, heading, row, timed } from "./measure";

export function sphere() {
  const timePerVertex = (points, options) => {
    const [time, vertexCount] = timed(() => orderKVoronoi(points, 20, options).vertexCount, 9);
    return time / vertexCount;
  };
  heading("A vertex on the sphere at (10000, 20), as a multiple of one of uniform sites in the plane");
  for (const name of ["worldwide", "worldwide, with both poles", "a city"]) {
    const onSphere = timePerVertex(Float64Array.from(PLACES[name](10_000, randomSource(1)).flat()), { sphere: true });
    row(name, onSphere / timePerVertex(flatPoints(10_000)), 1.3);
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
