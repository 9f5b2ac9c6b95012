// What a claim is about: its sites, its order and its outline, from the claim itself or from the caller.
import { InputError, shown } from "../../errors";
import { Duplicates } from "../../exact/duplicates";
import { Globe } from "../../exact/globe";
import { Planes } from "../../exact/planes";
import { checkOrder, checkPoints, checkSphereSites, checkWeights } from "../../input";
import type { Fields, Form } from "../../shapes/values";
import type { Box, Points } from "../../types";
import type { Setting } from "../claims/claim";
import { ClaimError, isList, isPoint, malformed } from "./fields";

/** What a claim is about, for the forms that do not say. */
export interface Given {
  sites?: Points;
  k?: number;
  farthest?: boolean;
  weights?: ArrayLike<number>;
  /** The sites and the claim are in degrees of longitude and latitude, and distance is along great circles. */
  sphere?: boolean;
  /** What the claim is, where its shape allows several readings. */
  as?: Form;
  /** The box that polygons, edges or site sets are said to fill. */
  window?: Box;
  /** The same for any area: GeoJSON, or a list of rings. */
  boundary?: unknown;
}

/** The claim does not say which sites, or which order, it is about. */
export class UnsaidError extends InputError {
  constructor(readonly missing: "sites" | "k") {
    super(
      missing === "k"
        ? "The claim does not say its order; give it with -k."
        : "The claim does not hold its sites; give them with --sites.",
    );
  }
}

export function sitesGiven({ sites }: Given): Float64Array {
  if (sites === undefined) throw new UnsaidError("sites");
  return sites instanceof Float64Array && sites.length > 0 && sites.length % 2 === 0 ? sites : checkPoints(sites);
}

export function settingOf(file: Fields, given: Given): Setting {
  for (const name of ["k", "farthest"] as const) {
    if (file[name] !== undefined && given[name] !== undefined && file[name] !== given[name]) {
      throw new ClaimError(`$.${name}`, `is ${shown(file[name])}, but ${shown(given[name])} was asked for`);
    }
  }
  if (file.sites !== undefined && given.sites !== undefined)
    throw new ClaimError("$.sites", "holds the sites already, so no others can be given");
  const { sites = given.sites, k = given.k, farthest = given.farthest ?? false, weights = given.weights } = file;
  const within = <Value>(name: string, check: () => Value): Value => {
    try {
      return check();
    } catch (error) {
      throw error instanceof InputError && name in file
        ? new ClaimError(`$.${name}`, `is not valid: ${error.message.slice(0, -1)}`)
        : error;
    }
  };
  if (sites === undefined)
    throw "format" in file
      ? new ClaimError("$.sites", "is missing; add it, or give the sites with --sites")
      : new UnsaidError("sites");
  if (k === undefined) throw "format" in file ? new ClaimError("$.k", "is missing") : new UnsaidError("k");
  const bad = isList(file.sites)
    ? file.sites.findIndex((site) => !isList(site) || site.length !== 2 || !isPoint(site))
    : -1;
  if (bad >= 0) throw new ClaimError(`$.sites[${bad}]`, "must be a pair [x, y] of finite numbers");
  if (typeof farthest !== "boolean") throw malformed("$.farthest", farthest, "true or false");
  const coordinates = within("sites", () => checkPoints(sites));
  const count = coordinates.length / 2;
  if (given.sphere) {
    within(weights === undefined ? "sites" : "weights", () => checkSphereSites(coordinates, weights));
    const globe = new Globe(coordinates, farthest);
    return { globe, planes: globe.planes, duplicates: globe.duplicates, k: within("k", () => checkOrder(k, count)) };
  }
  const planes = new Planes(
    coordinates,
    weights === undefined ? undefined : within("weights", () => checkWeights(weights, count)),
    farthest,
  );
  return { planes, duplicates: new Duplicates(planes), k: within("k", () => checkOrder(k, count)) };
}
