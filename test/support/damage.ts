// Ways to restate a diagram file without changing it, and ways to make it wrong.
import { orderKVoronoi } from "../../src/index";

const pick = (list, random) => list[Math.floor(random() * list.length)];

export function shuffle(list, random) {
  return list
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** The same diagram, with every list shuffled and about half the edges reversed. */
export function restated(file, random) {
  const order = shuffle([...file.vertices.keys()], random);
  const numbers = [];
  order.forEach((old, fresh) => (numbers[old] = fresh));
  const end = (vertex) => (vertex === null ? null : numbers[vertex]);
  const edges = file.edges.map(({ from, to, left, right }) =>
    random() < 0.5
      ? { from: end(from), to: end(to), left, right }
      : { from: end(to), to: end(from), left: right, right: left },
  );
  return {
    ...file,
    vertices: order.map((old) => ({ ...file.vertices[old], sites: shuffle(file.vertices[old].sites, random) })),
    edges: shuffle(edges, random),
    regions: file.regions && shuffle(file.regions, random).map((sites) => shuffle(sites, random)),
  };
}

const diagramOf = (file, sites = file.sites, k = file.k, weights = file.weights) =>
  orderKVoronoi(sites, k, { farthest: file.farthest, weights }).toJSON();
const without = (list, item) => list.filter((other) => other !== item);
const replaced = (list, item, fresh) => list.map((other) => (other === item ? fresh : other));
const bare = (file) => ({ ...file, regions: undefined, vertices: file.vertices.map(({ sites }) => ({ sites })) });
const editEdge = (file, edge, change) =>
  edge && { ...file, regions: undefined, edges: replaced(file.edges, edge, { ...edge, ...change(edge) }) };
const shapeOf = ({ vertices, edges, sites }, byPlace) => {
  const end = (vertex) => String(vertices[vertex]?.sites);
  const name = (site) => (byPlace ? sites[site] : site);
  return String(
    edges
      .map(
        ({ from, to, left, right }) =>
          [
            `${end(from)}|${end(to)}|${name(left)}|${name(right)}`,
            `${end(to)}|${end(from)}|${name(right)}|${name(left)}`,
          ].sort()[0],
      )
      .sort(),
  );
};
/** The claim, if its edges are not the true ones. With duplicates an edge has several right labels, so those are ignored. */
const ifWrong = (claim, truth) => shapeOf(claim, truth.duplicates) !== shapeOf(truth, truth.duplicates) && bare(claim);

/** Each gives a wrong claim, or nothing if it cannot for this file. Most leave out whatever would give the fault away. */
export const DAMAGE = {
  "wrong k": (file, random) => {
    const k = file.k + pick([-1, 1], random);
    return k >= 1 && k <= file.sites.length && ifWrong({ ...file, k }, diagramOf(file, file.sites, k));
  },
  "one site moved across one circle": (file, random) => {
    // Of the sites that are not on some circle, the one nearest to it goes to just the other side.
    const vertex = pick(file.vertices, random);
    if (!vertex?.at) return undefined;
    const distance = (site) => Math.hypot(file.sites[site][0] - vertex.at[0], file.sites[site][1] - vertex.at[1]);
    const radius = distance(vertex.sites[0]);
    const [site] = [...file.sites.keys()]
      .filter((one) => !vertex.sites.includes(one))
      .sort((a, b) => Math.abs(distance(a) - radius) - Math.abs(distance(b) - radius));
    if (site === undefined) return undefined;
    const stretch = (radius + (radius - distance(site)) / 100) / distance(site);
    const sites = file.sites.with(
      site,
      file.sites[site].map((value, axis) => vertex.at[axis] + stretch * (value - vertex.at[axis])),
    );
    return sites[site].every(Number.isFinite) && ifWrong({ ...file, sites }, diagramOf(file, sites));
  },
  "the diagram of all sites but one": (file) => {
    if (file.k >= file.sites.length) return undefined;
    const fewer = diagramOf(file, file.sites.slice(0, -1), file.k, file.weights?.slice(0, -1));
    return ifWrong({ ...fewer, sites: file.sites, weights: file.weights }, file);
  },
  "an edge flipped": (file, random) => {
    // As in a Delaunay flip: the four edges around it are paired the other way.
    const simple = (vertex) => file.vertices[vertex]?.sites.length === 3;
    const edge = pick(
      file.edges.filter(({ from, to }) => simple(from) && simple(to)),
      random,
    );
    if (!edge) return undefined;
    const [c, d] = [edge.from, edge.to].map((end) =>
      file.vertices[end].sites.find((site) => site !== edge.left && site !== edge.right),
    );
    const vertices = file.vertices
      .with(edge.from, { sites: [edge.left, c, d] })
      .with(edge.to, { sites: [edge.right, c, d] });
    const moved = (other, end) =>
      end !== edge.from && end !== edge.to
        ? end
        : other.left === edge.left || other.right === edge.left
          ? edge.from
          : edge.to;
    const [left, right] = shuffle([c, d], random);
    const edges = file.edges.map((other) =>
      other === edge
        ? { ...edge, left, right }
        : { ...other, from: moved(other, other.from), to: moved(other, other.to) },
    );
    return bare({ ...file, vertices, edges });
  },
  "an edge dropped": (file, random) =>
    file.edges.length > 0 && bare({ ...file, edges: without(file.edges, pick(file.edges, random)) }),
  "an edge doubled": (file, random) =>
    file.edges.length > 0 && bare({ ...file, edges: [...file.edges, pick(file.edges, random)] }),
  "swapped labels": (file, random) =>
    editEdge(
      file,
      pick(
        file.edges.filter(({ from, to }) => (from ?? to) !== null),
        random,
      ),
      ({ left, right }) => ({ left: right, right: left }),
    ),
  "a misplaced vertex": (file, random) => {
    const vertex = pick(file.vertices, random);
    const size = Math.max(...[...file.sites.flat(), ...(vertex?.at ?? [])].map(Math.abs));
    const at = vertex?.at && [vertex.at[0] + Math.max(1e-6 * size, Number.MIN_VALUE), vertex.at[1]];
    return at?.every(Number.isFinite) && { ...file, vertices: replaced(file.vertices, vertex, { ...vertex, at }) };
  },
  "a ray turned round": (file, random) =>
    editEdge(
      file,
      pick(
        file.edges.filter(({ from, to }) => (from === null) !== (to === null)),
        random,
      ),
      ({ from, to }) => ({ from: to, to: from }),
    ),
  "a site left off a vertex": (file, random) => {
    const vertex = pick(file.vertices, random);
    return (
      vertex &&
      bare({
        ...file,
        vertices: replaced(file.vertices, vertex, { sites: without(vertex.sites, pick(vertex.sites, random)) }),
      })
    );
  },
  "a missing region": (file, random) => ({ ...file, regions: without(file.regions, pick(file.regions, random)) }),
  "an extra region": (file, random) => ({
    ...file,
    regions: [...file.regions, shuffle([...file.sites.keys()], random).slice(0, file.k)],
  }),
  "a subdivision that winds twice": (file, random) => {
    // Two copies, which change places across a line from some point to infinity.
    const count = file.vertices.length;
    if (count === 0 || file.vertices.some(({ at }) => !at)) return undefined;
    const [x, y] = pick(file.sites, random);
    const crosses = ({ from, to }) => {
      if (from === null || to === null) return false;
      const [[x0, y0], [x1, y1]] = [file.vertices[from].at, file.vertices[to].at];
      return y0 > y !== y1 > y && x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) > x;
    };
    const copy = (vertex, sheet) => (vertex === null ? null : vertex + sheet * count);
    const edges = [0, 1].flatMap((sheet) =>
      file.edges.map((edge) => ({
        ...edge,
        from: copy(edge.from, sheet),
        to: copy(edge.to, crosses(edge) ? 1 - sheet : sheet),
      })),
    );
    return bare({ ...file, vertices: [...file.vertices, ...file.vertices], edges });
  },
  "an empty claim": (file) => file.edges.length > 0 && bare({ ...file, vertices: [], edges: [] }),
};
