export const FORMATS = ["summary", "json", "geojson", "svg", "csv", "png", "html"] as const;
export type Format = (typeof FORMATS)[number];
