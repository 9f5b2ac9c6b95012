import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const works = (program, ...args) => spawnSync(program, args).status === 0;

/** Test options that skip a test when something that it needs is missing. In CI it must be there. */
const needing = (what, present) => ({ skip: !present && !process.env.CI && `needs ${what}` });

export const python = ["python3", "/usr/bin/python3"].find((program) =>
  works(
    program,
    "-c",
    "import numpy, pandas, debugpy, gudhi, nbclient, ipykernel, openpyxl, scipy, shapefile, shapely",
  ),
);
export const NEEDS_PYTHON = needing("Python with the libraries that .ci/run installs", python);
export const NEEDS_SHELL = needing("sh", works("sh", "-c", "true"));
export const NEEDS_GDB = needing("gdb and g++", works("gdb", "--version") && works("g++", "--version"));

export const lldbDap = ["lldb-dap", "lldb-dap-19"].find((program) => works(program, "--help"));
export const NEEDS_LLDB = needing("lldb-dap and g++", lldbDap && works("g++", "--version"));

export const NEEDS_QHULL = needing("Qhull", spawnSync("qdelaunay").error === undefined);

export const EIGEN = "/usr/include/eigen3";
export const NEEDS_EIGEN = needing("Eigen", existsSync(EIGEN));

/** .ci/run does not install Rust, so its tests are skipped without it even in CI. */
export const NEEDS_RUST = { skip: !(works("rustc", "--version") && works("rust-gdb", "--version")) && "needs Rust" };

/** Runs these cells in a real IPython kernel, and saves the notebook. */
export function executeWithIPython(path, ...sources) {
  const script = `import sys, nbformat, nbclient
notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sys.argv[2:]])
nbclient.execute(notebook, kernel_name="python3")
nbformat.write(notebook, sys.argv[1])`;
  execFileSync(python, ["-c", script, path, ...sources], { stdio: "pipe" });
}
