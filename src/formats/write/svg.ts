import {
  type Batch,
  colourOf,
  isFilled,
  type Legend,
  lineWidthOf,
  PAPER,
  plainBatches,
  type Scene,
  traceShapes,
} from "../scene";

const SHAPES_PER_PATH = 2000;
const LEGEND_LINE = 18;

/** Text that stays text, without the characters that XML forbids. */
function escaped(text: string): string {
  return text
    .replace(/[<>&"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

const short = (value: number): number => Math.round(value * 100) / 100;

export function* svgPieces(scene: Scene, title: string, description: string): Generator<string> {
  const { width, height, legend } = scene;
  const total = height + (legend ? LEGEND_LINE * (legend.entries.length + 3) : 0);
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${total}" viewBox="0 0 ${width} ${total}" role="img" font-family="sans-serif">\n`;
  yield `<title>${escaped(title)}</title>\n<desc>${escaped([description, scene.notice ?? ""].join("\n").trim())}</desc>\n`;
  yield `<rect width="${width}" height="${total}" fill="${PAPER.background}"/>\n<svg width="${width}" height="${height}">\n`;
  for (const batch of scene.batches) for (const plain of plainBatches(batch)) yield* batchPieces(plain);
  yield "</svg>\n";
  if (legend) yield* legendPieces(legend, height);
  yield "</svg>\n";
}

function* batchPieces(batch: Batch): Generator<string> {
  const { data, texts, opacity = 1 } = batch;
  const colour = colourOf(batch.paint, PAPER);
  if (texts) {
    yield `<g fill="${colour}" font-size="${batch.size ?? 11}" stroke="${PAPER.background}" stroke-width="3" paint-order="stroke">\n`;
    for (let i = 0; i < texts.length; i++)
      yield `<text x="${short(data[2 * i])}" y="${short(data[2 * i + 1])}">${escaped(texts[i])}</text>\n`;
  } else if (isFilled(batch)) yield `<g fill="${colour}" fill-opacity="${opacity}">\n`;
  else yield `<g fill="none" stroke="${colour}" stroke-opacity="${opacity}" stroke-width="${lineWidthOf(batch)}">\n`;

  for (let at = 0; at < data.length && !texts;) {
    let path = "";
    at = traceShapes(batch, at, SHAPES_PER_PATH, {
      moveTo: (x, y) => (path += `M${short(x)} ${short(y)}`),
      lineTo: (x, y) => (path += `L${short(x)} ${short(y)}`),
      closePath: () => (path += "Z"),
      circle: (x, y, radius) => {
        const r = short(radius);
        path += `M${short(x - r)} ${short(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
      },
    });
    yield `<path d="${path}"/>\n`;
  }
  yield "</g>\n";
}

function* legendPieces({ title, entries, note }: Legend, top: number): Generator<string> {
  const text = (row: number, x: number, words: string): string =>
    `<text x="${x}" y="${top + LEGEND_LINE * (row + 1)}" font-size="12" fill="${PAPER.ink}">${escaped(words)}</text>\n`;
  yield text(0, 8, title);
  for (const [row, entry] of entries.entries()) {
    yield `<rect x="8" y="${top + LEGEND_LINE * (row + 2) - 10}" width="10" height="10" fill="${colourOf(entry.paint, PAPER)}" fill-opacity="${entry.opacity ?? 1}" stroke="${colourOf(entry.paint, PAPER)}"/>`;
    yield text(row + 1, 24, entry.text);
  }
  yield text(entries.length + 1, 8, note);
}
