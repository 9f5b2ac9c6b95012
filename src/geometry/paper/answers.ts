// A question of Theorem 3.3 and its answer: the diagram of a few planes, which are named by their labels. An answer
// holds no coordinates, so one that a witness gave can be claimed of other planes, and put to the separator verifier.
import { Joiner } from "../cuttings/join-planes";
import type { Space } from "../cuttings/space";
import type { TiedVertex } from "../diagram/tied-vertices";
import { Duplicates } from "../exact/duplicates";
import { Planes } from "../exact/planes";
import { passesSeparators } from "../verify/accept";
import { type DiagramClaim, Lists } from "../verify/claims/claim";
import { type Tally, type Triple, triplesOf } from "./direct";
import { setOf, type Witness } from "./witnesses";

/** The diagram of the planes with these labels, ascending, at this order. */
export class Question {
  private readonly triples: readonly { readonly places: Triple; readonly set: number }[];
  /** One object for each answer, so that equal answers can be told at a glance. */
  private readonly answers = new Map<string, Answer>();
  private readonly given = new Map<Witness, Answer>();

  constructor(
    readonly labels: readonly number[],
    readonly rank: number,
  ) {
    this.triples = triplesOf([...labels.keys()]).map((places) => ({
      places,
      set: setOf(places.map((place) => labels[place])),
    }));
  }

  /** The answer of every input in a witness's cell. It is read from the sign vector. */
  answerOf(witness: Witness, tally: Tally): Answer {
    tally.operations++;
    const known = this.given.get(witness);
    if (known) return known;

    const { labels, rank } = this;
    const asked = setOf(labels);
    const ties: TiedVertex[] = [];
    let name = "";
    for (const { places, set } of this.triples) {
      const below = witness.below[set] & asked;
      const taken = rank - sizeOf(below);
      if (taken !== 1 && taken !== 2) continue;
      ties.push({ planes: places, rank: taken });
      name += `${witness.turns[set] * set}:${below} `;
    }
    tally.operations += this.triples.length;
    const answer = this.answers.get(name) ?? new Answer(ties, rank, selection(witness.planes, labels));
    this.answers.set(name, answer);
    this.given.set(witness, answer);
    return answer;
  }
}

export class Answer {
  private edges: Pick<DiagramClaim, "vertices" | "origin" | "site"> | undefined;

  constructor(
    /** Its vertices, for the planes of `model`, which are those of a witness that the question names. */
    private readonly ties: readonly TiedVertex[],
    private readonly k: number,
    private readonly model: Planes,
  ) {}

  /** Step 3: its vertices, if it is the diagram of these planes, none of them repeated; and otherwise undefined. */
  verifiedFor(space: Space, members: readonly number[]): TiedVertex[] | undefined {
    const planes = selection(space.planes, members);
    const { vertices, origin, site } = (this.edges ??= this.join(space));
    const setting = { planes, duplicates: new Duplicates(planes), k: this.k };
    const claim = { form: "diagram", ...setting, vertices, origin, site, at: undefined, regions: undefined } as const;
    if (!passesSeparators(claim, (operations) => (space.operations += operations))) return undefined;

    space.operations += 2 * this.ties.length;
    return this.ties.map(({ planes: [a, b, c], rank }) => ({
      planes: [members[a], members[b], members[c]],
      // Only edges were verified. Three planes that turn the other way have the same edges at the other rank.
      rank: planes.orient(a, b, c) === this.model.orient(a, b, c) ? rank : 3 - rank,
    }));
  }

  private join(payer: Tally): Pick<DiagramClaim, "vertices" | "origin" | "site"> {
    const { ties, model } = this;
    const own = { planes: model, operations: 0 };
    const joiner = new Joiner(own, new Duplicates(model));
    for (const tie of ties) joiner.add(tie);
    const { origin, site } = joiner.result();
    payer.operations += own.operations;
    return { vertices: Lists.of(ties.length, (vertex) => ties[vertex].planes), origin, site };
  }
}

function sizeOf(set: number): number {
  return set === 0 ? 0 : 1 + sizeOf(set & (set - 1));
}

/** Some of the planes, numbered from 0. */
function selection({ coordinates, weights, farthest, lifted }: Planes, members: readonly number[]): Planes {
  const chosen = new Float64Array(2 * members.length);
  members.forEach((plane, i) => {
    chosen[2 * i] = coordinates[2 * plane];
    chosen[2 * i + 1] = coordinates[2 * plane + 1];
  });
  return new Planes(chosen, weights && Float64Array.from(members, (plane) => weights[plane]), farthest, lifted);
}
