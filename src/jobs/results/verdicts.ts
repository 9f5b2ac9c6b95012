// A report in words.
import { boxText, counted, grouped } from "../../geometry/errors";
import type { Report } from "../../geometry/verify";
import type { Claim } from "../../geometry/verify/claims/claim";
import type { Verdict } from "../../views/view";
import { diagramName } from "./voronoi";

const HOW: Record<string, string> = {
  direct: "Checked exactly, by the direct verifier.",
  separators: "Checked exactly, by the separator verifier.",
  level: "Checked exactly, by following the level against every row.",
  sets: "Checked exactly, from the site sets alone.",
  triangles: "Checked exactly.",
  mosaic: "Checked exactly.",
};

/** The forms of claim that can be judged. */
export const JUDGED_FORMS = [
  {
    title: "Triangles",
    text: "Triples of site numbers, one flat list of them, a mesh, or triangles by their corners.",
  },
  { title: "Polygons", text: "The regions, as GeoJSON, WKT or lists of corners." },
  { title: "Edges", text: "Segments, {vertices, edges}, or the Voronoi of SciPy or Qhull." },
  { title: "Site sets", text: "The k site numbers of each region." },
  { title: "A mosaic", text: "Cells whose corners are sets of k site numbers." },
  { title: "A diagram or level file", text: "As --format json writes it." },
];

function failuresText({ failures, truncated }: Report): string {
  if (truncated) return `More than ${grouped(failures.length)} failures`;
  const places = failures.filter(({ cause }) => cause === undefined).length;
  return counted(failures.length, "failure") + (places < failures.length ? ` in ${counted(places, "place")}` : "");
}

export function verdictOf(report: Report): Verdict {
  const { form, window, outline } = report;
  const detail = [
    form && `Read as ${form}.`,
    report.tolerance === undefined
      ? HOW[report.method]
      : `Checked to a tolerance of ${report.tolerance}${report.sphere ? "°" : ""}.`,
    window && `Nothing outside the window ${boxText(window)} was checked.`,
    outline &&
      !outline.complete &&
      `No outline was given, so only ${outline.text} was checked; state one with --window or --boundary.`,
  ]
    .filter(Boolean)
    .join(" ");
  if (!report.ok) return { state: "wrong", text: failuresText(report), detail };
  if (outline && !outline.complete) return { state: "unchecked", text: "Right in part", detail };
  return { state: "right", text: window ? "Window verified" : "Verified", detail };
}

export function nameOf(claim: Claim): string {
  const { planes, k, form } = claim;
  const kind = `${planes.farthest ? "farthest " : ""}${form === "mosaic" ? `order-${k} ` : ""}`;
  if (form === "triangles") return `${kind}${planes.weights ? "regular" : "Delaunay"} triangulation`;
  return form === "mosaic" ? `${kind}Delaunay mosaic` : form === "level" ? `${k}-level` : diagramName(claim);
}

export function sitesText(claim: Claim): string {
  return counted(claim.planes.count, claim.form !== "level" ? "site" : claim.dimension === 2 ? "line" : "plane");
}

export function headline(claim: Claim, report: Report): string {
  const { ok, window, outline } = report;
  const stated = claim.form === "polygons" || claim.form === "edges" ? claim.outline?.name : window && "window";
  const within = stated ? `the ${stated}` : outline?.text.replace(/^the whole (?:plane|globe)$/, "");
  const subject = `the ${nameOf(claim)} of ${sitesText(claim)}${claim.globe ? " on the sphere" : ""}`;
  if (ok && outline && !outline.complete)
    return `Right only in part: this is ${subject} within ${outline.text}, and nothing else was checked.`;
  const whole = subject + (within ? `, within ${within}` : "");
  return ok ? `Verified: this is ${whole}.` : `Wrong: this is not ${whole}. ${failuresText(report)}:`;
}

export function countsIn(claim: Claim): string[] {
  const vertices = (count: number): string => counted(count, "vertex", "vertices");
  switch (claim.form) {
    case "polygons":
      return [counted(claim.polygons.length, "polygon")];
    case "triangles":
      return [counted(claim.triangles.length / 3, "triangle")];
    case "mosaic":
      return [counted(claim.cells.count, "cell")];
    case "edges":
      return [claim.edges ? counted(claim.edges.length, "edge") : counted(claim.cells?.length ?? 0, "region")];
    case "level":
      return [vertices(claim.vertices.length)];
    case "sets":
      return [counted(claim.regions.count, "region")];
    case "diagram":
      return [
        ...(claim.regions ? [counted(claim.regions.count, "region")] : []),
        counted(claim.origin.length / 2, "edge"),
        vertices(claim.vertices.count),
      ];
  }
}
