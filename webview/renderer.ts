// The notebook renderer's entry. All outputs of a notebook share it.
import type { ActivationFunction, OutputItem } from "vscode-notebook-renderer";
import type { Reply } from "../src/jobs/protocol";
import { Connection } from "./connection";
import { Explorer } from "./explorer";
import { watchRoom } from "./room";

/** A notebook may hold any text under a JSON type, and the extension then says what is wrong with it. */
function payloadOf(item: OutputItem): unknown {
  try {
    return item.json();
  } catch {
    return item.text();
  }
}

export const activate: ActivationFunction = (context) => {
  const shown = new Map<string, { connection: Connection; explorer: Explorer }>();

  context.onDidReceiveMessage?.((reply: Reply) => {
    for (const { connection } of shown.values()) if (connection.view === reply.view) connection.receive(reply);
  });
  // VS Code announces a new theme by changing the body's classes and the root's variables.
  const themes = new MutationObserver(() => {
    for (const { explorer } of shown.values()) explorer.repaint();
  });
  for (const node of [document.body, document.documentElement])
    themes.observe(node, { attributeFilter: ["class", "data-vscode-theme-id"] });

  watchRoom();

  const dispose = (id: string): void => {
    shown.get(id)?.explorer.dispose();
    shown.get(id)?.connection.close();
    shown.delete(id);
  };

  return {
    renderOutputItem(item, element) {
      dispose(item.id);
      const connection = new Connection((request) => context.postMessage?.(request));
      shown.set(item.id, {
        connection,
        explorer: new Explorer(element, connection, payloadOf(item)),
      });
    },
    disposeOutputItem(id) {
      for (const one of id === undefined ? [...shown.keys()] : [id]) dispose(one);
    },
  };
};
