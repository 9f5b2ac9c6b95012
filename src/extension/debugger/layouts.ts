// The types of C++, Eigen and Rust whose parts, as an adapter lists them, are not their elements in order.
import { operand, type Stop, type Variable } from "./stop";
import { LONGEST, type Refusal, type Tree } from "./tree";

/** What a layout needs of the walk that met it. */
export interface Parts {
  readonly stop: Stop;
  readonly read: (variable: Variable) => Promise<Tree>;
  readonly readElements: (variables: readonly Variable[]) => Promise<Tree[]>;
  /** Reads the one object that a pointer points to. */
  readonly readTarget: (pointer: Variable) => Promise<Tree>;
}

type Layout = (parts: Parts, variable: Variable, children: readonly Variable[]) => Promise<Tree> | undefined;

/** Containers that know their own length, so that a pointer to one is all but never a pointer to several. */
export const GROWABLE =
  /^(?:const )?(?:std::(?:__\w+::)?(?:vector|list|deque|set|map)|alloc::vec::Vec|alloc::collections::[\w:]+)</;

const AT_ONCE = 50;

/** Runs requests a batch at a time, so that they overlap without flooding the adapter. */
export async function inBatches<T, R>(items: readonly T[], each: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += AT_ONCE)
    results.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(each))));
  return results;
}

const named = (children: readonly Variable[], name: RegExp): Variable | undefined =>
  children.find((child) => name.test(child.name));
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const unformatted = ({ type = "" }: Variable): Refusal => ({ refused: "formatters", detail: type });

/** The first elements that a pointer points to. */
export async function elementsAt(parts: Parts, pointer: Variable, count: number): Promise<Tree> {
  if (!(count >= 0 && count <= LONGEST)) return { refused: "large", detail: String(count) };
  const { evaluateName, value, type = "" } = pointer;
  const refusal: Refusal = { refused: "pointer", detail: type };
  // Plain numbers are fetched as one array, from their address.
  const number = /^(?:const )?(double|float|int|long) \*$/.exec(type)?.[1];
  const array =
    number && count > 0 && /^0x[\da-f]+$/i.test(value) && (await parts.stop.ask(`*(${number}(*)[${count}])${value}`));
  if (array && array.variablesReference > 0) return parts.read(array);
  // An adapter's expression for a deeply nested part is not always right, so it must give the same address.
  if (!evaluateName || (await parts.stop.ask(evaluateName))?.value !== value) return refusal;
  const elements = await inBatches(upTo(count), (i) => parts.stop.ask(`${operand(evaluateName)}[${i}]`));
  return elements.every((one) => one !== undefined) ? parts.readElements(elements) : refusal;
}

/** std::array, and the types that own one value: std::optional, and Rust's Option, Rc and Arc. */
const wrapper: Layout = (parts, { type = "", value }, children) => {
  const array = children.length === 1 ? named(children, /^(?:_M_elems|__elems_|_Elems)$/) : undefined;
  if (array) return parts.read(array);
  if (!/^(?:const )?(?:std::(?:__\w+::)?optional|core::option::Option|alloc::(?:rc::Rc|sync::Arc))</.test(type))
    return undefined;
  const content = named(children, /^(?:\[?(?:contained )?value\]?|0)$/i);
  if (content) return parts.read(content);
  return /Has Value=false|^None$|nullopt/.test(value) ? Promise.resolve(null) : undefined;
};

const smartPointer: Layout = (parts, { type = "" }, children) => {
  const pointer = named(children, /^(?:pointer|get\(\)|__ptr_|__value_|\[ptr\])$/);
  if (!pointer || !/^(?:const )?std::(?:__\w+::)?(?:unique|shared)_ptr</.test(type)) return undefined;
  return /^[^,]*\[\]/.test(type) ? Promise.resolve({ refused: "pointer", detail: type }) : parts.readTarget(pointer);
};

const pair: Layout = (parts, _, children) =>
  children.map(({ name }) => name).join() === "first,second" ? Promise.all(children.map(parts.read)) : undefined;

/** libstdc++ derives a tuple from its tail and then from its head, so the members are listed last first. */
const tuple: Layout = (parts, variable, children) => {
  const TAIL = /^std::_Tuple_impl</;
  const membersIn = async (tail: Variable | undefined): Promise<Tree[]> => {
    if (!tail) return [];
    const bases = await parts.stop.childrenOf(tail);
    const head = named(bases, /^std::_Head_base</);
    const member = head && named(await parts.stop.childrenOf(head), /^_M_head_impl$/);
    return [member ? await parts.read(member) : unformatted(variable), ...(await membersIn(named(bases, TAIL)))];
  };
  const first = named(children, TAIL);
  return first && membersIn(first);
};

/** LLDB shows a complex number at six digits, so its two parts are read from its address. */
const complex: Layout = (parts, { type = "", value }, children) => {
  const inner = children.length === 1 ? named(children, /^_M_value$/) : undefined;
  const part = /complex<([\w ]+)>/.exec(`${inner?.type ?? ""} ${type}`)?.[1];
  if (!inner || !part) return undefined;
  const address = /(?:^|@ )(0x[\da-f]+)/i.exec(value)?.[1];
  const both = address ? parts.stop.ask(`*(${part}(*)[2])${address}`) : Promise.resolve(undefined);
  return both.then((array) => (array ? parts.read(array) : { refused: "rounded", detail: inner.value }));
};

/** A pointer and a length: std::span, and a Rust slice. */
const slice: Layout = (parts, { type = "" }, children) => {
  const [pointer, length] = [named(children, /^(?:_M_ptr|data_ptr)$/), named(children, /^(?:_M_extent|length)$/)];
  const isRust = /^&(?:mut )?\[|^alloc::boxed::Box<\[/.test(type);
  if (!pointer || !(isRust ? length : pointer.type?.startsWith("std::span<"))) return undefined;
  const countOf = async (): Promise<number> => {
    if (isRust) return Number(length?.value);
    const stored = length && (await parts.stop.childrenOf(length)).at(0);
    return Number(stored?.value ?? /, (\d+)>::pointer$/.exec(pointer.type ?? "")?.[1]);
  };
  return countOf().then((count) => elementsAt(parts, pointer, count));
};

/** The rows, columns and options of a matrix that owns its coefficients. A size of -1 is known only at run time. */
const EIGEN_BASE = /^Eigen::PlainObjectBase<.*, (-?\d+), (-?\d+), (\d+), -?\d+, -?\d+> ?>$/;

async function eigenRows(parts: Parts, base: Variable): Promise<Tree> {
  const [fixedRows, fixedColumns, options] = (EIGEN_BASE.exec(base.name) ?? []).slice(1).map(Number);
  const inside = async (variable: Variable | undefined): Promise<Variable[]> =>
    variable ? parts.stop.childrenOf(variable) : [];
  const storage = await inside(named(await inside(base), /^m_storage$/));
  const rows = fixedRows < 0 ? Number(named(storage, /^m_rows$/)?.value) : fixedRows;
  const columns = fixedColumns < 0 ? Number(named(storage, /^m_cols$/)?.value) : fixedColumns;
  const data = named(storage, /^m_data$/);
  if (!data) return unformatted(base);
  const array = data.type?.includes("plain_array<") ? named(await inside(data), /^array$/) : undefined;
  const flat = array ? await parts.read(array) : await elementsAt(parts, data, rows * columns);
  if (!Array.isArray(flat)) return flat;
  if (fixedRows === 1 || fixedColumns === 1) return flat.slice(0, rows * columns);
  // The lowest bit of the options is set when the matrix is stored by row.
  const at = (i: number, j: number): Tree => flat[options & 1 ? i * columns + j : j * rows + i];
  // A type such as Matrix2Xd, which grows only in columns, has a point in each column.
  if (fixedRows > 0 && fixedColumns < 0) return upTo(columns).map((j) => upTo(rows).map((i) => at(i, j)));
  return upTo(rows).map((i) => upTo(columns).map((j) => at(i, j)));
}

const eigen: Layout = (parts, { type = "" }, children) => {
  const base = named(children, EIGEN_BASE);
  if (base) return eigenRows(parts, base);
  return /^(?:const )?Eigen::/.test(type) ? Promise.resolve({ refused: "view", detail: type }) : undefined;
};

/** The value of a variable if its type is one of these, and otherwise undefined. */
export const readLayout: Layout = (parts, variable, children) => {
  for (const layout of [wrapper, smartPointer, pair, tuple, complex, slice, eigen]) {
    const tree = layout(parts, variable, children);
    if (tree) return tree;
  }
  return undefined;
};

/** Whether these are the private members of a standard container, which show when its formatter is missing. */
export const isUnformatted = ({ type = "" }: Variable, children: readonly Variable[]): boolean =>
  /^(?:const )?(?:std|__gnu_cxx|alloc|core|hashbrown)::/.test(type) ||
  children.some(({ name }) => /^_M_|^__[a-z_]+_$|^_My[a-z]+$|^\$variants\$$/.test(name));
