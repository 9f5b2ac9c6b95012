// Theorem 3.3: a subproblem is reduced further, to questions, and follows a path in the decision tree. Each question's
// answer is guessed and verified, or else found directly. Only a verified guess is ever used.
import type { Space } from "../cuttings/space";
import type { TiedVertex } from "../diagram/tied-vertices";
import type { Sampler } from "../search/sampler";
import { cornerVertices, verticesOf } from "./direct";
import type { Reduction } from "./reduction";
import { ownedBy, rowsOf, type Subproblem } from "./subproblem";
import type { Trace } from "./trace";
import { DecisionTree, type TreeNode } from "./tree";
import { drawWitnesses, labelled } from "./witnesses";

/** The b of Lemma 3.2: the most planes in an input of the decision tree. A smaller input has the first labels. */
export const SUBPROBLEM_SIZE = 8;
/** The b of Theorem 3.3: the most planes in a question. With more, a random witness would seldom have the answer. */
export const QUESTION_SIZE = 5;

/** Where a subproblem stands in the tree. */
interface Path {
  /** Its planes, by label. */
  readonly planes: readonly number[];
  node: TreeNode;
}

export class Guesser {
  private readonly tree: DecisionTree;

  constructor(
    private readonly space: Space,
    private readonly reduction: Reduction,
    sampler: Sampler,
    private readonly trace: Trace,
  ) {
    const concave = trace.position === "concave";
    const witnesses = trace.spend("guessing", () => drawWitnesses(SUBPROBLEM_SIZE, concave, sampler, space));
    this.tree = new DecisionTree(witnesses, space);
    trace.tree.witnesses = witnesses.length;
  }

  /** The vertices that the cell of a subproblem owns, some perhaps twice. */
  solve(subproblem: Subproblem): TiedVertex[] {
    const { space, trace, tree } = this;
    if (subproblem.planes.length > SUBPROBLEM_SIZE) return this.readCorners(subproblem);
    const planes = trace.spend("guessing", () => labelled(space.planes, subproblem.planes, space));
    const path = { planes, node: tree.root };
    const ties: TiedVertex[] = [];
    this.reduction.toSize(subproblem, QUESTION_SIZE, (question) => ties.push(...this.answer(question, path)));
    trace.endPath(path.node.active.length, tree.size);
    return ties;
  }

  /** The reduction leaves too many planes only when none of them crosses the cell. */
  private readCorners(subproblem: Subproblem): TiedVertex[] {
    const vertices = this.trace.spend("solving", () => cornerVertices(this.space, subproblem));
    this.trace.unguessed.add({ cell: subproblem.cell, planes: subproblem.planes, vertices });
    return vertices;
  }

  /** Steps 1 to 5. A wrong guess moves the path on. */
  private answer(question: Subproblem, path: Path): TiedVertex[] {
    const { space, trace, tree } = this;
    const { cell, planes, rank } = question;
    if (planes.length > QUESTION_SIZE) return this.readCorners(question);
    const labels = planes.map((plane) => path.planes.indexOf(plane)).sort((a, b) => a - b);
    const members = labels.map((label) => path.planes[label]);

    // Three planes need no comparison, and no witness has a repeated plane.
    const askable = planes.length > 3 && rowsOf(space, planes) === planes.length;
    const guess = askable ? trace.spend("guessing", () => tree.guess(path.node, labels, rank)) : undefined;
    const verified = guess && trace.spend("verifying", () => guess.answer.verifiedFor(space, members));
    if (guess && !verified) path.node = guess.ifWrong;
    const vertices = trace.spend("solving", () => ownedBy(space, cell, verified ?? verticesOf(space, question)));

    const outcome = verified ? trace.right : guess ? trace.wrong : trace.unguessed;
    outcome.add({ cell, planes, vertices, active: path.node.active.length });
    return vertices;
  }
}
