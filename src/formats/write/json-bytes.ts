// JSON as bytes. A large diagram is millions of small values, and making a string of each would take several times as
// long as computing it. So the writers of its long lists put each item together from these parts.
import type { Point } from "../../geometry/types";
import { NUMBER_BYTES, writeAscii, writeNumber, writeWhole } from "./digits";

const COMMA = 0x2c;
const OPEN = 0x5b;
const CLOSE = 0x5d;

const encoder = new TextEncoder();

/** ASCII that is written often, four letters at a time. */
export class Phrase {
  readonly length: number;
  readonly words: Int32Array;

  constructor(text: string) {
    const bytes = new DataView(new ArrayBuffer(text.length + 3));
    this.length = writeAscii(bytes, 0, text);
    this.words = new Int32Array(Math.ceil(text.length / 4)).map((_, i) => bytes.getInt32(4 * i, true));
  }
}

export class JsonBytes {
  length = 0;
  private room = 0;
  private bytes = new DataView(new ArrayBuffer(0));

  /** Hands over what has been written, and starts again. */
  take(): Uint8Array {
    const taken = new Uint8Array(this.bytes.buffer.slice(0, this.length));
    this.length = 0;
    return taken;
  }

  /** Any text, as it is. */
  text(text: string): void {
    const bytes = this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, new Uint8Array(bytes.buffer, this.length)).written;
  }

  phrase({ words, length }: Phrase): void {
    const bytes = this.reserve(length + 3);
    for (let i = 0, at = this.length; i < words.length; i++, at += 4) bytes.setInt32(at, words[i], true);
    this.length += length;
  }

  number(value: number | null): void {
    const bytes = this.reserve(NUMBER_BYTES);
    const isFinite = value !== null && Number.isFinite(value);
    this.length = isFinite ? writeNumber(bytes, this.length, value) : writeAscii(bytes, this.length, "null");
  }

  /** A list of the numbers of sites. */
  sites(sites: readonly number[]): void {
    const bytes = this.reserve(9 * sites.length + 5);
    let at = this.length;
    bytes.setUint8(at++, OPEN);
    for (let i = 0; i < sites.length; i++) {
      if (i > 0) bytes.setUint8(at++, COMMA);
      at = writeWhole(bytes, at, sites[i]);
    }
    bytes.setUint8(at, CLOSE);
    this.length = at + 1;
  }

  /** Its coordinates must be finite. */
  point(point: Point): void {
    const bytes = this.reserve(2 * NUMBER_BYTES + 3);
    bytes.setUint8(this.length, OPEN);
    const comma = writeNumber(bytes, this.length + 1, point[0]);
    bytes.setUint8(comma, COMMA);
    const end = writeNumber(bytes, comma + 1, point[1]);
    bytes.setUint8(end, CLOSE);
    this.length = end + 1;
  }

  list<Item>(items: readonly Item[], write: ItemWriter<Item>): void {
    this.reserve(1).setUint8(this.length++, OPEN);
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.reserve(1).setUint8(this.length++, COMMA);
      write(items[i], this);
    }
    this.reserve(1).setUint8(this.length++, CLOSE);
  }

  private reserve(count: number): DataView<ArrayBuffer> {
    if (this.length + count > this.room) this.grow(2 * (this.length + count));
    return this.bytes;
  }

  private grow(room: number): void {
    const larger = new Uint8Array(room);
    larger.set(new Uint8Array(this.bytes.buffer, 0, this.length));
    this.bytes = new DataView(larger.buffer);
    this.room = room;
  }
}

/** Writes just what JSON.stringify would. */
export type ItemWriter<Item> = (item: Item, out: JsonBytes) => void;

export const writePoint: ItemWriter<Point> = (point, out) => out.point(point);
