// One output's job and its worker. Questions wait in line, a newer one replaces an older one of its kind, and a long
// computation that nobody wants any more is stopped. The worker can go at any time: the job is enough to start again.
import type { Job } from "./explorer";
import type { Changes } from "./protocol";
import { type Control, controlled, Remote, Stopped } from "./remote";

/** Each worker holds a whole diagram, so only those most recently used are kept. */
const MOST_WORKERS = 4;
/** An outdated computation gets this many milliseconds to finish, which is cheaper than a new worker. */
const GRACE = 300;

interface Task {
  /** Tasks without a kind are never replaced or stopped. */
  readonly kind: string | undefined;
  readonly key: string;
  readonly run: (remote: Remote) => Promise<void>;
  readonly fail: (error: unknown) => void;
  readonly control: Control;
}

export class Session {
  /** Those with a worker, least recently used first. */
  private static readonly awake = new Set<Session>();
  private remote: Remote | undefined;
  private waiting: Task[] = [];
  private running: Task | undefined;

  constructor(
    readonly job: Job,
    private readonly script?: string,
  ) {}

  static get workerCount(): number {
    return Session.awake.size;
  }

  ask<Value>(
    kind: string | undefined,
    changes: Changes,
    work: (remote: Remote) => Promise<Value>,
    control: Control = {},
  ): Promise<Value> {
    const key = JSON.stringify(changes);
    const outdated = (task: Task): boolean => kind !== undefined && task.kind !== undefined && task.key !== key;
    this.drop((task) => outdated(task) || (kind !== undefined && task.kind === kind));
    const { running } = this;
    if (running && outdated(running)) {
      setTimeout(() => {
        if (this.running === running) this.remote?.stop();
      }, GRACE);
    }
    return new Promise((resolve, fail) => {
      this.waiting.push({ kind, key, run: (remote) => work(remote).then(resolve), fail, control });
      if (!this.running) void this.work();
    });
  }

  /** Gives up the worker and the questions in hand. */
  sleep(): void {
    this.drop(() => true);
    this.remote?.stop();
    Session.awake.delete(this);
  }

  private drop(unwanted: (task: Task) => boolean): void {
    for (const task of this.waiting.filter(unwanted)) task.fail(new Stopped());
    this.waiting = this.waiting.filter((task) => !unwanted(task));
  }

  private async work(): Promise<void> {
    while ((this.running = this.waiting.shift())) {
      const { run, fail, control } = this.running;
      Session.awake.delete(this);
      Session.awake.add(this);
      for (const other of Session.awake) if (Session.awake.size > MOST_WORKERS && !other.running) other.sleep();
      const fresh = !this.remote?.alive;
      const remote = (this.remote = this.remote?.alive ? this.remote : new Remote(this.script));
      try {
        if (fresh) await remote.call("open", this.job).catch((error: unknown) => this.abandon(remote, error));
        await controlled(remote, control, () => run(remote));
      } catch (error) {
        fail(error);
      }
    }
  }

  private abandon(remote: Remote, error: unknown): never {
    remote.stop();
    throw error;
  }
}
