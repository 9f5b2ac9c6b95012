// What a notebook output stores, version 1: a command and its input, never the geometry. docs/extension.md has the format.
import * as v from "valibot";
import { deflate, fromBase64, inflate, toBase64 } from "#platform/bytes";
import type { Dataset } from "../formats/dataset";
import type { TextSource } from "../formats/read";
import { LIMITS } from "../formats/read/model/faults";
import { InputError, shown } from "../geometry/errors";
import type { Command } from "./request/command";
import type { Input } from "./request/input";

/** A larger input stays out of the notebook, which would lose its hot-exit backup at 10 MB. */
const MOST_STORED = 4_000_000;

const header = v.looseObject({
  version: v.literal(1),
  command: v.pipe(v.string(), v.maxLength(10_000)),
  /** Names this one output, and `series` all the outputs that its cell has had. */
  id: v.optional(v.string()),
  series: v.optional(v.string()),
  /** The files that were read, so that a change to one can be noticed. */
  files: v.optional(v.pipe(v.array(v.object({ path: v.string(), size: v.number() })), v.maxLength(3))),
  omitted: v.optional(v.boolean()),
});
export type Payload = v.InferOutput<typeof header>;

/** A command with its input, either as it was read or as it was stored. */
export type Job = { readonly command: Command } & ({ readonly input: Input } | { readonly payload: Payload });

const finite = v.pipe(v.number(), v.finite());
const packedText = v.object({ name: v.string(), deflated: v.string() });
const body = v.object({
  points: v.optional(v.union([v.array(v.pipe(v.array(finite), v.minLength(2), v.maxLength(4))), v.array(finite)])),
  weights: v.optional(v.array(finite)),
  labels: v.optional(v.array(v.union([v.string(), v.number(), v.boolean()]))),
  claim: v.optional(v.unknown()),
  boundary: v.optional(v.unknown()),
  claimText: v.optional(packedText),
  boundaryText: v.optional(packedText),
  table: v.optional(
    v.object({
      columns: v.pipe(v.array(v.string()), v.minLength(2), v.maxLength(4)),
      values: v.string(),
      weights: v.optional(v.object({ column: v.string(), values: v.string() })),
      labels: v.optional(v.object({ column: v.string(), values: v.array(v.string()) })),
      kept: v.optional(
        v.array(v.object({ column: v.string(), values: v.array(v.nullable(v.union([v.string(), finite]))) })),
      ),
      lines: v.string(),
      notes: v.array(v.string()),
    }),
  ),
});
export type Stored = v.InferOutput<typeof body> & Pick<Payload, "omitted">;

function checked<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, value, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const cause = issue.issues?.[0] ?? issue;
  const path = [issue, ...(cause === issue ? [] : [cause])].flatMap((one) => v.getDotPath(one) ?? []).join(".");
  if (path === "version" && Number(cause.input) > 1)
    throw new InputError(`This output has version ${shown(cause.input)}, which needs a newer extension.`);
  throw new InputError(
    `This output cannot be shown: ${path || "it"} ${cause.input === undefined ? "is missing" : `may not be ${shown(cause.input)}`}.`,
  );
}

export function parsePayload(value: unknown): Payload {
  return checked(header, value);
}

function bufferOf(base64: string, itemSize: number): ArrayBuffer {
  const { buffer, length } = fromBase64(base64);
  return buffer.slice(0, length - (length % itemSize));
}

export function storeInput({ data, claim, boundary }: Input, limit = MOST_STORED): Stored {
  if (
    (data?.values.byteLength ?? 0) > limit ||
    (claim?.content.length ?? 0) + (boundary?.content.length ?? 0) > 10 * limit
  )
    return { omitted: true };
  const stored: Stored = {
    claimText: claim && packed(claim),
    boundaryText: boundary && packed(boundary),
    table: data && {
      columns: [...data.columns],
      values: toBase64(data.values),
      weights: data.weights && { column: data.weights.column, values: toBase64(data.weights.values) },
      labels: data.labels && { column: data.labels.column, values: [...data.labels.values] },
      kept: data.kept?.map(({ column, values }) => ({ column, values: [...values] })),
      lines: toBase64(data.lines),
      notes: [...data.notes],
    },
  };
  // A notebook file gives each label and kept value an indented line of its own.
  const listed = (data?.lines.length ?? 0) * ((data?.labels ? 1 : 0) + (data?.kept?.length ?? 0));
  return JSON.stringify(stored).length + 10 * listed > limit ? { omitted: true } : stored;
}

export function restoreInput(payload: Payload): Input {
  if (payload.omitted)
    throw new InputError("The input was too large to keep in the notebook. Run the cell to explore the diagram again.");
  const stored = checked(body, payload);
  const data = stored.table ? unpack(stored.table) : stored.points && fromPoints(stored.points, stored);
  const kept = data?.kept?.find(({ values }) => values.length !== data.lines.length);
  for (const [name, column] of Object.entries({ weights: data?.weights, labels: data?.labels, "kept values": kept })) {
    if (column && column.values.length !== data?.lines.length)
      throw new InputError(`This output cannot be shown: it needs one of its ${name} for each point.`);
  }
  if (data && data.values.length !== data.lines.length * data.columns.length) {
    throw new InputError("This output cannot be shown: its points do not all have the same number of coordinates.");
  }
  const { claim, claimText, boundary, boundaryText } = stored;
  const given = claim === undefined ? undefined : { name: "the claim", content: JSON.stringify(claim) };
  return {
    data,
    claim: claimText ? unpacked(claimText, "claimText") : given,
    ...(boundary !== undefined && { boundary: { name: "the boundary", content: JSON.stringify(boundary) } }),
    ...(boundaryText && { boundary: unpacked(boundaryText, "boundaryText") }),
  };
}

type PackedText = v.InferOutput<typeof packedText>;

const packed = ({ name, content }: TextSource): PackedText => ({ name, deflated: toBase64(deflate(content)) });

function unpacked({ name, deflated }: PackedText, field: string): TextSource {
  try {
    return {
      name,
      content: inflate(fromBase64(deflated), LIMITS.bytes),
    };
  } catch {
    throw new InputError(`This output cannot be shown: ${field}.deflated is damaged.`);
  }
}

function unpack({ columns, values, weights, labels, kept, lines, notes }: NonNullable<Stored["table"]>): Dataset {
  return {
    columns,
    values: new Float64Array(bufferOf(values, 8)),
    weights: weights && { column: weights.column, values: new Float64Array(bufferOf(weights.values, 8)) },
    labels,
    ...(kept && { kept }),
    lines: new Int32Array(bufferOf(lines, 4)),
    notes,
  };
}

function fromPoints(points: number[][] | number[], { weights, labels }: Stored): Dataset {
  const width = Array.isArray(points[0]) ? points[0].length : 2;
  const ragged = points.some((point) => Array.isArray(point) && point.length !== width);
  return {
    columns: Array.from({ length: width }, (_, i) => `column ${i + 1}`),
    values: Float64Array.from(ragged ? [] : points.flat()),
    weights: weights && { column: "weights", values: Float64Array.from(weights) },
    labels: labels && { column: "labels", values: labels.map(String) },
    lines: new Int32Array(Array.isArray(points[0]) ? points.length : points.length >> 1),
    notes: [],
  };
}
