// A program with a wrong triangulation, stopped in VS Code's own JavaScript debugger.

/** The edge from site 1 to site 6 should be the one from site 3 to site 4. */
const PROGRAM = `function main() {
  const points = [
    [1, 1], [4, 2], [7, 1.2], [2, 5],
    [5, 4], [8, 5.3], [3, 8], [7, 8.4],
  ];
  const triangles = [
    [7, 4, 5], [4, 2, 5], [6, 4, 7],
    [1, 4, 6], [2, 1, 0], [4, 1, 2],
    [1, 3, 0], [1, 6, 3],
  ];
  const path = [[[0, 7], [2, 9]]];
  debugger;
  points[0][0] = 0.2;
  debugger;
  console.log(points, triangles, path);
}
main();
`;

const stoppedOn = (bench, line) => bench.page.locator(".statusbar-item", { hasText: `Ln ${line},` }).waitFor();

export async function stopInProgram(bench) {
  const launch = {
    type: "node",
    request: "launch",
    name: "mesh",
    program: "${workspaceFolder}/mesh.js",
    runtimeExecutable: process.execPath,
  };
  bench.settings({
    launch: { configurations: [launch] },
    "debug.openDebug": "neverOpen",
    "debug.internalConsoleOptions": "neverOpen",
    "debug.inlineValues": "off",
  });
  await bench.open("mesh.js", PROGRAM);
  await bench.command("Debug: Start Debugging");
  await stoppedOn(bench, 12);
}

export async function stopDebugging(bench) {
  await bench.command("Debug: Stop");
  await bench.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  bench.settings({});
}

/** Verifies the variable, picks its sites from those in scope, and chooses the failure. */
export async function verifyTriangles(bench) {
  await bench.command("Order-k Voronoi: Verify Diagram");
  await bench.answer("An expression in the stopped program", "triangles");
  await bench.page.locator(".quick-input-title", { hasText: "Which variable holds the sites?" }).waitFor();
  await bench.page.locator(".quick-input-list .label-name", { hasText: /^points$/ }).click();
  const output = await bench.output();
  await output.root.getByRole("button", { name: /circumcircle/ }).click();
  await output.settled();
  return output;
}
