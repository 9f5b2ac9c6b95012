// Latitudes and longitudes as people write them: 40.5° N, W74, 40°30'15"N, 40 30.25 N, 40d30m15s.

export type Axis = "longitude" | "latitude";

export interface Angle {
  readonly degrees: number;
  /** Known if there is a hemisphere letter. */
  readonly axis: Axis | undefined;
}

/** "O" is left out: it is east in German and Dutch, and west in French, Spanish and Italian. */
const HEMISPHERES: Partial<Record<string, readonly [Axis, number]>> = {
  n: ["latitude", 1],
  s: ["latitude", -1],
  e: ["longitude", 1],
  w: ["longitude", -1],
};
const HEMISPHERE = "[Nn]orth|[Ss]outh|[Ee]ast|[Ww]est|NORTH|SOUTH|EAST|WEST|[NSEW]";
const WHOLE_HEMISPHERE = new RegExp(`^(?:${HEMISPHERE})$`, "i");
const PART = String.raw`\d{1,3}(?:[.,]\d{1,20})?`;
const DEGREE = "[°º˚]|deg|d";
const MINUTE = "['′’´]|m";
const SECOND = `["″”]|['′’´]{2}|s`;
const ANGLE = new RegExp(
  String.raw`^(${HEMISPHERE})? ?([-+−])?(${PART})` +
    String.raw`(?:(?: ?(?:${DEGREE}) {0,2}|[ :-])(${PART})` +
    String.raw`(?:(?: ?(?:${MINUTE}) {0,2}|[ :-])(${PART}) ?(?:${SECOND})?| ?(?:${MINUTE}))?| ?(?:${DEGREE}))?` +
    String.raw` ?(${HEMISPHERE})?$`,
);

export const hemisphereOf = (word: string): readonly [Axis, number] | undefined =>
  WHOLE_HEMISPHERE.test(word) ? HEMISPHERES[word[0].toLowerCase()] : undefined;

/** Undefined for a plain number, and for anything that could not be an angle on the globe. */
export function parseAngle(cell: string): Angle | undefined {
  const text = cell.length < 60 ? cell.trim().replace(/\s/g, " ") : "";
  const match = ANGLE.exec(text);
  if (!match) return undefined;
  const [, before, sign, ...rest] = match as (string | undefined)[];
  const after = rest.pop();
  const letter = before ?? after;
  // Without a letter or a degree sign, "10:30" is a time and "40 30" is two numbers.
  if (letter === undefined ? !/[°º˚]|d.*[m']/.test(text) : (before && after) || /[-−]/.test(sign ?? ""))
    return undefined;
  const size = fromSexagesimal(rest.filter((part) => part !== undefined));
  const [axis, direction] = hemisphereOf(letter ?? "") ?? [undefined, sign === undefined || sign === "+" ? 1 : -1];
  return size <= (axis === "latitude" ? 90 : 360) ? { degrees: direction * size + 0, axis } : undefined;
}

/** Degrees, and perhaps minutes and seconds, as the nearest double. NaN unless they are such. */
export function fromSexagesimal(parts: readonly string[]): number {
  const [last, fraction = ""] = parts[parts.length - 1].split(/[.,]/);
  const wholes = [...parts.slice(0, -1), last].map(Number);
  if (!wholes.every((whole, i) => Number.isInteger(whole) && whole >= 0 && (i === 0 || whole <= 60))) return NaN;
  const units = wholes.reduce((sum, whole) => 60 * sum + whole);
  if (parts.length === 1) return Number(`${units}.${fraction}`);
  // Both sides are whole numbers, and exact with up to nine decimals, so only the division rounds.
  return Number(`${units}${fraction}`) / (60 ** (parts.length - 1) * 10 ** fraction.length);
}

/** A latitude and a longitude in one text, in either order, such as `40.5° N, 74° W`. Gives the two texts. */
export function splitAngles(text: string): [string, string] | undefined {
  if (text.length > 100 || !/[NSEW°º˚]|th/.test(text)) return undefined;
  for (const { index, 0: gap } of text.matchAll(/\s*[,;/]\s*|\s+|(?<=[NS])(?=\d)/g)) {
    const halves: [string, string] = [text.slice(0, index), text.slice(index + gap.length)];
    const [first, second] = halves.map(parseAngle);
    if (!first || !second) continue;
    const lettered = first.axis && second.axis && first.axis !== second.axis;
    if (lettered || (!first.axis && !second.axis)) return halves;
  }
  return undefined;
}
