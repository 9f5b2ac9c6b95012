// One view's questions to the extension host. An answer is dropped if a newer one of its kind has come first.
import type { Answers, PackedScene, Question, Reply, Request } from "../src/jobs/protocol";

/** Delivery is not guaranteed, so a question is repeated after this many milliseconds. */
const REPEAT = 2000;

type Kind = Question["ask"];

interface Waiting {
  readonly question: Question;
  readonly then: (answer: never) => void;
  sent: number;
  /** Those of a scene that have come ahead of its answer. */
  batches: PackedScene["batches"];
}

export class Connection {
  readonly view = crypto.getRandomValues(new Uint32Array(3)).join("-");
  onRefusal: (kind: Kind, message: string) => void = () => undefined;
  onStale: (file: string) => void = () => undefined;
  onProgress: (done: number) => void = () => undefined;
  onChange: () => void = () => undefined;
  private tickets = 0;
  private opening: Question | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private readonly timer = setInterval(this.repeat.bind(this), REPEAT / 2);

  constructor(private readonly post: (request: Request) => void) {}

  ask<Asked extends Question>(question: Asked, then: (answer: Answers[Asked["ask"]]) => void): void {
    if (question.ask === "open") this.opening = question;
    this.waiting.set(this.tell(question), { question, then, sent: Date.now(), batches: [] });
    this.onChange();
  }

  /** Asks for an action, which is never repeated. */
  tell(question: Question): number {
    this.post({ view: this.view, ticket: ++this.tickets, question });
    return this.tickets;
  }

  awaits(kind: Kind): boolean {
    return [...this.waiting.values()].some(({ question }) => question.ask === kind);
  }

  /** Gives up on the questions of a kind, up to a ticket. */
  forget(kind: Kind, last = Infinity): void {
    for (const [ticket, { question }] of this.waiting)
      if (question.ask === kind && ticket <= last) this.waiting.delete(ticket);
  }

  receive(reply: Reply): void {
    if (reply.kind === "stale") this.onStale(reply.file);
    else if (reply.kind === "progress") this.onProgress(reply.done);
    else if (reply.kind === "unknown") {
      if (this.opening && !this.awaits("open")) this.ask(this.opening, () => undefined);
    } else {
      const asked = this.waiting.get(reply.ticket);
      if (!asked) return;
      if (reply.kind === "batches") {
        if (reply.first <= asked.batches.length)
          asked.batches = [...asked.batches.slice(0, reply.first), ...reply.batches];
        return;
      }
      // If a part was lost, the question will be repeated.
      if (reply.kind === "answer" && (reply.ahead ?? 0) !== asked.batches.length) return;
      this.forget(asked.question.ask, reply.ticket);
      if (reply.kind === "answer" && reply.ahead) {
        const scene = reply.answer as PackedScene;
        asked.then({ ...scene, batches: [...asked.batches, ...scene.batches] } as never);
      } else if (reply.kind === "answer") asked.then(reply.answer as never);
      else this.onRefusal(asked.question.ask, reply.message);
      this.onChange();
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.waiting.clear();
    this.tell({ ask: "close" });
  }

  private repeat(): void {
    const latest = new Map([...this.waiting].map(([ticket, asked]) => [asked.question.ask, { ticket, asked }]));
    for (const { ticket, asked } of latest.values()) {
      if (Date.now() < asked.sent + REPEAT) continue;
      asked.sent = Date.now();
      this.post({ view: this.view, ticket, question: asked.question });
    }
  }
}
