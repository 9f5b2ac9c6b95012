// Checks the form of a level file.
import { Duplicates } from "../../exact/duplicates";
import { planesOfRows } from "../../exact/planes";
import type { LevelClaim } from "../claims/claim";
import { type Fields, isFields } from "../../shapes/values";
import { badSite, ClaimError, isIndex, isList, listAt, malformed, siteLists } from "./fields";

export function parseLevel(file: Fields): LevelClaim {
  const { dimension, k } = file;
  if (dimension !== 2 && dimension !== 3) throw malformed("$.dimension", dimension, "2 or 3");
  const numbersAt = (path: string, value: unknown): number[] => {
    if (isList(value) && value.length === dimension && value.every(Number.isFinite)) return value as number[];
    throw new ClaimError(path, `must be a list of ${dimension} finite numbers`);
  };
  const objectsAt = (name: string): Fields[] =>
    listAt(`$.${name}`, file[name]).map((item, i) => {
      if (isFields(item)) return item;
      throw malformed(`$.${name}[${i}]`, item, "an object");
    });
  const rows = listAt("$.rows", file.rows).map((row, i) => numbersAt(`$.rows[${i}]`, row));
  if (!isIndex(k, rows.length))
    throw malformed("$.k", k, `a whole number from 0 up, and less than the number of rows, ${rows.length}`);
  const rowAt = (path: string, value: unknown): number => {
    if (isIndex(value, rows.length)) return value;
    throw badSite(path, value, rows.length);
  };

  const listed = objectsAt("vertices");
  const lists = siteLists(
    listed.length,
    (i) => listed[i].planes,
    (i) => `$.vertices[${i}].planes`,
    rows.length,
  );
  const vertices = listed.map(({ at }, i) => ({
    planes: [...lists.at(i)],
    at: at === undefined ? undefined : numbersAt(`$.vertices[${i}].at`, at),
  }));
  const planes = planesOfRows(Float64Array.from(rows.flatMap((row) => (dimension === 2 ? [row[0], 0, row[1]] : row))));
  const claim = {
    form: "level",
    dimension,
    rows: Float64Array.from(rows.flat()),
    planes,
    duplicates: new Duplicates(planes),
    k,
    vertices,
  } as const;
  if (dimension === 2)
    return {
      ...claim,
      pieces: listAt("$.pieces", file.pieces).map((row, i) => rowAt(`$.pieces[${i}]`, row)),
      edges: [],
      faces: undefined,
    };

  const edges = objectsAt("edges").map(({ from, to, left, right, fold }, i) => {
    const path = `$.edges[${i}]`;
    const end = (name: string, value: unknown): number | null => {
      if (value === null || isIndex(value, vertices.length)) return value;
      throw malformed(`${path}.${name}`, value, "null or a vertex's number");
    };
    if (fold !== "ridge" && fold !== "valley") throw malformed(`${path}.fold`, fold, '"ridge" or "valley"');
    return {
      from: end("from", from),
      to: end("to", to),
      left: rowAt(`${path}.left`, left),
      right: rowAt(`${path}.right`, right),
      ridge: fold === "ridge",
    };
  });
  const faces =
    file.faces === undefined
      ? undefined
      : objectsAt("faces").map((face, i) => ({
          plane: rowAt(`$.faces[${i}].plane`, face.plane),
          edges: listAt(`$.faces[${i}].edges`, face.edges).map((edge, j) => {
            if (isIndex(edge, edges.length)) return edge;
            throw malformed(`$.faces[${i}].edges[${j}]`, edge, "an edge's number");
          }),
        }));
  return { ...claim, pieces: [], edges, faces };
}
