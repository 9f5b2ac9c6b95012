// The Save menu, and a figure's SVG as a PNG. That is done here because a browser has fonts for every script.
import type { Answers } from "../src/jobs/protocol";
import { button, element, menu } from "./dom";

export type SaveFormat = Answers["describe"]["formats"][number];

const NAMES: Partial<Record<SaveFormat, string>> = {
  svg: "SVG picture",
  png: "PNG picture",
  html: "Web page to explore",
  geojson: "GeoJSON",
  csv: "CSV",
  json: "JSON file",
  firep: "Bifiltration (firep)",
  scc2020: "Bifiltration (scc2020)",
};

export function saveMenu(
  formats: readonly SaveFormat[],
  save: (format: SaveFormat, width: number) => void,
): HTMLElement {
  const width = element("input", { type: "number", min: 200, max: 8000, value: 1400, required: true });
  const buttons = (Object.entries(NAMES) as [SaveFormat, string][])
    .filter(([format]) => formats.includes(format))
    .map(([format, name]) =>
      button(name, () => {
        if (!width.reportValidity()) return;
        node.open = false;
        save(format, width.valueAsNumber);
      }),
    );
  const node = menu("Save", ...buttons, element("label", { class: "muted" }, "Width of pictures", width, "px"));
  return node;
}

/** In base64. */
export async function toPng(svg: string): Promise<string> {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = element("canvas", { width: image.naturalWidth, height: image.naturalHeight });
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  return canvas.toDataURL("image/png").split(",")[1];
}
