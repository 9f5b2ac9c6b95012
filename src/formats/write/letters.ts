// Text as polygons. A letter that the font lacks becomes a question mark in a diamond.
import type { Point } from "../../geometry/types";
import { LETTERS, UNITS } from "./font.generated";

type Letter = readonly [width: number, rings: readonly (readonly number[])[]];

let letters: Partial<Record<string, Letter>> | undefined;

/** The rings of a text whose baseline starts at the origin, with y down; and its width. */
export function ringsOfText(text: string, size: number): { rings: Point[][]; width: number } {
  const known = (letters ??= JSON.parse(LETTERS) as Record<string, Letter>);
  const scale = size / UNITS;
  const rings: Point[][] = [];
  let start = 0;
  for (const character of text.replace(/\s/g, " ")) {
    const [width, changes] = known[character] ?? known[character.normalize("NFD")[0]] ?? known["\ufffd"] ?? [0, []];
    let [x, y] = [start, 0];
    for (const ring of changes)
      rings.push(
        Array.from({ length: ring.length / 2 }, (_, i) => [scale * (x += ring[2 * i]), scale * (y += ring[2 * i + 1])]),
      );
    start += width;
  }
  return { rings, width: scale * start };
}
