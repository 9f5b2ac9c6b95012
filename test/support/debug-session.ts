// A client for a real debug adapter, over its standard input and output.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";

/** The number of the last line of a file that holds this text. */
export const lineWith = (path, text) =>
  readFileSync(path, "utf8")
    .split("\n")
    .findLastIndex((line) => line.includes(text)) + 1;

/** Runs a program to a line. The result is an `Adapter` that also has the `frameId` of the stop. */
export async function stopAt(context, { type, command: [adapterProgram, ...args], launch }, path, line) {
  const child = spawn(adapterProgram, args, { stdio: ["pipe", "pipe", "ignore"] });
  const messages = new EventEmitter().setMaxListeners(0);
  let [buffer, seq] = [Buffer.alloc(0), 0];
  child.stdout.on("data", (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (
      let head;
      (head = /^Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString("latin1", 0, 40))) &&
      buffer.length >= head[0].length + Number(head[1]);
    ) {
      const message = JSON.parse(buffer.subarray(head[0].length, head[0].length + Number(head[1])));
      buffer = buffer.subarray(head[0].length + Number(head[1]));
      messages.emit(message.event ?? String(message.request_seq), message);
    }
  });
  const request = async (command, args) => {
    const text = JSON.stringify({ seq: ++seq, type: "request", command, arguments: args });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
    const [{ success, message, body }] = await once(messages, String(seq));
    if (!success) throw new Error(message);
    return body;
  };
  const exited = once(child, "exit");
  context.after(async () => {
    await Promise.race([request("disconnect", { terminateDebuggee: true }), exited]);
    child.kill();
  });

  const [initialized, stopped] = [once(messages, "initialized"), once(messages, "stopped")];
  await request("initialize", {
    adapterID: type,
    linesStartAt1: true,
    columnsStartAt1: true,
    pathFormat: "path",
    supportsVariableType: true,
    supportsVariablePaging: true,
  });
  const launched = request("launch", launch);
  await initialized;
  await request("setBreakpoints", { source: { path }, breakpoints: [{ line }] });
  await request("configurationDone", {});
  await launched;
  const [{ body }] = await stopped;
  const [frame] = (await request("stackTrace", { threadId: body.threadId })).stackFrames;
  return { type, request, frameId: frame.id };
}
