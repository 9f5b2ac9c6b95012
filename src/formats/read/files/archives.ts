// Unpacks gzip and zip, within the same limit as any file. fflate does not test their checksums, so that is done here.
import CRC32 from "crc-32";
import { Gunzip, unzipSync } from "fflate";
import { InputError } from "../../../geometry/errors";
import { checkSize } from "../model/faults";
import { startsWith } from "../text/decode";

/** So little is unpacked at a time that the limit is never passed by much. */
const STEP = 1 << 14;

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, "\x1f\x8b");
export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06");
export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const damaged = (name: string, what: string): InputError =>
  new InputError(`${name} is ${what} that is damaged or cut short.`);

function unpacking<Value>(failure: InputError, unpack: () => Value): Value {
  try {
    return unpack();
  } catch (error) {
    throw error instanceof InputError ? error : failure;
  }
}

export function gunzip(bytes: Uint8Array, name: string): Uint8Array {
  const failure = damaged(name, "a gzip file");
  const pieces: Uint8Array[] = [];
  let [size, checksum] = [0, 0];
  const stream = new Gunzip((piece) => {
    checkSize(`${name}, once unpacked,`, (size += piece.length));
    checksum = CRC32.buf(piece, checksum);
    pieces.push(piece);
  });
  // A file may be several, one after another. Each ends with its checksum and its length.
  const endMember = (end: number): void => {
    if (viewOf(bytes).getInt32(end - 8, true) !== checksum) throw failure;
    checksum = 0;
  };
  stream.onmember = endMember;
  unpacking(failure, () => {
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    endMember(bytes.length);
  });
  const whole = new Uint8Array(size);
  for (let at = size, piece; (piece = pieces.pop());) whole.set(piece, (at -= piece.length));
  return whole;
}

export class Zip {
  /** The files in it, without folders and what macOS adds. */
  readonly members: string[] = [];
  private readonly checksums = new Set<number>();
  private readonly failure: InputError;
  private unpacked = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly name: string,
  ) {
    this.failure = damaged(name, "a zip archive");
    let count = 0;
    const list = ({ name: member }: { name: string }): boolean => {
      if (++count > bytes.length / 46) throw this.failure;
      if (!/\/$|^__MACOSX\/|(?:^|\/)\.[^/.]/.test(member)) this.members.push(member);
      return false;
    };
    unpacking(this.failure, () => unzipSync(bytes, { filter: list }));
    // The directory at the end has an entry for each file, with its checksum 16 bytes in.
    for (let at = bytes.length - 46; at >= 0 && count > 0; at--) {
      if (bytes[at] !== 0x50 || !startsWith(bytes, "PK\x01\x02", at)) continue;
      this.checksums.add(viewOf(bytes).getInt32(at + 16, true));
      count--;
    }
  }

  /** Names are compared without regard to case. */
  read(member: string): Uint8Array | undefined {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name.toLowerCase() !== member.toLowerCase()) return false;
      checkSize(`${this.name}, once unpacked,`, (this.unpacked += originalSize));
      return true;
    };
    const content = Object.values(unpacking(this.failure, () => unzipSync(this.bytes, { filter }))).at(0);
    if (content && !this.checksums.has(CRC32.buf(content))) throw this.failure;
    return content;
  }
}
