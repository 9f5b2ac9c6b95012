// The order in which a notebook's outputs start. Those on the screen start at once. A few of the others follow, one at
// a time, while nothing else is starting; more would take the workers from those in view.

const MOST_AHEAD = 3;
/** In milliseconds. */
const PAUSE = 700;

const turns = new Set<Turn>();
let timer = 0;

function startAnother(): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    const all = [...turns];
    if (
      all.some(({ state }) => state === "starting") ||
      all.filter(({ state }) => state === "shown").length > MOST_AHEAD
    )
      return;
    all.find(({ state }) => state === "waiting")?.start();
  }, PAUSE);
}

export class Turn {
  state: "waiting" | "starting" | "shown" | "failed" = "waiting";
  private readonly observer = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) this.start();
  });

  constructor(
    node: Element,
    private readonly begin: () => void,
  ) {
    turns.add(this);
    this.observer.observe(node);
    startAnother();
  }

  start(): void {
    this.observer.disconnect();
    if (this.state !== "waiting") return;
    this.state = "starting";
    this.begin();
  }

  finish(state: "shown" | "failed"): void {
    if (this.state !== "starting") return;
    this.state = state;
    startAnother();
  }

  dispose(): void {
    this.observer.disconnect();
    turns.delete(this);
    startAnother();
  }
}
