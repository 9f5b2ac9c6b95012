// What the names before brackets mean. A name that is in none of these lists is not understood.

const anyOf = (list: string): RegExp => new RegExp(`^(?:${list.trim().split(/\s+/).join("|")})$`, "i");

/** `np.asarray` gives "asarray", and `Vec::<f64>::new` gives "new". */
const lastOf = (name: string): string => /[\p{L}\d_$]*(?=!?$)/u.exec(name.replace(/<.*>/, ""))?.[0] ?? "";
/** `make_pair` and `ArrayList` each have two. */
const wordsOf = (name: string): string[] =>
  lastOf(name)
    .split(/_+|(?<=[a-z])(?=[A-Z])|\d+[dDfi]?/)
    .filter(Boolean);

const FLOAT = anyOf(String.raw`(?:long|big|cg|gl)?(?:float|double|real|decimal)(?:32|64|_t)? f(?:32|64) ft number mpf`);
const INTEGER = anyOf(String.raw`u?int(?:\d+|eger|p)?(?:_t)? [iu](?:\d+|size) long short size_t`);

/** Whether a word names a type of number, as in `(double)`, `np.float64(`, `static_cast<int>(` and `f64::from(`. */
export function numberType(name: string): "float" | "integer" | undefined {
  if (name.startsWith("-")) return undefined;
  const type =
    /_cast<(.*)>$/.exec(name)?.[1] ?? name.replace(/(?:\.valueOf|::from)$/, "").replace(/^\.to(?=[A-Z])/, "");
  return FLOAT.test(lastOf(type)) ? "float" : INTEGER.test(lastOf(type)) ? "integer" : undefined;
}

const COMPUTES = anyOf(`
  sqrt cbrt pow power exp log(?:2|10) ln abs a?(?:sin|cos|tan)h? arc(?:sin|cos|tan) atan hypot floor ceil round trunc mod
  fraction frac rational ratio polar rect radians degrees deg rad scaled? rotated? rotation translated? shift(?:ed)?
  transform(?:ed)? project(?:ed)? normali[sz]ed? negate multiply mul times divide div subtract dot cross cumsum diff
  flip(?:lr|ud)? roll mean lerp midpoint random rand randint uniform normal gauss linspace arange seq
  repeat rep tile map meshgrid`);

/** Whether the call is known to give other numbers than those in it. */
export const computes = (name: string): boolean =>
  name.startsWith("-") || wordsOf(name).some((word) => COMPUTES.test(word));

const HOLDS = anyOf(`
  c (?:as|nd|asany|ascontiguous)?array (?:s|m)?(?:vec|vector|matrix|mat) (?:as)?matrix list tuple (?:frozen)?set deque
  tensor constant series frame dataframe tibble table collection sequence stream slice dict map some box rbind vcat
  vstack stack sorted structure freeze values defaultdict`);
const GLUE = anyOf(
  "of from as to new make mutable immutable float double int uint big typed n xd xf data records rows ordered hash unmodifiable",
);

/** Whether the call only holds its values, as `np.array(…)`, `List.of(…)` and `vec![…]` do. */
export function isContainer(name: string): boolean {
  if (name === "" || numberType(name)) return true;
  const words = wordsOf(name.replace(/(?:\.|::)(?:of|from|new)$/, ""));
  // A list may be called Seq or Map, but the functions of those names compute.
  if (/^(?:Seq|\w*Map)$/.test(lastOf(name))) return true;
  return (
    words.some((word) => HOLDS.test(word)) &&
    words.every((word) => HOLDS.test(word) || GLUE.test(word)) &&
    !computes(name)
  );
}

const USES = anyOf(`
  points? pts sites? vertex vertices coords? nodes? multipoint polygon ring linestring voronoi delaunay delaunator
  triangulat(?:e|ion) hull kdtree tree add push append extend insert emplace print(?:ln)? pprint log plot scatter draw show
  graphics compute solve state run test check assert`);

/** Whether the call leaves the points in it as they are: a container, a constructor, or something that only uses them. */
export function keepsValues(name: string, bracket: string): boolean {
  if (isContainer(name)) return true;
  if (computes(name) || /^(?:np|numpy|math|torch|tf|jnp)\.[a-z]/i.test(name)) return false;
  // In Mathematica every function has a capital letter and square brackets.
  const constructs = /^\p{Lu}/u.test(lastOf(name.replace(/(?:\.|::)(?:of|from|new)$/, ""))) && bracket !== "[";
  return bracket === "{" || constructs || wordsOf(name).some((word) => USES.test(word));
}

/** Whether the call takes one list for each coordinate, as `zip(xs, ys)` does. */
export const takesColumns = (name: string): boolean => /^(?:zip|c_|cbind|hcat|plot|scatter)$/.test(lastOf(name));

/** Whether the call turns the rows of its one argument into columns. */
export const transposes = (name: string): boolean => /^(?:column_stack|[Tt]ranspose|t)$/.test(lastOf(name));

/** The list that `points.append(…)` or the like adds to. */
export const appendedTo = (name: string): string | undefined =>
  /^(.+)\.(?:append|push|push_back|[aA]dd)$/.exec(name)?.[1];

/** Whether the numbers under this name give a size or a range, as in `shape=(3, 2)` and `new double[3, 2]`. */
export const isSize = (name: string): boolean =>
  /(?:shape|size|range|[xy]lim|^axis|colou?r|extent|subplots?|zeros|ones|empty)$/i.test(name) ||
  /^(?:double|float|int)$/.test(name);

export const WKT_TYPE = /^(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|LINEARRING|TIN|GEOMETRYCOLLECTION)(?:Z?M?)$/i;
