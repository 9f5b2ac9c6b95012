import { Unzlib, zlibSync } from "fflate";

/** So many bytes at a time keep both a call's arguments and what one step inflates small. */
const STEP = 1 << 13;

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += STEP)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + STEP)) as string;
  return btoa(text);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text.replace(/[^A-Za-z\d+/]/g, ""));
  return new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
}

export const deflate = (text: string): Uint8Array => zlibSync(new TextEncoder().encode(text));

export function inflate(bytes: Uint8Array, limit: number): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let [text, size] = ["", 0];
  const stream = new Unzlib((part, isLast) => {
    if ((size += part.length) > limit) throw new RangeError("The text is over its limit.");
    text += decoder.decode(part, { stream: !isLast });
  });
  for (let at = 0; at === 0 || at < bytes.length; at += STEP)
    stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  return text;
}
