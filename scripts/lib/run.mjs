import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = resolve(fileURLToPath(import.meta.url), "../../..");

/** A word as cmd.exe must be given it. Backslashes before the closing quote are doubled, or they would escape it. */
export const quotedForCmd = (word) => (/[\s&|<>^(),;]/.test(word) ? `"${word.replace(/\\+$/, "$&$&")}"` : word);

/** Runs a program to its end, in the project's folder unless told otherwise, and throws if it fails. Returns what it captured. */
export function run(program, args, options = {}) {
  // Windows starts npm and code through .cmd files, which need a shell.
  const shell = process.platform === "win32" && !program.endsWith(".exe");
  const quote = (word) => (shell ? quotedForCmd(word) : word);
  const result = spawnSync(quote(program), args.map(quote), { cwd: root, stdio: "inherit", shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0)
    throw new Error(
      `${program} ${args.join(" ")} ended with ${result.status ?? result.signal}\n${result.stdout ?? ""}${result.stderr ?? ""}`,
    );
  return result;
}

/** For npm in another folder. Under `npm run`, npm's own variables would point it back at the project. */
export const outsideEnvironment = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
  );

/** The first of these programs that is on the PATH. */
export function findProgram(...names) {
  const endings = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** For programs that are too large to be dependencies. */
export const cacheFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "order-k-voronoi");

export const vsix = join(root, "order-k-voronoi.vsix");

/** Installs the dependencies if they are missing or older than the lock file, and builds. */
export function installAndBuild(...flags) {
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") < changed("package-lock.json"))
    run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
  run(process.execPath, ["scripts/build.mjs", ...flags]);
}

/** The command that starts VS Code on this machine's desktop, if it has both. */
export function desktopCode() {
  const desktop = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const application = "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code";
  return desktop
    ? (findProgram("code", "code-insiders", "codium") ?? (existsSync(application) ? application : undefined))
    : undefined;
}
