// What runs in an exported page: the notebook's explorer, with host.ts in place of the editor.
import { fromBase64, inflate } from "#platform/bytes";
import type { Job } from "../src/jobs/payload";
import { useWorkerScript } from "../src/platform/browser/worker-address";
import { Connection } from "../webview/connection";
import { element } from "../webview/dom";
import { Explorer } from "../webview/explorer";
import { PageHost } from "./host";
import STYLE from "./page.css";

/** The explorer leaves this many pixels of its room for a notebook's cell, which a page does not have. */
const NO_CELL = 44;

function partOf(id: string): HTMLElement {
  const node = document.getElementById(id);
  if (!node) throw new Error(`The page has lost its part "${id}".`);
  return node;
}

const [job, worker, explorer, notices] = ["job", "worker", "page", "notices"].map((id) => partOf(id).textContent);
const parts = { worker: inflate(fromBase64(worker), Infinity), explorer, notices };
useWorkerScript(parts.worker);
document.head.append(element("style", {}, STYLE));

const host = new PageHost(JSON.parse(job) as Job, parts, (reply) => connection.receive(reply));
const connection: Connection = new Connection((request) => host.receive(request));

const dark = matchMedia("(prefers-color-scheme: dark)");
function fitSurroundings(): void {
  document.body.className = dark.matches ? "vscode-dark" : "vscode-light";
  document.documentElement.style.setProperty("--room", `${innerHeight + NO_CELL}px`);
}
fitSurroundings();
const shown = new Explorer(partOf("explorer"), connection, undefined);
addEventListener("resize", fitSurroundings);
dark.addEventListener("change", () => {
  fitSurroundings();
  shown.repaint();
});
