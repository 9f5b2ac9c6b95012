import { columnsUsed, type Dataset } from "../../formats/dataset";
import { jsonPieces } from "../../formats/write/json";
import { csvRow } from "../../formats/write/csv";
import { solveCut } from "../../geometry/applications/cut-file";
import { counted, grouped, InputError, pointText } from "../../geometry/errors";
import { CutView } from "../../views/applications/ham-sandwich";
import type { Result } from "./result";

export function runHamSandwich(data: Dataset): Result {
  if (!data.labels) throw new InputError("Each point needs a label that names its group.");
  const { values: labels } = data.labels;
  const cut = solveCut(data.values, labels, data.columns.length);
  const { dimension, through, normal, offset, groups } = cut.file;
  const title = `Ham-sandwich cut of ${counted(labels.length, "point")} in ${dimension} dimensions`;
  const facts = `through ${through.length === 1 ? "row" : "rows"} ${through.join(", ")}`;
  const equation = `Normal ${pointText(normal)}, offset ${offset}`;
  const reading = [columnsUsed(data, "groups")];
  function* sideRows(): Generator<string> {
    yield csvRow(["row", "group", "side"]);
    for (const [row, side] of cut.sides.entries()) yield csvRow([row, labels[row], ["below", "on", "above"][side + 1]]);
  }
  return {
    ok: true,
    summary: [
      `${title}, ${facts}`,
      equation,
      ...groups.map(
        ({ name, below, on, above }) => `${name}: ${grouped(below)} below, ${grouped(on)} on, ${grouped(above)} above`,
      ),
    ],
    reading,
    notes: data.notes,
    view: new CutView(cut, data, { title, facts, notes: [`${equation}.`, ...reading, ...data.notes] }),
    write: (format) => (format === "json" ? jsonPieces(cut.file) : sideRows()),
  };
}
