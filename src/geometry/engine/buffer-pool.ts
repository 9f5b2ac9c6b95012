// Memory for pieces that must wait their turn. Writing fresh pages costs a quarter as much as walking the tile does,
// so the memory is used again and again.
import type { Piece } from "./assembly";

export class BufferPool {
  private readonly free: ArrayBuffer[] = [];

  /** A new buffer has room for a piece this many times as large as its first. */
  constructor(private readonly room = 2) {}

  /** A copy of a piece, whose arrays share one buffer. */
  keep({ edges, unfinished }: Piece): Piece {
    const arrays = [edges.origin, edges.site, edges.next, edges.spoke];
    const bytes = arrays.reduce((total, array) => total + array.byteLength, 0);
    const last = this.free.pop();
    const buffer = last && last.byteLength >= bytes ? last : new ArrayBuffer(this.room * bytes);
    let offset = 0;
    const [origin, site, next, spoke] = arrays.map((array) => {
      const copy = new Int32Array(buffer, offset, array.length);
      copy.set(array);
      offset += array.byteLength;
      return copy;
    });
    return { edges: { ...edges, origin, site, next, spoke }, unfinished };
  }

  putBack(buffer: ArrayBuffer): void {
    this.free.push(buffer);
  }
}

/** The buffer of a piece that a pool has kept. */
export function bufferOf({ edges }: Piece): ArrayBuffer {
  return edges.origin.buffer as ArrayBuffer;
}
