// A notebook cell's text: a command line, and perhaps data after it.
import { InputError } from "../geometry/errors";
import { type Command, grammar, parseCommand } from "./request/command";

export interface CellSource {
  /** Comments and blank lines above the command. */
  readonly above: string;
  readonly line: string;
  readonly data: string;
  /** The line of the cell, from 1, on which the data starts. */
  readonly dataLine: number;
}

export function splitCell(text: string): CellSource {
  const [whole, above, line] = /^((?:[ \t]*(?:#.*)?\r?\n)*)(.*)\r?\n?/.exec(text) ?? ["", "", ""];
  return { above, line: line.trim(), data: text.slice(whole.length), dataLine: above.split("\n").length + 1 };
}

const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+|\S/g;

/** Quotes keep spaces in a word. A backslash is an ordinary character, as in a Windows path. */
export function wordsOf(line: string): string[] {
  const words = line.match(WORD) ?? [];
  if (words.some((word) => word === '"' || word === "'"))
    throw new InputError("A quotation mark in the command is never closed.");
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

export function quoted(word: string): string {
  if (/[\r\n]/.test(word)) throw new InputError("A name with a line break in it cannot stand in a command.");
  return /^[\p{L}\d_.,/=+:@%-]+$/u.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`;
}

export function parseLine(line: string): Command {
  const words = wordsOf(line);
  return parseCommand(words[0] === "orderk" ? words.slice(1) : words);
}

/** The line without an option, and without its value if it takes one. */
export function withoutOption(line: string, flag: string, takesValue: boolean): string {
  const words: string[] = line.match(WORD) ?? [];
  const joined = (word: string): boolean => takesValue && word.startsWith(flag.length === 2 ? flag : `${flag}=`);
  return words.filter((word, i) => word !== flag && !joined(word) && !(takesValue && words[i - 1] === flag)).join(" ");
}

/** The cell with this boundary, in place of any other or of a window. */
export function withBoundary(text: string, path: string): string {
  const { above, line, data } = splitCell(text);
  const rest = withoutOption(withoutOption(line, "--boundary", true), "--window", true);
  return `${above}${rest} --boundary ${quoted(path)}${data && `\n${data}`}`;
}

/** The line without the file that it names. */
export function withoutFile(line: string): string {
  const words: string[] = line.match(WORD) ?? [];
  const shorter = words.map((_, drop) => words.filter((_word, i) => i !== drop).join(" "));
  const dropsFile = (candidate: string): boolean => {
    try {
      return parseLine(candidate).file === undefined;
    } catch {
      return false;
    }
  };
  return parseLine(line).file === undefined ? line : (shorter.find(dropsFile) ?? line);
}

/** The options of a line that still mean something when another command, or another k, is run on the same data. */
export function optionsFor(name: Command["name"], line: string): string[] {
  const old = parseLine(line);
  const { options = [] } = grammar().commands.find((command) => command.name() === name) ?? {};
  return options.flatMap((option) => {
    const key = option.attributeName() as keyof Command;
    const value = old[key] as string | number | boolean | readonly unknown[] | undefined;
    const flag = option.long ?? option.short ?? "";
    if (
      value === undefined ||
      value === false ||
      ["format", "output", "regions", "size"].includes(key) ||
      (key === "k" && (name !== "verify" || old.name !== name))
    )
      return [];
    return value === true ? [flag] : [`${flag}${option.long ? "=" : " "}${quoted(String(value))}`];
  });
}
