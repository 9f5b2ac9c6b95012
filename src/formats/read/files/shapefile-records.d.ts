// The package's own reader is asynchronous. These are the parts of it that parse one record.
declare module "shapefile/shp/*.js" {
  export default function parse(record: DataView): { type: string; coordinates: unknown };
}
