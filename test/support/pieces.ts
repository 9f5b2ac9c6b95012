/** What a writer's pieces, of text or of bytes, come to in a file. */
export const textOf = (pieces) => Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))).toString();
