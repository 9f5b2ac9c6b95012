// Gets a whole value out of a debug adapter, as text for the reader, or refuses it with a remedy. Adapters cut long
// values short and round numbers without saying so, so a script serialises the value wherever one can run.
//
//   stop.ts                            requests to the adapter, at one stop of the program
//   javascript.ts, python.ts, gdb.ts   the scripts, whose answers envelope.ts opens
//   walk.ts                            elsewhere: fetches the value part by part
//   tree.ts                            what they all make, which text.ts writes as JSON
import { readInGdb } from "./gdb";
import { readInJavaScript } from "./javascript";
import { readInPython } from "./python";
import { type Adapter, Stop } from "./stop";
import { textOf } from "./text";
import type { Tree } from "./tree";
import { readByParts } from "./walk";

export type { Adapter };

async function treeOf(stop: Stop, expression: string): Promise<Tree> {
  if (/node|chrome|msedge|extensionHost|deno|bun/i.test(stop.type)) return readInJavaScript(stop, expression);
  if (/python|debugpy/i.test(stop.type)) return readInPython(stop, expression);
  const tree = await readInGdb(stop, expression);
  return tree === undefined ? readByParts(stop, expression) : tree;
}

export async function readValue(
  adapter: Adapter,
  expression: string,
  frameId: number,
  signal?: AbortSignal,
): Promise<string> {
  return textOf(await treeOf(new Stop(adapter, frameId, signal), expression), expression);
}
