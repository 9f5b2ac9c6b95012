// What column names mean.

/** Pairs of names for x and y. The last are angles on the globe. */
const AXES: readonly (readonly [RegExp, RegExp])[] = [
  [/^xs?$/, /^ys?$/],
  [/^e(?:ast(?:ing)?s?)?$/, /^n(?:orth(?:ing)?s?)?$/],
  [/^(?:lon|long|lng|longitude?s?)$/, /^(?:lat|latitude?s?)$/],
];

/** A name in lower case, without quotes or a unit in brackets. */
export function bareName(name: string): string {
  return name
    .slice(0, 200)
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/^[\s"'*`#]+|[\s"'*`:]+$/g, "")
    .toLowerCase();
}

/** "pos_x", "x1", "INTPTLAT" and "decimalLatitude" each have two words. */
function wordsOf(name: string): string[] {
  return bareName(
    name
      .slice(0, 200)
      .replace(/([a-z])([A-Z\d])|([A-Z])(\d)/g, "$1$3 $2$4")
      .replace(/(?<=[a-z]{3})(lat|long?)$/i, " $1")
      .replace(/^([xy])(?=coord|pos)/i, "$1 "),
  ).split(/[^\p{L}\d]+/u);
}

/** Every pair of columns whose names say x and y. Whole names count before names that only contain the word. */
export function namedPairs(names: readonly string[]): [number, number][] {
  const words = names.map(wordsOf);
  const pairs: [number, number][] = [];
  const whole = ([x]: [number, number]): boolean => words[x].length === 1;
  for (const [xWord, yWord] of AXES) {
    // Two names make a pair when they are the same but for that word.
    const rests = (word: RegExp): [string, number][] =>
      words.flatMap((list, column) =>
        list.some((one) => word.test(one))
          ? [[list.filter((one) => !word.test(one)).join(" "), column] as [string, number]]
          : [],
      );
    const ys = rests(yWord).slice(0, 20);
    for (const [rest, x] of rests(xWord).slice(0, 20)) {
      for (const [other, y] of ys) if (other === rest && x !== y) pairs.push([x, y]);
    }
  }
  return pairs.some(whole) ? pairs.filter(whole) : pairs;
}

export function isLongitude(name: string): boolean {
  return wordsOf(name).some((word) => AXES[2][0].test(word));
}

export function isLatitude(name: string): boolean {
  return wordsOf(name).some((word) => AXES[2][1].test(word));
}

export function isIndexName(name: string): boolean {
  return /^(?:id|idx|index|row|no\.?|nr\.?|number|fid|objectid|unnamed: 0)$/.test(bareName(name));
}

export function namesCoordinates(cells: readonly string[]): boolean {
  return namedPairs(cells).length > 0;
}
