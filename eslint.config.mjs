import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { noImportCycles } from "./scripts/lib/import-cycles.mjs";

const KERNEL = "src/geometry/engine/kernel/**";

/** Imports point down this list only. */
const LAYERS = ["extension", "cli", "jobs", "views", "formats", "geometry"];
/** The same within src/geometry, except that the folders of one row are independent unless ALSO says otherwise. */
const GEOMETRY = [
  ["applications", "areas"],
  ["build"],
  ["engine", "paper", "cuttings"],
  ["verify", "level", "sphere"],
  ["diagram", "shapes", "overlay"],
  ["search"],
  ["exact"],
];
const ALSO = { paper: ["cuttings"] };
/** The verifiers share only the predicates and the searches with the constructors, and only `paper` calls on them. */
const NOT = { verify: ["diagram"], engine: ["verify"], cuttings: ["verify"] };

const forbid = (files, ...patterns) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const folders = (names, message) => ({ regex: `(^|/)(${names.join("|")})(/|$)`, message });
const above = (layer) =>
  folders(["webview", ...LAYERS.slice(0, LAYERS.indexOf(layer))], "Imports point down the layers.");
function outOfReach(name) {
  const rows = GEOMETRY.slice(0, GEOMETRY.findIndex((row) => row.includes(name)) + 1);
  const names = [...rows.flat(), ...(NOT[name] ?? [])].filter(
    (other) => other !== name && !ALSO[name]?.includes(other),
  );
  return { regex: `^(\\.\\./)+(${names.join("|")})(/|$)`, message: "See the layout in docs/architecture.md." };
}
const editor = { regex: "^vscode$", message: "Only src/extension knows about VS Code." };
const platform = { regex: "^node:", message: "Only src/cli and src/platform/node know about Node." };

export default defineConfig(
  { ignores: ["dist", "test/output", ".vscode-test", "**/*.generated.ts"] },
  js.configs.recommended,
  {
    plugins: { project: { rules: { "no-import-cycles": noImportCycles } } },
    rules: { "project/no-import-cycles": "error" },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.ts", KERNEL], extends: [ts.configs.recommended] },
  {
    files: ["src/**/*.ts", "webview/**/*.ts", "page/**/*.ts"],
    ignores: [KERNEL],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidOperator: true },
      ],
      "@typescript-eslint/no-meaningless-void-operator": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  forbid(["src/cli/**"], above("cli"), editor),
  forbid(["src/extension/**"], platform),
  forbid(["src/jobs/**"], above("jobs"), editor, platform),
  ...["views", "formats", "geometry"].map((layer) => forbid([`src/${layer}/**`], above(layer), editor, platform)),
  ...GEOMETRY.flat().map((name) =>
    forbid([`src/geometry/${name}/**`], above("geometry"), editor, platform, outOfReach(name)),
  ),
  forbid(
    ["webview/**"],
    {
      regex: "/src/(?!formats/(axes|scene|viewport)$|jobs/protocol$)",
      message: "The renderer knows only the protocol and scenes.",
    },
    { regex: "/jobs/protocol$", allowTypeImports: true, message: "The renderer needs only the protocol's types." },
  ),
);
