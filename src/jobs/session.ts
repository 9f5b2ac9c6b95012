// One output's job and its worker. Questions wait in line, a newer one replaces an older one of its kind, and a long
// computation that nobody wants any more is stopped. The worker can go at any time: the job is enough to start again.
import type { Job } from "./payload";
import type { Changes } from "./protocol";
import { Stopped } from "./caller";
import type { Control, Remote } from "./remote";
import { release, withWorker } from "./workers";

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
  /** The worker of the running task, once it has one. */
  private remote: Remote | undefined;
  private waiting: Task[] = [];
  private running: Task | undefined;
  /** Set for a running task that was still waiting for a worker when the session went to sleep. */
  private givenUp: Task | undefined;

  constructor(
    readonly job: Job,
    private readonly script?: string,
  ) {}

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
    this.givenUp = this.running;
    release(this);
  }

  private drop(unwanted: (task: Task) => boolean): void {
    for (const task of this.waiting.filter(unwanted)) task.fail(new Stopped());
    this.waiting = this.waiting.filter((task) => !unwanted(task));
  }

  private async work(): Promise<void> {
    while ((this.running = this.waiting.shift())) {
      const { run, fail, control } = this.running;
      await withWorker({ owner: this, script: this.script, control }, async (remote, isNew) => {
        if (this.givenUp === this.running) throw new Stopped();
        this.remote = remote;
        if (isNew) await remote.call("open", this.job);
        await run(remote);
      }).catch(fail);
      this.remote = undefined;
    }
  }
}
