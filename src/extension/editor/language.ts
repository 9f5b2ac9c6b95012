// Completion and hover help for the command line of an orderk cell, from the grammar that parses it.
import type { Command, Option } from "commander";
import * as vscode from "vscode";
import { splitCell } from "../../jobs/cell";
import { grammar } from "../../jobs/request/command";
import { LANGUAGE } from "./notebooks";

const WORD = /[\w-]+/;

/** The words before the position, if it is on the command line. */
function wordsBefore(document: vscode.TextDocument, position: vscode.Position): string[] | undefined {
  const text = document.getText(new vscode.Range(new vscode.Position(0, 0), position));
  const { dataLine, line } = splitCell(text);
  if (dataLine - 2 !== position.line || line.startsWith("#")) return undefined;
  return line
    .slice(0, /[\s=]$/.test(text) ? undefined : line.search(/[^\s=]*$/))
    .split(/[\s=]+/)
    .filter((word) => word !== "" && word !== "orderk");
}

const commandNamed = (name: string): Command | undefined =>
  grammar().commands.find((command) => command.name() === name);
const optionNamed = (command: Command | undefined, flag: string): Option | undefined =>
  command?.options.find(({ long, short }) => flag === long || flag === short);

function complete(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  const words = wordsBefore(document, position);
  if (!words) return [];
  const range = document.getWordRangeAtPosition(position, WORD);
  const item = (label: string, detail: string, kind: vscode.CompletionItemKind): vscode.CompletionItem =>
    Object.assign(new vscode.CompletionItem(label, kind), { detail, range });
  const { Function: COMMAND, EnumMember: VALUE, Property: OPTION } = vscode.CompletionItemKind;
  if (words.length === 0)
    return grammar().commands.map((command) => item(command.name(), command.description(), COMMAND));
  const command = commandNamed(words[0]);
  const last = optionNamed(command, words[words.length - 1]);
  if (last?.required) return (last.argChoices ?? []).map((value) => item(value, last.description, VALUE));
  const unused = (command?.options ?? []).filter(
    (option) => !words.some((word) => optionNamed(command, word) === option),
  );
  return unused.map((option) => item(option.long ?? option.short ?? "", option.description, OPTION));
}

function hover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
  const range = document.getWordRangeAtPosition(position, WORD);
  const words = range && wordsBefore(document, range.start);
  if (!words) return undefined;
  const word = document.getText(range);
  const command = commandNamed(words.at(0) ?? word);
  const option = optionNamed(command, word);
  const help = (usage: string, text: string): vscode.Hover =>
    new vscode.Hover(new vscode.MarkdownString().appendCodeblock(usage, LANGUAGE).appendText(text), range);
  if (option)
    return help(option.flags, option.description + (option.argChoices ? `: ${option.argChoices.join(", ")}` : ""));
  return command && words.length === 0 ? help(`${word} ${command.usage()}`, command.description()) : undefined;
}

export function registerLanguageHelp(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems: complete }, "-"),
    vscode.languages.registerHoverProvider(LANGUAGE, { provideHover: hover }),
  );
}
