// Fetches a value part by part, through the children that an adapter lists for each variable.
import { checkCount, shortfall, statedCount } from "./counts";
import { elementsAt, GROWABLE, inBatches, isUnformatted, type Parts, readLayout } from "./layouts";
import { COMPILED, Leaves } from "./leaves";
import { cannotEvaluate, operand, type Stop, type Variable } from "./stop";
import { DEEPEST, type Entries, isCompound, LONGEST, type Refusal, type Tree } from "./tree";

/** The name of an element, or of a member of a Rust tuple. */
const INDEX = /^\[?(?:__)?(\d+)\]?$/;
/** Rows that an adapter adds of its own accord. */
const EXTRA =
  /^\[(?:raw|raw view|capacity|allocator|size|comparator|visualized view)\]$|^(?:raw view|static members)$/i;
const STRING = /^(?:0x[\da-f]+ (?:<.*> )?)?(?:L|u8?|U)?"(.*)"(?: \(id=\d+\))?$/is;
const MAP = /^(?:const )?std::(?:__\w+::)?(?:unordered_)?(?:multi)?map<|^[\w:]*::(?:Hash|BTree)Map</;
const JAVA_BOX = /^(?:java\.lang\.)?(?:Double|Float|Integer|Long|Short)$/;

const isPair = (tree: Tree): tree is [Tree, Tree] => Array.isArray(tree) && tree.length === 2;
const isNull = ({ value }: Variable): boolean => /^0x0+\b/.test(value);
const isAnonymous = ({ name }: Variable): boolean => /^$|^[<(](?:anonymous|unnamed)/.test(name);
const isBase = ({ name, type }: Variable): boolean => name === type || /^[\w:]+<.*>$|\(base\)$/.test(name);

class Walk {
  private readonly leaves: Leaves;

  constructor(private readonly stop: Stop) {
    this.leaves = new Leaves(stop);
  }

  /** `above` has an entry for each value that holds this one: a record's type and fields, or "" for a container. */
  async read(variable: Variable, above: readonly string[], isElement = false): Promise<Tree> {
    // The one child of a lazy variable, such as a getter, is its value.
    if (variable.presentationHint?.lazy) variable = (await this.stop.childrenOf(variable)).at(0) ?? variable;
    const text = STRING.exec(variable.value)?.[1];
    if (text !== undefined) return text;
    if (this.isPointer(variable)) return this.pointer(variable, above, isElement);
    if (variable.variablesReference > 0) return this.compound(variable, above);
    return statedCount(variable) === 0 ? [] : this.leaves.read(variable);
  }

  /** GDB's `*p@n`, which is n elements from p, so that one remedy for a pointer serves in every debugger. */
  async repeated(expression: string): Promise<Tree | undefined> {
    const [, start, length] = /^\*([^@]+)@([^@]+)$/.exec(expression) ?? [];
    if (!start || !length) return undefined;
    // A smart pointer's get() is often not compiled into the program, but LLDB's formatter names the pointer in it.
    const name = start.trim();
    const pointer = (await this.stop.ask(name.replace(/\.get\(\)$/, ".pointer"))) ?? (await this.stop.ask(name));
    const size = await this.stop.ask(length.trim());
    const count = Number(size?.value);
    return pointer && this.isPointer(pointer) && count >= 0
      ? elementsAt(this.partsUnder([""]), pointer, count)
      : undefined;
  }

  /** An alias hides the star in a pointer's type, but its value is still an address. */
  private isPointer({ type = "", value, variablesReference }: Variable): boolean {
    if (/\*(?: ?(?:const|volatile|restrict|__restrict|&))*$|^[^<]*\(\*\)|^\*(?:mut|const) /.test(type)) return true;
    const isOther = /[&\]]$|^&|_ptr</.test(type);
    return COMPILED.test(this.stop.type) && variablesReference > 0 && /^0x[\da-f]+/i.test(value) && !isOther;
  }

  /** A pointer in a list stands for one object, and so does one to a container of points. Any other may be an array. */
  private async pointer(variable: Variable, above: readonly string[], isElement: boolean): Promise<Tree> {
    const refusal: Refusal = { refused: "pointer", detail: variable.type ?? variable.value };
    if (isElement && !refusal.detail.includes("(*)")) return this.target(variable, above);
    if (above.length > 0 || !GROWABLE.test(refusal.detail)) return refusal;
    const container = await this.stop.ask(`*${operand(variable.name)}`);
    const tree = container ? await this.read(container, above) : refusal;
    return Array.isArray(tree) && !tree.every(isCompound) ? refusal : tree;
  }

  /** Adapters list the members of the object as the pointer's children, or else one child named `*p`. */
  private async target(pointer: Variable, above: readonly string[]): Promise<Tree> {
    if (isNull(pointer)) return null;
    const type = pointer.type?.replace(/ ?\*[^*>]*$|^\*(?:mut|const) /, "") ?? "";
    // The name of a smart pointer's element type says nothing about the element.
    return this.compound({ ...pointer, type: type.endsWith("::element_type") ? "" : type }, above);
  }

  private async compound(variable: Variable, above: readonly string[]): Promise<Tree> {
    const { type = "" } = variable;
    if (above.length > DEEPEST) return { refused: "linked", detail: type };
    const stated = statedCount(variable);
    if (stated !== undefined && stated > LONGEST) return { refused: "large", detail: type };
    const all = await this.stop.childrenOf(variable);
    // Indexed children need not be named by their numbers.
    if (all.length < (variable.indexedVariables ?? 0)) return shortfall(all.length, variable.indexedVariables);
    const children = all.filter(({ name }) => !EXTRA.test(name));
    if (children.length === 1 && children[0].name.startsWith("*")) return { refused: "pointer", detail: `${type} *` };

    const parts = this.partsUnder([...above, ""]);
    const known = readLayout(parts, variable, children);
    if (known) return known;
    if (MAP.test(type) && children.length > 0 && children.every(({ name }) => /^\[.*\]$/s.test(name)))
      return (await checkCount(this.stop, variable, children.length)) ?? this.map(parts, variable, children);
    const elements = children.filter(({ name }) => INDEX.test(name));
    if (elements.length > 0)
      return (await checkCount(this.stop, variable, elements.length)) ?? this.list(parts, elements);
    // LLDB's formatter for libstdc++'s hash tables says "size=0" when it fails.
    if (children.length === 0 && stated === 0 && !type.includes("std::unordered_")) return [];
    if (children.length === 0 && stated) return shortfall(0, stated);
    if (isUnformatted(variable, children)) return { refused: "formatters", detail: type };
    return this.record(variable, children, above);
  }

  private partsUnder(above: readonly string[]): Parts {
    return {
      stop: this.stop,
      read: (variable) => this.read(variable, above),
      readElements: (variables) => inBatches(variables, (one) => this.read(one, above, true)),
      readTarget: (pointer) => this.target(pointer, above),
    };
  }

  /** Numbers that do not count up from 0 or 1 are keys, and are kept. */
  private async list(parts: Parts, elements: readonly Variable[]): Promise<Tree> {
    const indices = elements.map(({ name }) => Number(INDEX.exec(name)?.[1]));
    const trees = await parts.readElements(elements);
    if (indices[0] <= 1 && indices.every((index, i) => index === indices[0] + i)) return trees;
    return { entries: trees.map((tree, i) => [indices[i], tree]) };
  }

  /** LLDB lists a map's pairs, and Microsoft's adapters name each value by its key. */
  private async map(parts: Parts, { type = "" }: Variable, children: readonly Variable[]): Promise<Entries | Refusal> {
    const trees = await parts.readElements(children);
    const arePairs = children.every((child, i) => child.name === `[${i}]` && /pair<|^\(/.test(child.type ?? ""));
    if (arePairs && trees.every(isPair)) return { entries: trees };
    if (!this.stop.type.startsWith("cpp")) return { refused: "formatters", detail: type };
    return { entries: trees.map((tree, i) => [children[i].name.replace(/^\["?|"?\]$/g, ""), tree]) };
  }

  /** The members of base classes and of anonymous members count as the record's own. */
  private async record(
    { type = "" }: Variable,
    children: readonly Variable[],
    above: readonly string[],
  ): Promise<Tree> {
    const boxed = JAVA_BOX.test(type) ? children.find(({ name }) => name === "value") : undefined;
    if (boxed) return this.read(boxed, above);
    // A record inside another of its kind is a node of a graph, which is not followed along every path.
    const kind = `${type} ${children.map(({ name }) => name).join()}`;
    if (above.includes(kind)) return { refused: "linked", detail: type };
    const trees = await inBatches(children, (child) => this.read(child, [...above, kind]));
    const isMerged = (child: Variable): boolean => isBase(child) || isAnonymous(child);
    if (children.length === 1 && isMerged(children[0])) return trees[0];
    const fields = children.flatMap((child, i) => {
      const tree = trees[i];
      return isMerged(child) && isCompound(tree) && "fields" in tree ? tree.fields : [[child.name, tree] as const];
    });
    return { fields };
  }
}

export async function readByParts(stop: Stop, expression: string): Promise<Tree> {
  const walk = new Walk(stop);
  const repeated = await walk.repeated(expression);
  if (repeated !== undefined) return repeated;
  const root = await stop.attempt(expression);
  if (root instanceof Error) throw cannotEvaluate(expression, root);
  return walk.read(root, []);
}
