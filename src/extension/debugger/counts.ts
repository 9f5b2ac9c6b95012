// Checks that an adapter gave all the elements of a container.
import { grouped } from "../../geometry/errors";
import { COMPILED } from "./leaves";
import { operand, type Stop, type Variable } from "./stop";
import type { Refusal } from "./tree";

/** The number of elements that a variable's summary or type states. A summary in brackets describes its parts. */
export function statedCount({ value, type = "", indexedVariables }: Variable): number | undefined {
  const stated =
    /^(?![([]).*?\b(?:length|size|len|count)\s*[=:]?\s*(\d+)/i.exec(value)?.[1] ??
    /^\[(\d+)\]$/.exec(value)?.[1] ??
    /^(?:[^<[]*|.*>\s*)\[(\d+)\]/.exec(type)?.[1];
  return stated === undefined ? indexedVariables || undefined : Number(stated);
}

/** Whether an adapter that states no count may have stopped at this one. Microsoft's stops at 1,000 and no sooner. */
const mayBeLimit = (stop: Stop, count: number): boolean => count % (stop.type === "cppdbg" ? 1000 : 100) === 0;

/** Asks for the size of a C++ container, by the members of libstdc++'s vector and list, or else by a call. */
async function askedCount(stop: Stop, { evaluateName }: Variable): Promise<number | undefined> {
  if (!evaluateName || !COMPILED.test(stop.type)) return undefined;
  const name = operand(evaluateName);
  for (const question of [
    `${name}._M_impl._M_node._M_size`,
    `${name}._M_impl._M_finish - ${name}._M_impl._M_start`,
    `${name}.size()`,
  ]) {
    const answer = (await stop.ask(question))?.value ?? "";
    if (/^(?:\d+|0x[\da-f]+)$/i.test(answer)) return Number(answer);
  }
  return undefined;
}

const outOf = (given: number, expected: number | undefined): string =>
  `${grouped(given)} of ${expected === undefined ? "an unknown number of" : grouped(expected)}`;

export const shortfall = (given: number, expected: number | undefined): Refusal => ({
  refused: "short",
  detail: outOf(given, expected),
});

/** The lengths at which LLDB's versions stop following a linked list, unless target.max-children-count is set. */
const LIST_LIMITS = [24, 255, 256];

/** LLDB states the length at which it stopped as the size of a list. A type that is no template may be a list's alias. */
async function checkList(stop: Stop, variable: Variable, given: number): Promise<Refusal | undefined> {
  const { type = "", value } = variable;
  const isList = /^(?:const )?std::(?:__\w+::)?(?:forward_)?list</.test(type);
  const mayBeAlias = value.includes("size=") && !/^(?:const )?(?:std::|alloc::|&)/.test(type);
  const isLimit = LIST_LIMITS.includes(given);
  if (!(isLimit ? isList || mayBeAlias : isList && given > LIST_LIMITS[0])) return undefined;
  const expected = await askedCount(stop, variable);
  if (expected === undefined ? !isLimit : expected === given) return undefined;
  return { refused: "capped", detail: outOf(given, expected) };
}

/** A refusal, unless `given` is the number of elements that the variable has. */
export async function checkCount(stop: Stop, variable: Variable, given: number): Promise<Refusal | undefined> {
  const stated = statedCount(variable);
  if (stated === given && stop.type.includes("lldb")) return checkList(stop, variable, given);
  if (stated === undefined && !mayBeLimit(stop, given)) return undefined;
  const expected = stated ?? (await askedCount(stop, variable));
  return given === expected ? undefined : shortfall(given, expected);
}
