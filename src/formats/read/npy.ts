// NumPy's .npy files: a header that is a Python literal, then the array's bytes.
import { InputError, shown } from "../../geometry/errors";
import { startsWith } from "./decode";
import { checkWidth, type Table } from "./table";

const READERS: Record<string, ((view: DataView, at: number, little: boolean) => number) | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
};

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, "\x93NUMPY");

/** Rows take the place of lines. */
export function readNpy(bytes: Uint8Array, name: string): Table | undefined {
  if (!isNpy(bytes)) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const cutShort = new InputError(`${name} is cut short.`);
  if (bytes.length < 12) throw cutShort;
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 10_000)));
  const [, order = "", type = ""] = /'descr':\s*'([<>|=])(\w+)'/.exec(header) ?? [];
  const read = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
  if (!read)
    throw new InputError(
      `${name} holds ${type ? `values of type ${shown(type)}` : "records"}; save an array of float64 instead.`,
    );
  const shapeText = /'shape':\s*\(([\d\s,L]*)\)/.exec(header)?.[1] ?? "";
  const shape = (shapeText.match(/\d+/g) ?? []).map(Number);
  const flat = shape.length === 1 && shape[0] % 2 === 0;
  if (shape.length !== 2 && !flat)
    throw new InputError(`${name} has the shape (${shapeText}); it must have one row for each point.`);

  const [count, width] = flat ? [shape[0] / 2, 2] : shape;
  checkWidth(width, 1);
  const size = Number(type[1]);
  if (width === 0 || start + count * width * size > bytes.length) throw cutShort;
  const [rowStep, columnStep] = !flat && /'fortran_order':\s*True/.test(header) ? [1, count] : [width, 1];
  return {
    names: undefined,
    width,
    notes: flat ? ["Read one flat list of numbers as x, y, x, y, …"] : [],
    forEachRow(visit) {
      const cell = (row: number, column: number): number =>
        read(view, start + size * (row * rowStep + column * columnStep), order !== ">");
      for (let row = 0; row < count; row++) {
        const cells: number[] = [];
        for (let column = 0; column < width; column++) cells.push(cell(row, column));
        if (!visit(cells, row + 1)) return;
      }
    },
  };
}
