// Real VS Code, as code-server, in a real browser.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { startCodeServer } from "../../../scripts/lib/code-server.mjs";
import { root, vsix } from "../../../scripts/lib/run.mjs";
import { Output } from "./output";
import { PATIENCE, until } from "./until";

const BROWSER_FLAGS = [
  ...[
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SETTINGS = {
  "editor.cursorBlinking": "solid",
  "workbench.reduceMotion": "on",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "window.menuStyle": "custom",
  "workbench.colorTheme": "Dark Modern",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/** Light and dark by turns, ending with the usual one. */
export const THEMES = {
  light: "Light Modern",
  "contrast-dark": "Default High Contrast",
  "contrast-light": "Default High Contrast Light",
  dark: "Dark Modern",
};

export const launchBrowser = () => chromium.launch({ executablePath: process.env.ORDERK_BROWSER, args: BROWSER_FLAGS });

export class Workbench {
  /** With the packaged extension installed, unless `installed` is false. */
  static async start({
    trusted = true,
    installed = true,
    args = [],
    settings,
    size = { width: 1400, height: 900 },
  } = {}) {
    const home = mkdtempSync(join(tmpdir(), "orderk-"));
    const folder = join(home, "points");
    mkdirSync(join(folder, ".vscode"), { recursive: true });
    writeFileSync(join(folder, ".vscode", "settings.json"), "{}");
    const server = await startCodeServer({
      home,
      vsix: installed && vsix,
      settings: { ...SETTINGS, ...settings },
      args: [...args, ...(trusted ? ["--disable-workspace-trust"] : [])],
    });
    const browser = await launchBrowser().catch(async (error) => {
      await server.stop();
      throw error;
    });
    const page = await browser.newPage({ viewport: size });
    // tsx wraps named functions in a call to this, even those that are sent to the page.
    await page.addInitScript("globalThis.__name = (named) => named");
    page.setDefaultTimeout(PATIENCE);
    if (process.env.ORDERK_LOG) page.on("console", (message) => console.log(message.text()));
    return Object.assign(new Workbench(), { home, folder, server, browser, page });
  }

  async load({ sideBar = false } = {}) {
    await this.page.goto(`${this.server.url}/?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-folders-view").waitFor();
    const explorer = this.page.locator(".explorer-folders-view");
    if (sideBar) return this;
    await until(async () => {
      await this.command("View: Toggle Primary Side Bar Visibility");
      await explorer.waitFor({ state: "hidden", timeout: 3000 });
      return true;
    }, "the side bar to close");
    return this;
  }

  async stop() {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  get quickInput() {
    return this.page.locator(".quick-input-widget input[type=text]");
  }

  /** Types into the palette, and clicks the row that has one of these labels. */
  async pick(typed, ...labels) {
    const pattern = new RegExp(`^(${labels.map((label) => label.replace(/[.()+]/g, "\\$&")).join("|")})$`);
    const row = this.page.locator(".quick-input-list .monaco-list-row .label-name", { hasText: pattern }).first();
    let tries = 0;
    await until(async () => {
      // The palette offers what applied when it opened, which may have been too early.
      if (++tries % 12 === 0 && /^[>/]/.test(typed)) await this.page.keyboard.press("Escape");
      if (!(await this.quickInput.isVisible())) await this.page.keyboard.press("F1");
      // Typing again would restart a slow search.
      if ((await this.quickInput.inputValue({ timeout: 300 })) !== typed)
        await this.quickInput.fill(typed, { timeout: 300 });
      await row.waitFor({ timeout: 300 });
      return true;
    }, `the palette to offer ${labels[0]}`);
    // Only once: a click that seems slow may still have run the command.
    await row.click();
  }

  async command(label) {
    await this.pick(`>${label}`, label);
  }

  async open(name, content) {
    if (content !== undefined) this.write(name, content);
    await this.pick(join(this.folder, name), name);
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    if (name.endsWith(".ipynb")) return;
    await this.page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
    // A file that was open before comes back with its selection.
    await this.page.keyboard.press("Control+Home");
  }

  /** Answers the input box whose message holds this text. */
  async answer(prompt, text) {
    await this.page.locator(".quick-input-widget", { hasText: prompt }).waitFor();
    await this.quickInput.fill(text);
    await this.page.keyboard.press("Enter");
  }

  saveAs(name) {
    return this.chooseFile("Save", name);
  }

  async chooseFile(title, name) {
    const dialog = this.page.locator(".quick-input-title", { hasText: title });
    await dialog.waitFor();
    await until(async () => (await this.quickInput.inputValue()).startsWith("/"), "the file dialog");
    await until(async () => {
      if (!(await dialog.isVisible())) return true;
      // The dialog may still put in its own suggestion.
      await this.quickInput.fill(join(this.folder, name), { timeout: 1000 });
      await this.page.waitForTimeout(500);
      if ((await this.quickInput.inputValue({ timeout: 1000 })).endsWith(name)) await this.page.keyboard.press("Enter");
      await dialog.waitFor({ state: "hidden", timeout: 2000 });
    }, "the file dialog to close");
  }

  /** Opens a file, and computes the diagram of all of it. */
  async compute(name, content, k) {
    await this.open(name, content);
    await this.command("Compute order-k Voronoi");
    await this.answer("How many nearest sites", String(k));
    return this.output();
  }

  /** Opens a saved notebook with these orderk cells, and runs them. */
  async runCells(name, ...sources) {
    const cells = sources.map((source) => ({
      cell_type: "code",
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    }));
    await this.open(
      name,
      JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: { language_info: { name: "orderk" } }, cells }),
    );
    await this.page.locator(".kernel-label", { hasText: "Order-k Voronoi" }).waitFor();
    await this.command("Notebook: Run All");
  }

  async frame(selector = ".orderk") {
    return until(async () => {
      for (const frame of this.page.frames())
        if (
          (await frame
            .locator(selector)
            .count()
            .catch(() => 0)) > 0
        )
          return frame;
    }, `a frame with ${selector}`);
  }

  /** Outputs are in no particular order in their frame, so one of several is known by its heading. */
  async output(heading) {
    const frame = await this.frame();
    const output = new Output(
      this.page,
      frame,
      frame.locator(".orderk", { has: frame.locator(".heading", { hasText: heading }) }).first(),
    );
    await output.surface.waitFor();
    await output.settled();
    return output;
  }

  /** Waits for a cell to show this text: in its editor, or as the first line that stands for a folded cell. */
  cellShows(pattern) {
    const lines = this.page.locator(".notebook-editor :is(.view-line, .cell-collapse-preview):visible");
    return lines.filter({ hasText: pattern }).first().waitFor();
  }

  /** The text that the editors show, with ordinary spaces. */
  async editorText(selector = ".notebook-editor") {
    // The editor reuses its lines' elements in any order.
    const inOrder = (lines) =>
      lines.sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y).map((line) => line.textContent);
    return (await this.page.locator(`${selector} .view-line`).evaluateAll(inOrder))
      .join("\n")
      .replaceAll("\u00a0", " ");
  }

  /** Replaces the workspace's settings. */
  settings(values) {
    this.write(".vscode/settings.json", JSON.stringify(values));
  }

  /** The worker threads in the server's processes, by the name that Node gives them. Linux only. */
  workerCount() {
    const read = (path) => {
      try {
        return readFileSync(`/proc/${path}`, "utf8");
      } catch {
        return "";
      }
    };
    const own = readdirSync("/proc").filter(
      (id) => read(`${id}/stat`).split(") ")[1]?.split(" ")[2] === String(this.server.pid),
    );
    const threadsOf = (id) => {
      try {
        return readdirSync(`/proc/${id}/task`).map((thread) => read(`${id}/task/${thread}/comm`));
      } catch {
        return [];
      }
    };
    return own.flatMap(threadsOf).filter((name) => name.startsWith("orderk")).length;
  }

  async closeAll() {
    await this.page.keyboard.press("Escape");
    while ((await this.page.locator(".tabs-container .tab").count()) > 0)
      await this.command("View: Revert and Close Editor");
    if ((await this.page.locator(".notification-toast").count()) > 0)
      await this.command("Notifications: Clear All Notifications");
  }

  async screenshot(name, folder = "test/output", options = {}) {
    const path = join(root, folder, `${name}.png`);
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path, ...options });
  }
}
