// Finding sites by their number, or by any of their text.
import type { Dataset } from "../formats/dataset";

const MOST_MATCHES = 8;
/** Between the cells of a site's text. */
const SEPARATOR = " · ";

export interface Matches {
  readonly listed: readonly { readonly site: number; readonly text: string }[];
  readonly count: number;
}

/** Best first: the site with that number, and then those with a cell that is the text, starts with it, or holds it. */
export function findSites({ lines, labels, kept = [], otherText }: Dataset, text: string): Matches {
  const wanted = text.trim().normalize().toLowerCase();
  const cellsOf = (site: number): string[] => [
    ...new Set([
      labels?.values[site] ?? "",
      ...kept.map(({ values }) => String(values[site] ?? "")),
      ...(otherText?.[site].split("\t") ?? []),
    ]),
  ];
  const ranks: number[][] = [/^\d+$/.test(wanted) && Number(wanted) < lines.length ? [Number(wanted)] : [], [], [], []];
  for (let site = 0; wanted !== "" && (labels ?? otherText ?? kept.at(0)) && site < lines.length; site++) {
    const cells = cellsOf(site).map((cell) => cell.toLowerCase());
    if (ranks[0][0] === site || !cells.some((cell) => cell.includes(wanted))) continue;
    ranks[cells.includes(wanted) ? 1 : cells.some((cell) => cell.startsWith(wanted)) ? 2 : 3].push(site);
  }
  const all = ranks.flat();
  const textOf = (site: number): string =>
    [site, ...cellsOf(site).filter(Boolean)].join(SEPARATOR).replace(/\s+/g, " ").slice(0, 120);
  return { listed: all.slice(0, MOST_MATCHES).map((site) => ({ site, text: textOf(site) })), count: all.length };
}
