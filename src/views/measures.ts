// Measures in words. Lengths and areas on the Earth have four digits, and a unit that suits them.

const digits = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 4 });

export function lengthText(km: number): string {
  return km >= 1 || km === 0 ? `${digits(km)} km` : km >= 1e-3 ? `${digits(1e3 * km)} m` : `${digits(1e6 * km)} mm`;
}

function earthAreaText(squareKm: number): string {
  return squareKm >= 0.01 ? `${digits(squareKm)} km²` : `${digits(1e6 * squareKm)} m²`;
}

export const distanceText = (distance: number, onGlobe: boolean): string =>
  onGlobe ? lengthText(distance) : String(Number(distance.toPrecision(4)));

export const areaText = (area: number, onGlobe: boolean): string =>
  onGlobe ? earthAreaText(area) : Number.isFinite(area) ? String(Number(area.toPrecision(6))) : "unbounded";

/** A share that is not quite all is never rounded up to it. */
export const shareText = (share: number): string =>
  `${share < 1 ? Math.min(99.99, Number((100 * share).toFixed(2))) : 100}%`;

const ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

export const ordinal = (number: number): string =>
  `${number}${ENDINGS[new Intl.PluralRules("en", { type: "ordinal" }).select(number)] ?? "th"}`;
