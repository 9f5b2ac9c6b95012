// The WebAssembly kernel's interface. kernel/index.ts and kernel/host.ts document each function.
import { InputError } from "../errors";
import type { Precision, SpokeState } from "./kernel/shared";
import { KERNEL_BASE64 } from "./kernel.generated";

/** A place in the kernel's memory. Above 2 GB it arrives as a negative number. */
export type Address = number;

/** What a walk asks. */
export interface Host {
  fillPlanes(
    cell: Address,
    count: number,
    ids: Address,
    us: Address,
    vs: Address,
    ws: Address,
    precision: Precision,
  ): number;
  exactLine(cell: Address, a: number, b: number, out: Address): void;
  exactVertex(cell: Address, a: number, b: number, c: number, out: Address): void;
  exactCrossing(cell: Address, a: number, b: number, from: Address, axis: number, value: number, out: Address): void;
  settle(record: Address, vertex: number, spoke: number, candidates: Address, count: number): number;
  areCollinear(ids: Address, count: number): boolean;
  forget(vertex: number): void;
}

/** All that a triangulation asks. */
export interface SignHost {
  exactTurn(a: number, b: number, c: number): number;
  exactInCircle(a: number, b: number, c: number, d: number): number;
}

interface Memory {
  readonly buffer: ArrayBuffer;
}

export interface Kernel {
  readonly memory: Memory;
  vertexCount(): number;
  halfEdgeCount(): number;
  origins(): Address;
  sites(): Address;
  nexts(): Address;
  spokes(): Address;
  allocate(ints: number): Address;
  prepare(copies: Address, siteCount: number, planes: Address, planeCount: number, k: number, expected: number): void;
  setSites(xy: Address, w: Address, arePlain: boolean, sign: number): void;
  bypassCells(on: boolean): void;
  setScope(box: Address, keepsOutsiders: boolean, bySites: boolean): void;
  run(until: number): number;
  findVertex(a: number, b: number, c: number): Address;
  addSimpleVertex(a: number, b: number, c: number, taken: boolean): Address;
  addVertex(a: number, b: number, c: number, degree: number): Address;
  setSpoke(vertex: Address, index: number, left: number, right: number): void;
  adopt(vertex: Address, hosted: boolean): void;
  restoreSpoke(vertex: Address, index: number, state: number, value: number): void;
  recordEnd(vertex: Address, index: number, plane: number, taken: boolean): void;
  takeSetAside(): Address;
  resume(vertex: Address): void;
  vertexId(vertex: Address): number;
  vertexDegree(vertex: Address): number;
  spokeState(vertex: Address, index: number): SpokeState;
  spokeValue(vertex: Address, index: number): number;
  spokeLeft(vertex: Address, index: number): number;
  spokeRight(vertex: Address, index: number): number;
  namePart(vertex: Address, index: number): number;
  connect(vertex: Address, index: number, end: Address, leftSite: number, rightSite: number): number;
  startTriangulation(siteCount: number): void;
  insertSites(from: number, to: number): void;
  cornerSites(): Address;
  facingCorners(): Address;
  cellParent(cell: Address): Address;
  cellIndex(cell: Address): number;
  cellMap(cell: Address): Address;
  cellSerial(cell: Address): number;
}

// Every JavaScript runtime has this, but TypeScript declares it only together with the DOM.
declare const WebAssembly: {
  Module: { new (bytes: Uint8Array): object; imports(module: object): { module: string; name: string }[] };
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Kernel };
  RuntimeError: new () => Error;
};

const PAGE_BYTES = 1 << 16;

let compiled: object | undefined;
/** Memory that has been written once is far quicker to write again, so it is kept until the collector wants it. */
let idle: WeakRef<Memory> | undefined;

function productModule(): object {
  return (compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (letter) => letter.charCodeAt(0))));
}

/** A fresh kernel. The audit gives its own build of the kernel, and what that imports. */
export function instantiate(answers: Host | SignHost, module = productModule(), imports: object = {}): Kernel {
  const abort = (_message: Address, _file: Address, line: number): never => {
    throw new Error(`The geometry kernel failed one of its own checks, on line ${line}.`);
  };
  // The kernel imports both kinds of host, and uses one.
  const asked = WebAssembly.Module.imports(module).filter((each) => each.module === "host");
  const host = Object.fromEntries(
    asked.map(({ name }): [string, unknown] => [name, Reflect.get(answers, name) ?? abort]),
  );
  const memory = idle?.deref() ?? new WebAssembly.Memory({ initial: 1 });
  idle = undefined;
  // The kernel's records lie in the first page, and start as zero.
  new Uint8Array(memory.buffer, 0, PAGE_BYTES).fill(0);
  return new WebAssembly.Instance(module, { ...imports, host, env: { abort, memory } }).exports;
}

/** Gives a kernel's memory to the next one. */
export function recycle({ memory }: Kernel): void {
  idle = new WeakRef(memory);
}

/** The kernel's allocator traps when it cannot have more memory. This gives that trap its meaning. */
export function explainTrap(error: unknown): unknown {
  const outOfMemory = error instanceof WebAssembly.RuntimeError && error.message.includes("unreachable");
  return outOfMemory
    ? new InputError("The diagram needs more than the 4 GB of memory that the engine can address.")
    : error;
}

export function intsAt(kernel: Kernel, address: Address, count: number): Int32Array {
  return new Int32Array(kernel.memory.buffer, address >>> 0, count);
}

export function doublesAt(kernel: Kernel, address: Address, count: number): Float64Array {
  return new Float64Array(kernel.memory.buffer, address >>> 0, count);
}
