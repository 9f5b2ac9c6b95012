// What a run of the paper's algorithm did, stage by stage, for those who want to watch it.
import type { Space } from "../cuttings/space";
import type { TiedVertex } from "../diagram/tied-vertices";
import type { Position } from "./position";
import type { Subproblem } from "./subproblem";

export interface Piece extends Pick<Subproblem, "cell" | "planes"> {
  /** For a question: the vertices that its cell owns, and the active cells left after it. */
  readonly vertices?: readonly TiedVertex[];
  readonly active?: number;
}

/** The cells of one stage. A cell's size is the number of its planes. */
export class Stage {
  count = 0;
  largest = 0;
  total = 0;
  /** The first of them. */
  readonly kept: Piece[] = [];

  constructor(private readonly room: number) {}

  add(piece: Piece): void {
    if (this.count++ < this.room) this.kept.push(piece);
    this.largest = Math.max(this.largest, piece.planes.length);
    this.total += piece.planes.length;
  }
}

type Task = keyof Trace["operations"];

export class Trace {
  readonly shallow: Stage;
  /** What each application of Lemma 3.1 made, from the first. */
  readonly rounds: Stage[] = [];
  readonly subproblems: Stage;
  /** The questions, by how they were answered. */
  readonly right: Stage;
  readonly wrong: Stage;
  readonly unguessed: Stage;
  /** The active cells at the root of the decision tree, and the guesses that it holds. */
  readonly tree = { witnesses: 0, size: 0 };
  /** The active cells left at the ends of the paths through it. */
  readonly left = { paths: 0, total: 0, fewest: Infinity };
  vertexCount = 0;
  /** Signs decided and elements visited, by task. Building the tree is part of guessing. */
  readonly operations = { cutting: 0, reducing: 0, guessing: 0, verifying: 0, solving: 0, joining: 0 };
  private task: Task = "cutting";
  private charged = 0;

  constructor(
    readonly space: Space,
    readonly k: number,
    readonly seed: number,
    readonly position: Position,
    /** How many cells each stage keeps. */
    private readonly room: number,
  ) {
    [this.shallow, this.subproblems, this.right, this.wrong, this.unguessed] = Array.from(
      { length: 5 },
      () => new Stage(room),
    );
  }

  round(round: number): Stage {
    return (this.rounds[round - 1] ??= new Stage(this.room));
  }

  endPath(active: number, treeSize: number): void {
    const { left } = this;
    left.paths++;
    left.total += active;
    left.fewest = Math.min(left.fewest, active);
    this.tree.size = treeSize;
  }

  /** Charges some work to a task, except what it charges to others in turn. */
  spend<Result>(task: Task, work: () => Result): Result {
    const outer = this.switchTo(task);
    const result = work();
    this.switchTo(outer);
    return result;
  }

  private switchTo(task: Task): Task {
    const previous = this.task;
    this.operations[previous] += this.space.operations - this.charged;
    [this.task, this.charged] = [task, this.space.operations];
    return previous;
  }
}
