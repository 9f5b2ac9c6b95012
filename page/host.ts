// A page's end of the protocol. Saving is a download, and there is no cell to write to.
import { fromBase64 } from "#platform/bytes";
import { answerAbout, checkInBackground } from "../src/jobs/answers";
import type { Job } from "../src/jobs/payload";
import type { PageParts } from "../src/jobs/page-parts";
import { type Answers, type Question, type Reply, type Request, UNCHANGED } from "../src/jobs/protocol";
import { Stopped } from "../src/jobs/caller";
import type { Control } from "../src/jobs/remote";
import { Session } from "../src/jobs/session";
import { element } from "../webview/dom";

const MOST_CHECKED_VERTICES = 1_000_000;
/** A browser has this many milliseconds to take a download. */
const DOWNLOAD_TIME = 60_000;

export class PageHost {
  private readonly session: Session;
  private lastTicket = 0;

  constructor(
    job: Job,
    private readonly page: PageParts,
    private readonly post: (reply: Reply) => void,
  ) {
    this.session = new Session(job);
  }

  receive({ view, ticket, question }: Request): void {
    // A view repeats a question that takes long, but none is ever lost here.
    if (ticket <= this.lastTicket) return;
    this.lastTicket = ticket;
    this.answer(question, { onProgress: (done) => this.post({ view, kind: "progress", done }) }).then(
      (answer) => this.post({ view, kind: "answer", ticket, answer }),
      (error: unknown) => {
        if (error instanceof Stopped) return;
        const message = error instanceof Error ? error.message : String(error);
        if (["save", "copy"].includes(question.ask)) alert(message);
        else this.post({ view, kind: "refusal", ticket, message });
      },
    );
  }

  private async answer(question: Question, control: Control): Promise<Answers[keyof Answers]> {
    const { session, page } = this;
    switch (question.ask) {
      case "open":
        return { series: undefined, ownCell: false, picture: undefined };
      case "check":
        return checkInBackground(session, question.changes, MOST_CHECKED_VERTICES, "the most that a page checks");
      case "save": {
        const { changes, format, width } = question;
        const what = { format, width, framing: question, page };
        const content = await session.ask(undefined, changes, (remote) => remote.call("contentOf", changes, what));
        return this.download(content, format);
      }
      case "savePng":
        return this.download(fromBase64(question.base64), "png");
      case "copy":
        await navigator.clipboard.writeText(
          await session.ask(undefined, UNCHANGED, (remote) => remote.call("testCase", question.index)),
        );
        return null;
      case "close":
      case "apply":
      case "chooseBoundary":
      case "rerun":
      case "reveal":
        return null;
      default:
        return answerAbout(session, question, control);
    }
  }

  private download(content: string | Uint8Array, ending: string): null {
    const href = URL.createObjectURL(new Blob([content as BlobPart]));
    element("a", { href, download: `${this.session.job.command.name}.${ending}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
    return null;
  }
}
