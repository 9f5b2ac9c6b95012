import { type Batch, colourOf, isFilled, lineWidthOf, PAPER, plainBatches, type Scene, traceShapes } from "../scene";

const SHAPES_PER_PATH = 2000;

/** Text that stays text, without the characters that XML forbids. */
export function escaped(text: string): string {
  return text
    .replace(/[<>&"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

const short = (value: number): number => Math.round(value * 100) / 100;

/** `scale` is the file's pixels for each of the scene's. */
export function* svgPieces(scene: Scene, scale: number, title: string, description: string): Generator<string> {
  const [width, height] = [short(scene.width), short(scene.height)];
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.round(scale * width)}" height="${Math.round(scale * height)}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif">\n`;
  yield `<title>${escaped(title)}</title>\n<desc>${escaped([description, scene.notice ?? ""].join("\n").trim())}</desc>\n`;
  yield `<rect width="100%" height="100%" fill="${PAPER.background}"/>\n`;
  for (const batch of scene.batches) for (const plain of plainBatches(batch)) yield* batchPieces(plain);
  yield "</svg>\n";
}

function* batchPieces(batch: Batch): Generator<string> {
  const { data, texts, opacity = 1 } = batch;
  const colour = colourOf(batch.paint, PAPER);
  if (texts) {
    const halo = batch.bare
      ? ""
      : ` stroke="${PAPER.background}" stroke-opacity="0.85" stroke-width="2.4" stroke-linejoin="round" paint-order="stroke"`;
    yield `<g fill="${colour}" font-size="${batch.size ?? 11}" text-anchor="${batch.align ?? "start"}"${halo}>\n`;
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
