// Lengths and areas on the Earth, to four digits and in a unit that suits them.

const digits = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 4 });

export function lengthText(km: number): string {
  return km >= 1 || km === 0 ? `${digits(km)} km` : km >= 1e-3 ? `${digits(1e3 * km)} m` : `${digits(1e6 * km)} mm`;
}

export function earthAreaText(squareKm: number): string {
  return squareKm >= 0.01 ? `${digits(squareKm)} km²` : `${digits(1e6 * squareKm)} m²`;
}
