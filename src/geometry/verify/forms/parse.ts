// Tells which form a claim has, and checks that form. Some lists can be read in several ways: triples of numbers are
// triangles, or the sets of an order-3 diagram. All the readings are then given, the likeliest first.
import { InputError } from "../../errors";
import {
  cornerOf,
  depthOf,
  type Fields,
  FORMS,
  isFields,
  isGeoJson,
  isInCoordinates,
  isIndices,
  isSequence,
  keyFor,
  mosaicOrder,
  roleOf,
} from "../../shapes/values";
import { unflattened, withPointsZipped } from "../../shapes/flat-lists";
import type { Point } from "../../types";
import type { Claim } from "../claims/claim";
import { siteFinder } from "./coordinates";
import { ClaimError, malformed } from "./fields";
import { isOurFile, parseFile } from "./files";
import { fromIndices } from "./index-readings";
import { mosaicClaim, Numbered } from "./indices";
import { outlineGiven } from "./outline";
import { FormError, type Options, type Reading } from "./reading";
import { claimKey, isDictionary, isMesh, sitesIn, verticesAreSites, withOwnSetting } from "./records";
import { hasRidges, ridgesIn } from "./ridges";
import { type Given, settingOf, sitesGiven, UnsaidError } from "./setting";
import { fromCoordinates } from "./shape-readings";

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
      : fromRecord(path, given.sites === undefined ? withPointsZipped(value) : value, given);
  const shapes = given.as === "sets" ? undefined : unflattened(value, (first) => areCorners(first, given));
  if (shapes) return fromCoordinates(path, shapes, given);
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

/** OpenCV gives a triangle as the six coordinates of its corners, which are often whole numbers. */
function areCorners(corners: readonly Point[], given: Given): boolean {
  if (isInCoordinates(given.as)) return true;
  if (corners.length !== 3 || given.sites === undefined || (given.k ?? 1) !== 1) return false;
  const sites = sitesGiven(given);
  return corners.flat().some((value) => value > sites.length / 2) && !corners.map(siteFinder(sites, 0)).includes(-1);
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
    !verticesAreSites(record, given) &&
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
  if (key === undefined && isDictionary(record)) return fromCoordinates(root, new Map(Object.entries(record)), given);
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
    // Edges that join the sites themselves are those of a triangulation.
    const joinsSites = roleOf(key) === "triangles" || (roleOf(key) === "edges" && (given.k ?? 1) === 1);
    const as = given.as ?? (joinsSites && indexed ? "triangles" : undefined);
    // A program's own record of its cells is nearly always of order 1.
    const isOrderOne =
      own && roleOf(key) !== undefined && !indexed && !(isIndices(value, 3) && mosaicOrder(value as number[][][]));
    return readingsAt(path, value, { ...given, as, k: given.k ?? (isOrderOne ? 1 : undefined) });
  }
  // A mesh: its faces index its own vertices, which are the sites, or the corners of cells, or the sets of a mosaic.
  const vertices = record[verticesKey] as unknown[];
  if (given.as !== "mosaic" && (given.k ?? 1) === 1 && (given.sites === undefined || verticesAreSites(record, given)))
    return fromIndices(path, value, {
      ...given,
      sites: sitesIn(`${root}.${verticesKey}`, vertices),
      as: given.as ?? "triangles",
    });
  const numbered = new Numbered(value, path, vertices.length);
  const faces = numbered.from(numbered.bases[0]);
  const shapes = Array.from({ length: faces.count }, (_, face) =>
    Array.from(faces.at(face), (vertex) => vertices[vertex]),
  );
  return readingsAt(path, shapes, given);
}
