// Turns the text that an adapter shows for a value without parts into that value, with every digit that it has.
import type { Stop, Variable } from "./stop";
import type { Refusal, Tree } from "./tree";

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** Adapters for the languages in which `float` has 32 bits and a type may be an alias of it. */
export const COMPILED = /gdb|lldb|cpp|cortex/i;
const FLOAT_IS_SINGLE = /java|coreclr|clr|mono|dotnet|unity/i;
/** The digits that tell every float, and every double, from its neighbours. */
const SINGLE_DIGITS = 9;
const DOUBLE_DIGITS = 17;

const digitsIn = (text: string): number => text.replace(/e.*|\D/gi, "").replace(/^0+(?=.)/, "").length;
const rounded = ({ value }: Variable): Refusal => ({ refused: "rounded", detail: value });

function notFinite(text: string): string | undefined {
  if (/^[-+]?nan\b/i.test(text)) return "NaN";
  const sign = /^([-+]?)inf(?:inity)?$/i.exec(text)?.[1];
  return sign === undefined ? undefined : `${sign === "-" ? "-" : ""}Infinity`;
}

export class Leaves {
  /** The size in bytes of each type whose name does not tell it. */
  private readonly sizes = new Map<string, Promise<number>>();

  constructor(private readonly stop: Stop) {}

  async read(variable: Variable): Promise<Tree> {
    const { value, type = "" } = variable;
    const special = notFinite(value);
    if (special) return special;
    if (this.stop.type === "java" && /^(?:double|float)$/.test(type)) return this.inJava(variable);
    if (DECIMAL.test(value)) return this.decimal(variable);
    if (/^0x[\da-f]+$/i.test(value)) return Number(value);
    if (value === "true" || value === "false") return value === "true";
    if (/^(?:null|nil|None)$/.test(value)) return null;
    if (value === "{...}") return { refused: "formatters", detail: type };
    if (/^<.*>$|^Error: /.test(value) || value === type) return { refused: "unavailable", detail: value };
    return value;
  }

  private async decimal(variable: Variable): Promise<Tree> {
    const { value } = variable;
    const shown = Number(value);
    const single = await this.isSingle(variable, shown);
    // A zero in the sixth and last decimal betrays printf's %f, since a number in full is not padded to that width.
    const padded = /\.\d{5}0$/.test(value) && digitsIn(value) < (single ? SINGLE_DIGITS : DOUBLE_DIGITS);
    if (padded || single === undefined) return rounded(variable);
    return single ? Math.fround(shown) : shown;
  }

  /** Whether a number has 32 bits, so that its text stands for the nearest float. Undefined if there is no telling. */
  private async isSingle({ value, type, evaluateName }: Variable, shown: number): Promise<boolean | undefined> {
    const name = type?.replace(/\b(?:const|volatile)\b|&/g, "").trim() ?? "";
    const compiled = COMPILED.test(this.stop.type);
    if (/^(?:f32|float32|(?:System\.)?single)$/i.test(name)) return true;
    if (name === "float") return compiled || FLOAT_IS_SINGLE.test(this.stop.type);
    if (!compiled || /^(?:|f64|(?:long )?double)$/.test(name)) return false;
    // An alias such as `Real` matters only if the text could be a float's, and would then mean another number.
    const nearest = Math.fround(shown);
    if (!/[.e]/i.test(value) || nearest === shown || Number(nearest.toPrecision(SINGLE_DIGITS)) !== shown) return false;
    const size = this.sizes.get(name) ?? this.sizeOf(name, evaluateName);
    this.sizes.set(name, size);
    return Number.isNaN(await size) ? undefined : (await size) === 4;
  }

  private async sizeOf(type: string, evaluateName: string | undefined): Promise<number> {
    const ofType = Number((await this.stop.ask(`sizeof(${type})`))?.value);
    return ofType || !evaluateName ? ofType : Number((await this.stop.ask(`sizeof(${evaluateName})`))?.value);
  }

  /** Java's adapter shows a fixed number of decimals, so the program is asked to write the number itself. */
  private async inJava(variable: Variable): Promise<Tree> {
    const { evaluateName } = variable;
    const answer = evaluateName ? await this.stop.ask(`java.lang.Double.toString(${evaluateName})`) : undefined;
    const text = /^"(.*)"/.exec(answer?.value ?? "")?.[1] ?? "";
    return DECIMAL.test(text) ? Number(text) : rounded(variable);
  }
}
