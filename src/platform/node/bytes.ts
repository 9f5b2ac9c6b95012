import { deflateSync, inflateSync } from "node:zlib";

export const toBase64 = (array: ArrayBufferView): string =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64");

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => new Uint8Array(Buffer.from(text, "base64"));

/** In zlib's format. */
export const deflate = (text: string): Uint8Array => deflateSync(text);

/** Throws if the bytes are damaged, or hold more than `limit` bytes. */
export const inflate = (bytes: Uint8Array, limit: number): string =>
  inflateSync(bytes, { maxOutputLength: limit }).toString();
