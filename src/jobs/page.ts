// The explorer as one HTML file, which needs no server and no network. page/main.ts is what runs in it.
import { deflate, toBase64 } from "#platform/bytes";
import { escaped } from "../formats/write/svg";
import type { PageParts } from "./page-parts";
import { type Job, storeInput } from "./payload";
import type { Command } from "./request/command";
import type { Input } from "./request/input";
import type { Result } from "./results/result";

/** The page may run its own scripts, and can reach nothing else. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** A shared page should not tell of the folders that its files were in. */
const withoutFolders = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

function jobOf(command: Command, { data, claim, boundary }: Input): Job {
  const [file, sites, outline] = [command.file, command.sites, command.boundary].map(
    (path) => path && withoutFolders(path),
  );
  const [ownClaim, ownBoundary] = [claim, boundary].map((one) => one && { ...one, name: withoutFolders(one.name) });
  return {
    command: { ...command, file, sites, boundary: outline, format: "summary", output: undefined },
    payload: {
      version: 1,
      command: command.name,
      ...storeInput({ data, claim: ownClaim, boundary: ownBoundary }, Infinity),
    },
  };
}

export function pagePieces(command: Command, input: Input, result: Result, parts: PageParts): string[] {
  const { title } = result.view.describe();
  const name = command.file === undefined || command.file === "-" ? "" : `${withoutFolders(command.file)}: `;
  return [
    `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(name + title)}</title>
<main id="explorer"><pre>${escaped(result.summary.join("\n"))}</pre><noscript>Exploring it needs JavaScript.</noscript></main>
<footer><details><summary>Made with Order-k Voronoi. Licences</summary><pre id="notices">${escaped(parts.notices)}</pre></details></footer>
`,
    // Inside a script element only "<" can start markup.
    `<script type="application/json" id="job">${JSON.stringify(jobOf(command, input)).replaceAll("<", "\\u003c")}</script>\n`,
    `<script type="text/plain" id="worker">${toBase64(deflate(parts.worker))}</script>\n`,
    `<script id="page">${parts.explorer}</script>\n</html>\n`,
  ];
}
