// Has the diagram on show verified, once it has come to rest.
import type { Changing } from "./changing";
import type { Connection } from "./connection";
import type { Banner } from "./panels";
import type { Toolbar } from "./toolbar";

/** In milliseconds. */
const REST = 400;

export class Checking {
  private timer = 0;

  constructor(
    private readonly connection: Connection,
    private readonly changing: Changing,
    private readonly toolbar: Toolbar,
    private readonly errors: Banner,
  ) {}

  restart(): void {
    this.stop();
    this.connection.forget("check");
    this.toolbar.showVerdict({ state: "checking", text: "Checking", detail: "" });
    this.timer = window.setTimeout(this.ask.bind(this), REST);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private ask(): void {
    const { connection, changing } = this;
    if (changing.busy || connection.awaits("scene")) return void this.restart();
    connection.ask({ ask: "check", changes: changing.changes }, (verdict) => {
      this.toolbar.showVerdict(verdict);
      if (verdict.failures?.length) this.errors.show(verdict.failures.join(" "));
    });
  }
}
