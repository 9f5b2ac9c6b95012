// One way to read a claim, and what the readings of site numbers and of coordinates share.
import { InputError } from "../../errors";
import type { Claim, Lists, Setting } from "../claims/claim";
import { ClaimError } from "./fields";
import { graphClaim } from "./graph";
import { type Given, settingOf } from "./setting";

export interface Reading {
  /** The form, as it would follow "Read as". */
  readonly name: string;
  readonly claim: () => Claim;
}

/** The claim has none of the forms that can be judged. */
export class FormError extends ClaimError {
  constructor(path: string, what: string) {
    super(path, `${what}. A claim is a diagram or level file, triangles, site sets, a mosaic, polygons, or edges`);
  }
}

export type Options = Given & { readonly tolerance?: number | undefined };

/** Whether the claim may be the edges of a triangulation, by what is asked for. */
export const mayBeGraph = ({ k = 1, as = "edges", sites, sphere, window, boundary }: Given): boolean =>
  k === 1 &&
  (as === "edges" || as === "triangles") &&
  sites !== undefined &&
  !sphere &&
  !window &&
  boundary === undefined;

export const graphReading = (pairs: Lists, pathOf: (edge: number) => string, given: Given): Reading => ({
  name: "the edges of a triangulation",
  claim: () => graphClaim(pairs, pathOf, triangleSetting(given)),
});

export function triangleSetting(given: Given): Setting {
  if ((given.k ?? 1) !== 1)
    throw new InputError(
      `A triangulation has order 1, not ${given.k ?? 1}; for higher orders give the cells of a mosaic.`,
    );
  return settingOf({}, { ...given, k: 1 });
}
