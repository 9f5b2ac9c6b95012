// When data is taken to be on the sphere, and what is then said about it.
import type { Dataset } from "../../formats/dataset";
import { GEOGRAPHIC_NOTE } from "../../formats/read/points/rows";
import { isLatitude, isLongitude, wordsOf } from "../../formats/read/text/names";
import { InputError, shown } from "../../geometry/errors";
import { firstOffGlobe } from "../../geometry/input";

const SPHERE_NOTE =
  "Distances are along great circles. The Earth's flattening, which is left out, changes them by up to about 0.5%.";
const ORDER_NOTE = "The first column was taken for the longitude; if it is the latitude, use --columns 2,1.";

/** Whether the columns or the format say longitude and latitude, and the sites can be put on the sphere. */
export function suitsSphere({ columns, values, weights }: Dataset): boolean {
  return (
    columns.length === 2 && isLongitude(columns[0]) && isLatitude(columns[1]) && !weights && firstOffGlobe(values) < 0
  );
}

/** The data with the note about degrees that suits it. A saved output keeps the wording that it was read with. */
export function withSurfaceNotes(data: Dataset, sphere: boolean): Dataset {
  const isPlanarNote = (note: string): boolean => note.startsWith(GEOGRAPHIC_NOTE.slice(0, 50));
  if (!sphere) return { ...data, notes: data.notes.map((note) => (isPlanarNote(note) ? GEOGRAPHIC_NOTE : note)) };
  const [x, y] = data.columns;
  if (isLatitude(x) && isLongitude(y))
    throw new InputError(
      `The columns look swapped: on the sphere, the longitude ${shown(y)} must come before the latitude ${shown(x)}.`,
    );
  const inRadians = data.columns.find((name) =>
    wordsOf(name.replace(/[()[\]]/g, " ")).some((word) => /^rad(?:ians?)?$/.test(word)),
  );
  if (inRadians)
    throw new InputError(`${shown(inRadians)} is in radians, and the sphere takes degrees; convert it first.`);
  const notes = data.notes.filter((note) => !note.includes("treated as planar"));
  const mayBeSwapped = x === "column 1" && data.values.every((value) => Math.abs(value) <= 90);
  return { ...data, notes: [...new Set([...notes, ...(mayBeSwapped ? [ORDER_NOTE] : []), SPHERE_NOTE])] };
}
