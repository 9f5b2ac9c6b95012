// The readings of lists of site numbers: triangles, site sets, or the edges of a triangulation.
import { checkBox } from "../../input";
import type { Form } from "../../shapes/values";
import { ClaimError } from "./fields";
import { inRows, Numbered, setsClaim, trianglesClaim } from "./indices";
import { graphReading, mayBeGraph, type Options, type Reading, triangleSetting } from "./reading";
import { settingOf, sitesGiven } from "./setting";

/** About how many there are for each site. */
const PER_SITE = { triangles: 2, sets: 5 };

export function fromIndices(path: string, value: ArrayLike<unknown>, given: Options): Reading[] {
  const siteCount = sitesGiven(given).length / 2;
  const numbered = new Numbered(inRows(value, siteCount), path, siteCount);
  const { lists } = numbered;
  // Unless something says otherwise, pairs are the sets of an order-2 diagram.
  const isAsked = (given.k === 1 || given.as !== undefined) && mayBeGraph(given);
  if (isAsked && lists.count > 0 && lists.starts.every((start, i) => start === 2 * i))
    return [graphReading(numbered.from(numbered.bases[0]), (edge) => numbered.pathOf(edge), given)];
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
