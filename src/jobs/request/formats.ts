export const MAP_FORMATS = ["summary", "json", "geojson", "svg", "csv", "png", "html"] as const;
export const BIFILTRATION_FORMATS = ["firep", "scc2020"] as const;
export const FORMATS = [...MAP_FORMATS, ...BIFILTRATION_FORMATS] as const;
export type Format = (typeof FORMATS)[number];

export const isBifiltration = (format: Format): format is (typeof BIFILTRATION_FORMATS)[number] =>
  BIFILTRATION_FORMATS.some((one) => one === format);
