// NumPy's .npy files: a header that is a Python literal, then the array's bytes.
import { InputError, shown } from "../../../geometry/errors";
import { zipped } from "../code/matrices";
import { checkWidth } from "../model/faults";
import { FLAT_NOTE, mapped, repeatable, type Row, type Table } from "../model/geometry";
import { startsWith } from "../text/decode";
import { viewOf } from "./archives";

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

/** An array of one dimension is cut into rows of `flatWidth`. */
export function readNpy(bytes: Uint8Array, name: string, flatWidth = 2): Table {
  const view = viewOf(bytes);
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
  const flat = shape.length === 1 && shape[0] % flatWidth === 0;
  if (shape.length !== 2 && !flat)
    throw new InputError(`${name} has the shape (${shapeText}); it must have one row for each point.`);

  const [count, width] = flat ? [shape[0] / flatWidth, flatWidth] : shape;
  checkWidth(width, 1);
  const size = Number(type[1]);
  if (width === 0 || start + count * width * size > bytes.length) throw cutShort;
  const [rowStep, columnStep] = !flat && /'fortran_order':\s*True/.test(header) ? [1, count] : [width, 1];
  const rows = repeatable(function* (): Generator<Row> {
    for (let row = 0; row < count; row++) {
      const cells: number[] = [];
      for (let column = 0; column < width; column++)
        cells.push(read(view, start + size * (row * rowStep + column * columnStep), order !== ">"));
      yield { cells, line: row + 1 };
    }
  });
  return { names: undefined, width, rows, flat, notes: flat ? [FLAT_NOTE] : [], unit: "row" };
}

/** `np.savez(file, x=…, y=…)`. */
export function readNpyColumns(arrays: readonly Uint8Array[], names: readonly string[], name: string): Table {
  const columns = arrays.map((bytes, i) => {
    const { width, rows } = readNpy(bytes, `${names[i]} in ${name}`, 1);
    if (width !== 1) throw new InputError(`${shown(names[i])} in ${name} must have one number for each point.`);
    return { name: names[i], cells: mapped(rows, ({ cells: [cell], line }) => ({ cell, line })) };
  });
  return { ...zipped(columns), unit: "row" };
}
