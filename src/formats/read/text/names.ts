// What column names mean. Names are compared in lower case and without accents.

const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(" ", "|")})$`);

interface Axes {
  readonly x: RegExp;
  readonly y: RegExp;
  readonly geographic?: true;
  /** Where a table has several pairs of names, the lowest rank counts. */
  readonly rank: number;
}

/** The ranks of a pair. A name such as `pos_x` only contains the word; `Länge` and `Breite` are also length and width. */
export const [WHOLE, AMBIGUOUS] = [0, 3];
const [CONTAINED, TRANSLATED] = [1, 2];

const AXES: readonly Axes[] = [
  { x: /^xs?$/, y: /^ys?$/, rank: WHOLE },
  { x: /^e(?:ast(?:ing)?s?)?$/, y: /^n(?:orth(?:ing)?s?)?$/, rank: WHOLE },
  { x: /^(?:lon|long|lng|longitude?s?)$/, y: /^(?:lat|latitude?s?)$/, geographic: true, rank: WHOLE },
  {
    x: words("rechtswert ostwert ost oost øst est este leste ita"),
    y: words("hochwert nordwert nord noord norr norte pohjoinen"),
    rank: TRANSLATED,
  },
  {
    x: words(
      "lons lngs longs longitudine lae?ngengrad lengtegraad l(?:e|æ)ngdegrad pituusaste hosszusagi boylam bujur долгота довгота μηκος 经度 經度 経度 경도",
    ),
    y: words(
      "lats latitudine breitengrad breedtegraad breddegrad leveysaste szelessegi enlem lintang широта πλατος 纬度 緯度 위도",
    ),
    geographic: true,
    rank: TRANSLATED,
  },
  {
    x: words("lae?nge lengte d(?:ł|l)ugosc delka dlzka hosszusag duzina dolzina"),
    y: words("breite breedte szerokosc sirka szelesseg sirina"),
    geographic: true,
    rank: AMBIGUOUS,
  },
];

/** A name in lower case, without quotes or a unit in brackets. */
export function bareName(name: string): string {
  return name
    .slice(0, 200)
    .replace(/^\s*\((.*)\)\s*$/, "$1")
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/^[\s"'*`#]+|[\s"'*`:]+$/g, "")
    .toLowerCase();
}

/** "pos_x", "x1", "INTPTLAT" and "decimalLatitude" each have two words. */
export function wordsOf(name: string): string[] {
  return bareName(
    name
      .slice(0, 200)
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .normalize()
      .replace(/([a-z])([A-Z\d])|([A-Z])(\d)/g, "$1$3 $2$4")
      .replace(/(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/g, " ")
      .replace(/(?<=[a-z]{3})(lat|long?)$/i, " $1")
      .replace(/^([xy])(?=coord|pos)/i, "$1 "),
  ).split(/[^\p{L}\d]+/u);
}

export interface NamedPair {
  readonly columns: readonly [x: number, y: number];
  readonly rank: number;
}

/** The pairs of columns whose names say x and y, of the best rank that there is. */
export function namedPairs(names: readonly string[]): NamedPair[] {
  const lists = names.map(wordsOf);
  // Two names make a pair when they are the same but for that word.
  const rests = (word: RegExp): { rest: string; column: number }[] =>
    lists
      .flatMap((list, column) =>
        list.some((one) => word.test(one)) ? [{ rest: list.filter((one) => !word.test(one)).join(" "), column }] : [],
      )
      .slice(0, 20);
  const pairs = AXES.flatMap(({ x, y, rank }) => {
    const xs = rests(x);
    return (xs.length > 0 ? rests(y) : []).flatMap((second) =>
      xs
        .filter(({ rest, column }) => rest === second.rest && column !== second.column)
        .map(({ column }): NamedPair => ({
          columns: [column, second.column],
          rank: lists[column].length === 1 ? rank : Math.max(rank, CONTAINED),
        })),
    );
  });
  const best = Math.min(...pairs.map(({ rank }) => rank));
  return pairs.filter(({ rank }) => rank === best);
}

export const namesCoordinates = (cells: readonly string[]): boolean => namedPairs(cells).length > 0;

const hasWord = (name: string, axis: "x" | "y", among: readonly Axes[]): boolean =>
  wordsOf(name).some((word) => among.some((axes) => axes[axis].test(word)));
const GEOGRAPHIC = AXES.filter(({ geographic }) => geographic);

export const isLongitude = (name: string): boolean => hasWord(name, "x", GEOGRAPHIC);
export const isLatitude = (name: string): boolean => hasWord(name, "y", GEOGRAPHIC);
export const namesAxis = (name: string): boolean => hasWord(name, "x", AXES) || hasWord(name, "y", AXES);

/** The axes in the order that one name gives them, as "lat, lon", "LngLat", "Location (lat/long)" and "xy" do. */
export function orderIn(name: string): readonly [string, string] | undefined {
  const parts = wordsOf(
    name
      .replace(/[()[\]]/g, " ")
      .replace(/(?<=lat|lon|lng|long)s\b/gi, "")
      .replace(/(lat|long?|lng)(?=lat|lon|lng)/gi, "$1 ")
      .replace(/(?<![a-z])(x|y)(?=[xy](?![a-z]))/gi, "$1 "),
  );
  for (const { x, y, geographic } of AXES) {
    const [first, second] = [x, y].map((axis) => parts.findIndex((word) => axis.test(word)));
    const [across, up] = geographic ? ["lon", "lat"] : ["x", "y"];
    if (first >= 0 && second >= 0) return first < second ? [across, up] : [up, across];
  }
  return undefined;
}

export function isIndexName(name: string): boolean {
  return /^(?:id|idx|index|row|no\.?|nr\.?|number|fid|objectid|unnamed: 0)$/.test(bareName(name));
}

const SLOPE = /^(?:slopes?|gradient|steigung|pente|pendiente|m)$/;
const INTERCEPT = /^(?:intercepts?|offset|bias|const(?:ant)?|(?:y)?achsenabschnitt|ordonnee|ordenada)$/;
/** As in `slope_se`. */
const STATISTIC = /[\W_](?:se|sd|std\w*|err\w*|p|pval\w*|ci\w*|lo\w*|hi\w*|upper)$|^(?:se|sd|std|err)[\W_]/;
const columnsWith = (names: readonly string[], word: RegExp): number[] =>
  names.flatMap((name, column) => (wordsOf(name).some((one) => word.test(one)) ? [column] : []));

/** The columns a, b or a, b, c of lines and planes, as far as their names say. `others` could be any of them. */
export function namedCoefficients(names: readonly string[], others: readonly number[]): number[] | undefined {
  const bare = names.map(bareName);
  const [a, b, c] = ["a", "b", "c"].map((role) => bare.indexOf(role));
  if (a >= 0 && b >= 0) return c >= 0 ? [a, b, c] : [a, b];
  const free = (column: number): boolean => others.includes(column);
  // "m" is a slope only as a whole name; in "height m" it is a unit.
  let slopes = columnsWith(names, SLOPE).filter(
    (column) => free(column) && !/.\bm$|_m$/.test(bare[column]) && !STATISTIC.test(bare[column]),
  );
  let intercepts = columnsWith(names, INTERCEPT).filter((column) => free(column) && !STATISTIC.test(bare[column]));
  if (intercepts.length === 0 && slopes.length === 1) intercepts = [b, c].filter(free).slice(0, 1);
  if (intercepts.length === 0 && slopes.length > 0) intercepts = others.filter((column) => !slopes.includes(column));
  else if (slopes.length === 0) slopes = others.filter((column) => !intercepts.includes(column));
  if (intercepts.length !== 1 || slopes.length < 1 || slopes.length > 2) return undefined;
  const yFirst = namedPairs(slopes.map((column) => names[column])).some(({ columns }) => columns[0] === 1);
  return [...(yFirst ? slopes.reverse() : slopes), ...intercepts];
}
