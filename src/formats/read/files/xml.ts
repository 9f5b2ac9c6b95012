// XML as a stream of small elements, so that a large file is never held as a tree. No entity is ever loaded or expanded.
import sax from "sax";
import { shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import type { Text } from "../text/text";

export interface Element {
  /** Without its namespace, like the names of its attributes. */
  readonly name: string;
  readonly attributes: Partial<Record<string, string>>;
  readonly children: Element[];
  readonly line: number;
  /** The same for all the elements that have one parent. */
  readonly parent: number;
  text: string;
}

/** The most elements within one that is asked for. */
const MOST_NESTED = 1_000_000;
const DEEPEST = 200;
const PROLOGUE = /^\s*(?:(?:<\?[^>]*\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)\s*)*<([\w:.-]+)(?=[\s/>])/i;

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The name of the root element, if the text is XML. Python's `<Point x=1>` is not. */
export function rootOf(head: string): string | undefined {
  const root = PROLOGUE.exec(head)?.[1];
  const isXml = /^\s*<[?!]/.test(head) || head.includes("</") || /^\s*<[^>]*xmlns/.test(head);
  return root !== undefined && isXml ? local(root) : undefined;
}

/** Each element with one of these names, with all that is in it. */
export function* elementsIn(text: Text, ...names: readonly string[]): Generator<Element> {
  const parser = sax.parser(true, { position: true });
  const found: Element[] = [];
  /** The elements that are open: by a number, or whole if they are wanted. */
  const [ancestors, open]: [number[], Element[]] = [[], []];
  let [count, countAtStart] = [0, 0];
  let afterWanted = false;
  const fail = (problem: string): never => {
    throw new LineError(parser.line + 1, problem);
  };
  parser.onerror = ({ message }) =>
    fail(`this is not valid XML: ${message.split("\n")[0].replace(/\.$/, "").toLowerCase()}.`);
  parser.ondoctype = (doctype) => {
    if (doctype.includes("<!ENTITY")) fail("the XML declares entities, which are never loaded; save it without them.");
  };
  parser.onopentag = (tag) => {
    const name = local(tag.name);
    afterWanted = false;
    if (open.length > 0 || names.includes(name)) {
      if (open.length === 0) countAtStart = count;
      const attributes: Element["attributes"] = {};
      for (const [key, value] of Object.entries((tag as sax.Tag).attributes)) attributes[local(key)] = value;
      const element = {
        name,
        attributes,
        children: [],
        line: parser.line + 1,
        parent: ancestors.at(-1) ?? 0,
        text: "",
      };
      open.at(-1)?.children.push(element);
      open.push(element);
    }
    if (ancestors.push(++count) > DEEPEST || (open.length > 0 && count - countAtStart > MOST_NESTED))
      fail("an element of the XML is too large or too deep to be read.");
  };
  parser.ontext = parser.oncdata = (piece) => {
    if (open.length > 0) open[open.length - 1].text += piece;
    else if (afterWanted && /\d/.test(piece))
      fail(`${shown(piece.trim())} stands outside the elements that hold data.`);
  };
  parser.onclosetag = () => {
    ancestors.pop();
    const element = open.pop();
    afterWanted = element !== undefined && open.length === 0;
    if (element && afterWanted) found.push(element);
  };
  for (let page = 0; page < text.pageCount; page++) {
    parser.write(text.page(page));
    yield* found.splice(0);
  }
  parser.close();
}

/** The elements with one of these names, however deep, but not within one another. */
export function descendants({ children }: Element, ...names: readonly string[]): Element[] {
  return children.flatMap((child) => (names.includes(child.name) ? [child] : descendants(child, ...names)));
}

export const childOf = ({ children }: Element, name: string): Element | undefined =>
  children.find((child) => child.name === name);
