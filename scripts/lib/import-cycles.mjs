// An ESLint rule against cycles of imports, those of types included, between files and between folders at any depth.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";
import { root } from "./run.mjs";

const FOLDERS = ["src", "webview", "page", "scripts", "test"];

/** The project's file that a relative import names. Paths are from the project's folder. */
function resolveImport(file, name) {
  const path = join(dirname(file), name);
  const candidates = name.startsWith(".")
    ? [`${path}.ts`, join(path, "index.ts"), ...(path.endsWith(".mjs") ? [path] : [])]
    : [];
  return candidates.find((candidate) => existsSync(join(root, candidate)));
}

/** Every import, as [from, to]. */
function projectImports() {
  return FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  )
    .filter((file) => /\.(?:ts|mjs)$/.test(file) && !file.startsWith(join("test", "output")))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(join(root, file), "utf8"))
        .importedFiles.map(({ fileName }) => [file, resolveImport(file, fileName)]),
    )
    .filter(([, to]) => to);
}

/**
 * An import as a link between two children of the deepest folder that holds both its ends. The files directly in that
 * folder count as one child, so a folder's files and one of its subfolders may not import each other either.
 */
function folderLink(from, to) {
  const [a, b] = [from, to].map((file) => dirname(file).split(sep));
  let depth = 0;
  while (depth < a.length && a[depth] === b[depth]) depth++;
  return [a, b].map((parts) => [...parts.slice(0, depth), parts[depth] ?? "*"].join("/"));
}

/** Takes all the imports, and gives a function that finds a cycle through one of them, as a list of names. */
export function cycleFinder(imports) {
  const linksOf = (from, to) => [[from, to], folderLink(from, to)].filter(([a, b]) => a !== b);
  const graph = new Map();
  for (const [a, b] of imports.flatMap((pair) => linksOf(...pair))) graph.set(a, (graph.get(a) ?? new Set()).add(b));
  const cycleThrough = ([from, to]) => {
    const paths = new Map([[to, [from, to]]]);
    for (const [node, path] of paths)
      for (const next of graph.get(node) ?? []) if (!paths.has(next)) paths.set(next, [...path, next]);
    return paths.get(from);
  };
  return (from, to) => linksOf(from, to).map(cycleThrough).find(Boolean);
}

let findCycle;

export const noImportCycles = {
  meta: { type: "problem", schema: [] },
  create(context) {
    findCycle ??= cycleFinder(projectImports());
    const file = relative(root, context.filename);
    return {
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration[source]"({ source }) {
        const target = typeof source.value === "string" && resolveImport(file, source.value);
        const cycle = target && findCycle(file, target);
        if (cycle) context.report({ node: source, message: `This import is part of a cycle: ${cycle.join(" → ")}.` });
      },
    };
  },
};
