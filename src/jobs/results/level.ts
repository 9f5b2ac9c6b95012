import { columnsUsed, type Dataset } from "../../formats/dataset";
import { jsonPieces } from "../../formats/write/json";
import { csvRow } from "../../formats/write/csv";
import { counted } from "../../geometry/errors";
import { solveLevel } from "../../geometry/build/level";
import { lazyLevelFile } from "../../geometry/level/level-file";
import type { PaperOptions } from "../../geometry/paper";
import { LinesView } from "../../views/levels/lines";
import { PlanesView } from "../../views/levels/planes";
import type { Command } from "../request/command";
import type { Result } from "./result";

export function runLevel({ k, algorithm, seed, maxVertices }: Command, data: Dataset, watch?: PaperOptions): Result {
  const level = solveLevel(data.values, k, { ...watch, algorithm, seed, maxVertices, width: data.columns.length });
  const title = `Level ${level.k} of ${counted(data.lines.length, level.dimension === 2 ? "line" : "plane")}`;
  const counts =
    level.dimension === 2
      ? [counted(level.lines.pieces.length, "piece"), counted(level.lines.bends.length, "vertex", "vertices")]
      : [
          counted(level.surface.faceCount, "face"),
          counted(level.surface.edgeCount, "edge"),
          counted(level.surface.vertices.length, "vertex", "vertices"),
        ];
  const reading = [columnsUsed(data, "planes")];
  const key = level.dimension === 3 ? ["From above, ridges are drawn strongly, and valleys faintly."] : [];
  const words = { title, facts: counts.join(", "), notes: [...key, ...reading, ...data.notes] };

  function* vertexRows(): Generator<string> {
    const { vertices } = lazyLevelFile(level);
    const axes = ["x", "y", "z"].slice(0, level.dimension);
    yield csvRow([...axes, "rows"]);
    for (let i = 0; i < vertices.length; i++) {
      const { at = axes.map(() => ""), planes } = vertices.item(i);
      yield csvRow([...at, planes.join(" ")]);
    }
  }
  return {
    ok: true,
    summary: [title, words.facts],
    reading,
    notes: data.notes,
    view: level.dimension === 2 ? new LinesView(level, data, words) : new PlanesView(level, data, words),
    write: (format) => (format === "json" ? jsonPieces(lazyLevelFile(level)) : vertexRows()),
  };
}
