// Writes the letters of DejaVu Sans into a TypeScript module, as polygons, for PNG files that are made without a canvas.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import opentype from "opentype.js";
import { root } from "./lib/run.mjs";

const target = join(root, "src", "formats", "write", "font.generated.ts");
/** Coordinates are whole numbers of this share of the font's size. */
const UNITS = 128;
const CURVE_STEPS = 3;
/** Latin, Greek, Cyrillic, and some signs. */
const RANGES = ["20-7e", "a0-17f", "218-21b", "386-3ce", "400-45f", "490-491", "2013-2026", "2212-2212", "fffd-fffd"];

/** Each ring is the changes from one corner to the next. */
function ringsOf(glyph) {
  const rings = [];
  let [x, y] = [0, 0];
  let [lastX, lastY] = [0, 0];
  const add = (...point) => {
    const [u, v] = point.map(Math.round);
    rings.at(-1).push(u - lastX, v - lastY);
    [lastX, lastY] = [u, v];
  };
  for (const { type, x: toX, y: toY, x1, y1 } of glyph.getPath(0, 0, UNITS).commands) {
    if (type === "Z" || (type === "L" && toX === x && toY === y)) continue;
    if (type === "M") rings.push([]);
    for (let step = 1; type === "Q" && step < CURVE_STEPS; step++) {
      const t = step / CURVE_STEPS;
      add((1 - t) ** 2 * x + 2 * t * (1 - t) * x1 + t * t * toX, (1 - t) ** 2 * y + 2 * t * (1 - t) * y1 + t * t * toY);
    }
    add((x = toX), (y = toY));
  }
  return rings;
}

if (!existsSync(target) || statSync(target).mtimeMs < statSync(new URL(import.meta.url)).mtimeMs) {
  const file = readFileSync(join(root, "node_modules", "dejavu-fonts-ttf", "ttf", "DejaVuSansCondensed.ttf"));
  const font = opentype.parse(Uint8Array.from(file).buffer);
  const letters = {};
  for (const [first, last] of RANGES.map((range) => range.split("-").map((code) => parseInt(code, 16)))) {
    for (let code = first; code <= last; code++) {
      const glyph = font.charToGlyph(String.fromCodePoint(code));
      if (glyph.index > 0)
        letters[String.fromCodePoint(code)] = [
          Math.round((UNITS * glyph.advanceWidth) / font.unitsPerEm),
          ringsOf(glyph),
        ];
    }
  }
  writeFileSync(
    target,
    `export const UNITS = ${UNITS};\nexport const LETTERS: string = ${JSON.stringify(JSON.stringify(letters))};\n`,
  );
}
