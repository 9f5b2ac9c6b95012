// The real debug adapters that the tests drive, and what the tests ask of a stopped program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { basename, join, resolve } from "node:path";
import { readValue } from "../../src/extension/debugger/values";
import { readDataset } from "../../src/formats/read";
import { lineWith, stopAt } from "./debug-session";
import { times } from "./point-sets";
import { EIGEN, lldbDap, python } from "./programs";

export const debugpy = (program) => ({
  type: "debugpy",
  command: [python, "-m", "debugpy.adapter"],
  launch: { program, console: "internalConsole" },
});

export const gdb = (program, options = {}) => ({
  type: "gdb",
  command: [process.execPath, resolve("node_modules/cdt-gdb-adapter/dist/debugAdapter.js")],
  launch: { program, ...options },
});

export const lldb = (program, initCommands = []) => ({
  type: "lldb-dap",
  command: [lldbDap],
  launch: { program, initCommands },
});

/** The commands with which rust-lldb loads Rust's formatters. */
export function rustFormatters() {
  const folder = join(execFileSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).trim(), "lib/rustlib/etc");
  return [`command script import ${folder}/lldb_lookup.py`, `command source -s 0 -e 0 ${folder}/lldb_commands`];
}

const built = new Map();

/** Compiles a C++ or Rust file once, and returns the program's path. */
export function compiled(source, folder) {
  if (!built.has(source)) {
    const program = join(folder, `${built.size}-${basename(source).replace(".", "-")}`);
    const [compiler, ...options] = source.endsWith(".rs") ? ["rustc"] : ["g++", "-std=c++20", `-I${EIGEN}`];
    execFileSync(compiler, [...options, "-g", source, "-o", program], { stdio: "pipe" });
    built.set(source, program);
  }
  return built.get(source);
}

/** The coordinates of the first points of the programs in debuggees/. */
export const firstPoints = (count) => times(count, (i) => [i / 7, i * i + 0.1]).flat();

/** Ways to read the value of an expression through an adapter. */
export function readerOf(adapter) {
  const text = (expression) => readValue(adapter, expression, adapter.frameId);
  const points = async (expression) => [...readDataset({ name: expression, content: await text(expression) }).values];
  return {
    adapter,
    text,
    json: async (expression) => JSON.parse(await text(expression)),
    /** Asserts that the reader finds these coordinates in each expression. A string has several, between spaces. */
    async gives(expressions, expected) {
      for (const one of Array.isArray(expressions) ? expressions : expressions.trim().split(/\s+/))
        assert.deepEqual(await points(one), expected, one);
    },
    async refuses(expressions, message) {
      for (const one of Array.isArray(expressions) ? expressions : expressions.trim().split(/\s+/))
        await assert.rejects(text(one), { name: "InputError", message }, one);
    },
  };
}

/** Stops a program at the last line of its source that holds `mark`. */
export const stopped = async (context, configuration, source, mark) =>
  readerOf(await stopAt(context, configuration, source, lineWith(source, mark)));

/** Stands in for js-debug: evaluates each expression in this process, after the statements in `program`. */
export function inThisProcess(program) {
  const evaluate = new Function(`${program}\nreturn (expression) => eval(expression);`)();
  return readerOf({ type: "pwa-node", request: async (_, { expression }) => ({ result: evaluate(expression) }) });
}
