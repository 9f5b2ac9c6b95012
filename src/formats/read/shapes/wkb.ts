// Well-known binary, in its ISO form and in PostGIS's. The libraries for it need Node's Buffer, which a browser lacks.
import type { PlainGeometry } from "./features";

const TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"];
/** PostGIS sets these bits of the type. ISO adds 1,000 to it for Z, 2,000 for M, and 3,000 for both. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

/** Undefined unless the digits are exactly one geometry. */
export function parseWkb(hexadecimal: string): PlainGeometry | undefined {
  const bytes = new Uint8Array(hexadecimal.length / 2).map((_, i) => parseInt(hexadecimal.slice(2 * i, 2 * i + 2), 16));
  const view = new DataView(bytes.buffer);
  let at = 0;
  const skip = (count: number): number => (at += count) - count;

  const geometry = (): PlainGeometry => {
    const isLittle = view.getUint8(skip(1)) === 1;
    const word = (): number => view.getUint32(skip(4), isLittle);
    const list = <Item>(read: () => Item): Item[] => {
      const items: Item[] = [];
      for (let left = word(); left > 0; left--) items.push(read());
      return items;
    };
    const code = word();
    const [thousands, kind] = [Math.floor((code & 0xffff) / 1000), (code & 0xffff) % 1000];
    if (kind < 1 || kind > TYPES.length || thousands > 3) throw new RangeError("There is no such type.");
    if (code & HAS_SRID) skip(4);
    const extra = Number((code & HAS_Z) !== 0 || thousands % 2 === 1) + Number((code & HAS_M) !== 0 || thousands > 1);
    const position = (): number[] => [
      view.getFloat64(skip(8), isLittle),
      view.getFloat64(skip(8 + 8 * extra), isLittle),
    ];

    const type = TYPES[kind - 1];
    if (type === "Point") return { type, coordinates: position() };
    if (type === "LineString") return { type, coordinates: list(position) };
    if (type === "Polygon") return { type, coordinates: list(() => list(position)) };
    const geometries = list(geometry);
    if (type === "GeometryCollection") return { type, geometries };
    if (geometries.some((member) => `Multi${member.type}` !== type))
      throw new RangeError("A member is of another type.");
    return { type, coordinates: geometries.map(({ coordinates }) => coordinates) };
  };

  try {
    const whole = geometry();
    return at === bytes.length ? whole : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
