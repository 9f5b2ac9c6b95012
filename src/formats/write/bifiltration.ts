// A bifiltration as RIVET's firep or as Kerber and Lesnick's scc2020. Both have a row "r² −k ; faces" for each cell,
// from the highest dimension down, and number the faces from 0.
import { type Bifiltration, type Cells, countOf } from "../../geometry/applications/multicover/bifiltration";
import { NUMBER_BYTES, writeAscii, writePlain, writeWhole } from "./digits";

const PIECE_BYTES = 1 << 18;
/** A double has up to 324 zeros when it is written without an exponent. */
const GRADE_BYTES = 324 + 2 * NUMBER_BYTES;
const FACE_BYTES = 12;
const RECENT = 1024;
const [SPACE, NEWLINE] = [0x20, 0x0a];

export function* bifiltrationPieces(cells: Bifiltration, format: "firep" | "scc2020"): Generator<string | Uint8Array> {
  const blocks = [...cells].reverse();
  const sizes = blocks.map(countOf).join(" ");
  // In both, the last block has no rows. So scc2020 ends with an empty one, and the 0-cells keep their grades.
  yield format === "firep" ? `firep\nsquared radius\nminus k\n${sizes}\n` : `scc2020\n2\n${sizes} 0\n`;
  for (const some of blocks.slice(0, format === "firep" ? 2 : 3).flat()) {
    for (let cell = 0; cell < some.count;) {
      const [piece, next] = rowsFrom(some, cell);
      yield piece;
      cell = next;
    }
  }
}

/** About a piece's worth of rows, and the cell that follows them. */
function rowsFrom({ count, order, squares, starts, faces }: Cells, first: number): [Uint8Array, number] {
  const mostBytes = (end: number): number => GRADE_BYTES + FACE_BYTES * (starts[end] - starts[end - 1]);
  const out = new DataView(new ArrayBuffer(Math.min(PIECE_BYTES, GRADE_BYTES * count) + mostBytes(first + 1)));
  const middle = ` -${order} ;`;
  // Cells that are near each other often enter together, so the text of recent grades is copied.
  const lowBits = new Int32Array(squares.buffer);
  const recentSquares = new Float64Array(RECENT);
  const [gradeStarts, gradeLengths] = [new Int32Array(RECENT), new Int32Array(RECENT)];
  let at = 0;
  let cell = first;
  for (; cell < count && at + mostBytes(cell + 1) <= out.byteLength; cell++) {
    const slot = lowBits[2 * cell] & (RECENT - 1);
    const from = gradeStarts[slot];
    const length = gradeLengths[slot];
    if (length > 0 && recentSquares[slot] === squares[cell]) {
      for (let i = 0; i < length; i += 4) out.setInt32(at + i, out.getInt32(from + i));
    } else {
      recentSquares[slot] = squares[cell];
      gradeStarts[slot] = at;
      gradeLengths[slot] = writeAscii(out, writePlain(out, at, squares[cell]), middle) - at;
    }
    at += gradeLengths[slot];
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      out.setUint8(at, SPACE);
      at = writeWhole(out, at + 1, faces[i]);
    }
    out.setUint8(at++, NEWLINE);
  }
  return [new Uint8Array(out.buffer, 0, at), cell];
}
