// Compiles the AssemblyScript kernel.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./run.mjs";

export const kernelFolder = join(root, "src", "geometry", "engine", "kernel");

/** Gives the WebAssembly. `edit` may change the text of each source file, and `flags` go to the compiler. */
export async function compileKernel({ flags = [], edit = (_name, text) => text } = {}) {
  const { main } = await import("assemblyscript/asc");
  // Warning 112 is about passing vectors to JavaScript, which never happens here.
  const always = ["--enable", "simd", "--importMemory", "--runtime", "minimal", "--disableWarning", "112"];
  let binary;
  const { error } = await main(
    ["index.ts", "--baseDir", kernelFolder, "--outFile", "kernel.wasm", ...always, ...flags],
    {
      stderr: process.stderr,
      readFile(name, folder) {
        try {
          return edit(name, readFileSync(resolve(folder, name), "utf8"));
        } catch (error) {
          // The compiler asks for each file in several places.
          if (error.code === "ENOENT") return null;
          throw error;
        }
      },
      writeFile(name, contents) {
        if (name.endsWith(".wasm")) binary = Buffer.from(contents);
      },
    },
  );
  if (error) throw error;
  return binary;
}
