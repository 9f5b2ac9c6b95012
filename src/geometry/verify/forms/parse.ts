// Tells which form a claim has, and checks that form. Some lists can be read in several ways: triples of numbers are
// triangles, or the sets of an order-3 diagram. All the readings are then given, the likeliest first.
import { InputError } from "../../errors";
import { checkBox, checkPoints } from "../../input";
import {
  cornerOf,
  depthOf,
  type Fields,
  type Form,
  FORMS,
  isFields,
  isGeoJson,
  isIndices,
  isSequence,
  keyFor,
  mosaicOrder,
  roleOf,
} from "../../shapes/values";
import type { Claim } from "../claims/claim";
import {
  edgesOf,
  isClosed,
  labelOf,
  opened,
  outlineGiven,
  type Piece,
  piecesIn,
  polygonsOf,
  sitesAtCorners,
} from "./coordinates";
import { ClaimError, malformed } from "./fields";
import { isOurFile, parseFile } from "./files";
import { mosaicClaim, Numbered, setsClaim, trianglesClaim } from "./indices";
import { claimKey, isMesh, sitesIn, withOwnSetting } from "./records";
import { hasRidges, ridgesIn } from "./ridges";
import { type Given, settingOf, sitesGiven, UnsaidError } from "./setting";

export interface Reading {
  /** The form, as it would follow "Read as". */
  readonly name: string;
  readonly claim: () => Claim;
}

/** The claim has none of the forms that can be judged. */
class FormError extends ClaimError {
  constructor(path: string, what: string) {
    super(path, `${what}. A claim is a diagram or level file, triangles, site sets, a mosaic, polygons, or edges`);
  }
}

type Options = Given & { readonly tolerance?: number | undefined };

export function readingsOf(value: unknown, given: Options): Reading[] {
  if (given.as !== undefined && (!FORMS.includes(given.as) || given.as === "points"))
    throw new InputError(
      `A claim cannot be read as ${given.as}; choose from: ${FORMS.filter((form) => form !== "points").join(", ")}.`,
    );
  if (isFields(value) && !("type" in value) && isOurFile(value))
    return [
      {
        name: value.format === "orderk-level" ? "a level file" : "a diagram file",
        claim: () => parseFile(value, given),
      },
    ];
  if (!isSequence(value) && !isFields(value))
    throw malformed("$", value ?? null, "a diagram file, a list, a record of lists, or GeoJSON");
  return readingsAt("$", value, given);
}

function readingsAt(path: string, value: Fields | ArrayLike<unknown>, given: Options): Reading[] {
  if (isFields(value))
    return "type" in value && (isGeoJson(value) || path === "$")
      ? fromCoordinates(path, value, given)
      : fromRecord(path, value, given);
  const depth = depthOf(value);
  if (value.length === 0 || (Array.isArray(value) && value.every((item) => Array.isArray(item) && item.length === 0)))
    return fromNothing(path, value, given);
  if (depth === 1 && !isIndices(value, 1))
    throw new FormError(path, "is a list of numbers that are not those of sites");
  if (
    depth === 1 ||
    (depth === 2 && !isFields(value[0]) && given.as !== "polygons" && (isIndices(value[0], 1) || !cornerOf(value[0])))
  )
    return fromIndices(path, value, given);
  if (depth === 2 && given.as !== "polygons") throw new FormError(path, "is one list of points");
  if (depth === undefined && !Array.from(value).some((item) => isGeoJson(item) || isSequence(item)))
    throw new FormError(path, "is not a list of shapes or of numbers");

  const order = depth === 3 && isIndices(value, 3) ? mosaicOrder(value as number[][][]) : undefined;
  const mosaic = mosaicReading(path, value, { ...given, k: given.k ?? order });
  if (given.as === "mosaic" || (order !== undefined && order !== 2)) return [mosaic];
  if (
    given.as !== undefined ||
    order === undefined ||
    (given.k ?? order) !== order ||
    given.sphere ||
    given.window ||
    given.boundary !== undefined
  )
    return fromCoordinates(path, value, given);
  return [mosaic, ...(given.k === undefined ? [] : fromCoordinates(path, value, given))];
}

const mosaicReading = (path: string, value: ArrayLike<unknown>, given: Given): Reading => ({
  name: "the cells of a mosaic",
  claim: () => mosaicClaim(value, path, settingOf({}, given)),
});

/** An empty list has no shape to be read by. It has the form that is asked for. */
function fromNothing(path: string, value: ArrayLike<unknown>, given: Options): Reading[] {
  if (given.as === "mosaic") return [mosaicReading(path, value, given)];
  return given.as === "polygons" || given.as === "edges"
    ? fromCoordinates(path, value, given)
    : fromIndices(path, value, given);
}

/** About how many there are for each site. */
const PER_SITE = { triangles: 2, sets: 5 };

function fromIndices(path: string, value: ArrayLike<unknown>, given: Options): Reading[] {
  const siteCount = sitesGiven(given).length / 2;
  const numbered = new Numbered(value, path, siteCount);
  const { lists } = numbered;
  const size = lists.count > 0 ? lists.sizeOf(0) : given.k;
  const triples = lists.count > 0 && lists.items.length === 3 * lists.count;
  let faces = lists.count > 0;
  for (let i = 0; i < lists.count; i++) faces &&= lists.sizeOf(i) >= 3;

  let forms: Form[] = ["sets"];
  if (given.as !== undefined) forms = [given.as];
  else if (typeof value[0] === "number" || (faces && given.k === 1)) forms = ["triangles"];
  else if (faces && given.k === undefined && !given.window) {
    const nearer =
      Math.abs(lists.count / siteCount - PER_SITE.triangles) < Math.abs(lists.count / siteCount - PER_SITE.sets);
    forms = triples && nearer ? ["triangles", "sets"] : ["sets", "triangles"];
  }
  const window = given.window && checkBox(given.window, "The window");
  return forms.flatMap((form) => {
    if (form !== "sets" && form !== "triangles")
      throw new ClaimError(path, `is lists of site numbers, which cannot be read as ${form}`);
    // Site sets are numbered from 1 only if they must be.
    return numbered.bases.slice(0, form === "sets" ? 1 : 2).map((base) => ({
      name: `${form === "sets" ? "site sets" : "triangles"}${base === 1 ? ", with sites numbered from 1" : ""}`,
      claim: () =>
        form === "sets"
          ? setsClaim(numbered, base, settingOf({}, { ...given, k: given.k ?? size }), window)
          : trianglesClaim(numbered.from(base), (face) => numbered.pathOf(face), triangleSetting(given)),
    }));
  });
}

function triangleSetting(given: Given): ReturnType<typeof settingOf> {
  if ((given.k ?? 1) !== 1)
    throw new InputError(
      `A triangulation has order 1, not ${given.k ?? 1}; for higher orders give the cells of a mosaic.`,
    );
  return settingOf({}, { ...given, k: 1 });
}

function fromCoordinates(path: string, value: unknown, given: Options): Reading[] {
  const { as } = given;
  const pieces = [...piecesIn(value, path)].filter(({ rings }) => rings.length > 0 && rings[0].length > 0);
  if (as === "sets" || as === "mosaic") throw new ClaimError(path, `is shapes, which cannot be read as ${as}`);
  if (pieces.length === 0 && JSON.stringify(value).includes('Point"')) throw new FormError(path, "is only points");
  const isOpen = ({ kind, rings }: Piece): boolean =>
    kind === "line" ? !isClosed(rings) : kind === "path" && rings[0].length === 2;
  // One ring among many may be rounded to two corners.
  const open =
    pieces.some((piece) => piece.kind === "line" && isOpen(piece)) || 2 * pieces.filter(isOpen).length > pieces.length;
  if (as === "edges" || as === "lines" || (open && as === undefined)) {
    const fromCells = pieces.some(({ rings }) => rings[0].length > 2);
    const edges = edgesOf(pieces, as !== "lines" && !open);
    const claim = (): Claim => ({
      form: "edges",
      ...settingOf({}, { ...given, k: given.k ?? 1 }),
      edges,
      fromCells,
      outline: outlineGiven(given),
    });
    return [{ name: fromCells ? "the sides of cells, some of which may be open" : "segments", claim }];
  }
  const polygons: Reading = {
    name: "polygons",
    claim() {
      const label = pieces.length > 0 && given.sites ? labelOf(pieces[0], sitesGiven(given).length / 2) : undefined;
      const setting = settingOf({}, { ...given, k: given.k ?? label?.length });
      return {
        form: "polygons",
        ...setting,
        polygons: polygonsOf(pieces, setting.planes.count),
        outline: outlineGiven(given),
      };
    },
  };
  const triangles = as === "polygons" ? undefined : trianglesByCorners(pieces, given);
  return triangles ? [triangles] : [polygons];
}

/** Triangles whose corners are mostly sites. Without any sites, their corners are the sites. */
function trianglesByCorners(pieces: readonly Piece[], given: Options): Reading | undefined {
  const asked = given.as === "triangles";
  const corners = pieces.map(({ rings: [ring] }) =>
    ring.length === 3 ? ring : isClosed([ring]) ? ring.slice(0, -1) : opened(ring),
  );
  const other = pieces.find(({ rings }, i) => rings.length > 1 || corners[i].length !== 3);
  if (other && asked) throw new ClaimError(other.path, "is not a triangle");
  if (!asked && (other !== undefined || pieces.length === 0 || (given.k ?? 1) !== 1 || pieces[0].label))
    return undefined;
  if (!asked && (given.window !== undefined || given.boundary !== undefined)) return undefined;
  const own = (): Float64Array =>
    checkPoints([...new Map(corners.flat().map((corner) => [String(corner), corner])).values()]);
  const sites = given.sites === undefined ? own() : sitesGiven(given);
  const faces = sitesAtCorners(corners, sites, given.tolerance);
  const strangers = [...faces.items.keys()].filter((corner) => faces.items[corner] < 0);
  if (!asked && 2 * strangers.length > faces.items.length) return undefined;
  const pathOf = (triangle: number): string => pieces[triangle].path;
  return {
    name: given.sites === undefined ? "triangles, whose corners are the sites" : "triangles, by their corners",
    claim: () => ({
      ...trianglesClaim(faces, pathOf, triangleSetting({ ...given, sites })),
      strangers: strangers.map((corner) => ({
        at: corners[Math.floor(corner / 3)][corner % 3],
        triangle: Math.floor(corner / 3),
      })),
    }),
  };
}

function fromRecord(root: string, record: Fields, outer: Options): Reading[] {
  const slices = Object.keys(record).filter((key) => /^slice \d+$/i.test(key));
  if (slices.length > 0) {
    const slice =
      outer.k === undefined && slices.length === 1 ? slices[0] : slices.find((key) => Number(key.slice(6)) === outer.k);
    if (slice === undefined)
      throw outer.k === undefined ? new UnsaidError("k") : new ClaimError(root, `has no slice of order ${outer.k}`);
    return readingsAt(`${root}.${slice}`, record[slice] as unknown[], {
      ...outer,
      as: "mosaic",
      k: Number(slice.slice(6)),
    });
  }
  const given = withOwnSetting(root, record, outer);
  if (
    hasRidges(record) &&
    (given.as === "edges" ||
      (given.as === undefined &&
        (keyFor(record, "triangles") === undefined || given.sites !== undefined) &&
        !isMesh(record, given)))
  ) {
    const claim = (): Claim => {
      const setting = settingOf({}, { ...given, k: given.k ?? 1 });
      return {
        form: "edges",
        ...setting,
        edges: undefined,
        ...ridgesIn(record, root, setting.planes.count),
        outline: outlineGiven(given),
      };
    };
    return [{ name: `vertices and ${keyFor(record, "edges") === undefined ? "regions" : "ridges"}`, claim }];
  }
  const key = claimKey(record, given);
  if (key === undefined) throw new FormError(root, `has no field that holds triangles, polygons or edges`);
  const [path, value] = [`${root}.${key}`, record[key] as Fields | unknown[]];
  const verticesKey = keyFor(record, "vertices");
  const indexed = isSequence(value) && (isIndices(value, 1) || isIndices(value, 2));
  const own = keyFor(record, "sites") !== undefined;
  if (
    verticesKey === undefined ||
    !indexed ||
    (own && roleOf(key) === "triangles" && depthOf(record[verticesKey]) !== 2)
  ) {
    const as = given.as ?? (roleOf(key) === "triangles" && indexed ? "triangles" : undefined);
    // A program's own record of its cells is nearly always of order 1.
    const isOrderOne =
      own && roleOf(key) !== undefined && !indexed && !(isIndices(value, 3) && mosaicOrder(value as number[][][]));
    return readingsAt(path, value, { ...given, as, k: given.k ?? (isOrderOne ? 1 : undefined) });
  }
  // A mesh: its faces index its own vertices, which are the sites, or the corners of cells, or the sets of a mosaic.
  const vertices = record[verticesKey] as unknown[];
  const asSites = (): Float64Array => sitesIn(`${root}.${verticesKey}`, vertices);
  if (
    given.as !== "mosaic" &&
    (given.k ?? 1) === 1 &&
    (given.sites === undefined || String(asSites()) === String(sitesGiven(given)))
  )
    return fromIndices(path, value, { ...given, sites: asSites(), as: given.as ?? "triangles" });
  const numbered = new Numbered(value, path, vertices.length);
  const faces = numbered.from(numbered.bases[0]);
  const shapes = Array.from({ length: faces.count }, (_, face) =>
    Array.from(faces.at(face), (vertex) => vertices[vertex]),
  );
  return readingsAt(path, shapes, given);
}
