// Follows a level of lines from left to right, in integers. The lines under the level play a kinetic tournament for the
// highest, and those over it one for the lowest, so a junction costs O(log² n) and not a look at every line.
import { bisector } from "d3-array";
import { signOf } from "../../exact/dyadic";
import type { Problem } from "../../exact/problem";
import type { Triple } from "../../exact/vectors";
import { NONE } from "../../types";
import type { Junction } from "./arrangement";

/** The point x / w of the axis, where w > 0. */
interface Time {
  readonly x: bigint;
  readonly w: bigint;
}

const FAR_LEFT: Time = { x: -1n, w: 0n };

const compareTimes = (a: Time, b: Time): number => signOf(a.x * b.w - b.x * a.w);
const earlier = (a?: Time, b?: Time): Time | undefined => (a && b ? (compareTimes(a, b) <= 0 ? a : b) : (a ?? b));

/** The distinct lines, in the order that they have at the far left, from the lowest up; and a place on the axis. */
class Lines {
  now = FAR_LEFT;

  constructor(private readonly functions: readonly Triple[]) {}

  /** Where two lines cross, if they do. The first must start lower, and is the higher from there on. */
  crossing(p: number, q: number): Time | undefined {
    const w = this.functions[p][0] - this.functions[q][0];
    return w === 0n ? undefined : { x: this.functions[q][2] - this.functions[p][2], w };
  }

  /** Where two lines cross, in either order, if that is now or later. */
  meeting(p: number, q: number): Time | undefined {
    const time = q === NONE ? undefined : this.crossing(Math.min(p, q), Math.max(p, q));
    return time && compareTimes(time, this.now) >= 0 ? time : undefined;
  }
}

/** The highest or the lowest of some lines, just after `now`. */
class Side {
  private readonly winners: Int32Array;
  /** For each match, when it or one under it next changes. */
  private readonly changes: (Time | undefined)[];

  constructor(
    private readonly lines: Lines,
    private readonly count: number,
    private readonly wantsHighest: boolean,
    isMember: (line: number) => boolean,
  ) {
    this.winners = new Int32Array(2 * count).map((_, node) => (isMember(node - count) ? node - count : NONE));
    this.changes = new Array<Time | undefined>(2 * count).fill(undefined);
    for (let match = count - 1; match > 0; match--) this.play(match);
  }

  get winner(): number {
    return this.winners[1];
  }

  get nextChange(): Time | undefined {
    return this.changes[1];
  }

  set(line: number, isMember: boolean): void {
    this.winners[this.count + line] = isMember ? line : NONE;
    for (let match = (this.count + line) >> 1; match > 0; match >>= 1) this.play(match);
  }

  catchUp(match = 1): void {
    const change = this.changes[match];
    if (!change || compareTimes(change, this.lines.now) > 0) return;
    for (const child of [2 * match, 2 * match + 1]) this.catchUp(child);
    this.play(match);
  }

  private play(match: number): void {
    const { winners, changes, lines } = this;
    const low = Math.min(winners[2 * match], winners[2 * match + 1]);
    const high = Math.max(winners[2 * match], winners[2 * match + 1]);
    const crossing = low === NONE ? undefined : lines.crossing(low, high);
    const crossed = crossing !== undefined && compareTimes(crossing, lines.now) <= 0;
    winners[match] = low !== NONE && crossed === this.wantsHighest ? low : high;
    changes[match] = earlier(crossed ? undefined : crossing, earlier(changes[2 * match], changes[2 * match + 1]));
  }
}

/** Every point where the level meets another line, from left to right. */
export function junctionsOfLines({ planes, duplicates, k }: Problem): Junction[] {
  const names = [...duplicates.distinct].sort((a, b) => planes.compareSlope(b, a, 0) || planes.compareParallel(a, b));
  const lines = new Lines(names.map((name) => planes.exact(name)));
  const rowsOf = (line: number): number => duplicates.copies[names[line]];
  let [level, rowsBelow] = [0, 0];
  while (rowsBelow + rowsOf(level) <= k) rowsBelow += rowsOf(level++);
  const below = new Side(lines, names.length, true, (line) => line >= 0 && line < level);
  const above = new Side(lines, names.length, false, (line) => line > level);
  const sides = [below, above];

  const junctions: Junction[] = [];
  const onward = (side: Side): Time | undefined => {
    const time = lines.meeting(level, side.winner);
    return earlier(side.nextChange, time && compareTimes(time, lines.now) > 0 ? time : undefined);
  };
  for (let time; (time = earlier(onward(below), onward(above)));) {
    lines.now = time;
    const through = [level];
    for (const side of sides) {
      side.catchUp();
      for (let meeting; (meeting = lines.meeting(level, side.winner)) && compareTimes(meeting, time) === 0;) {
        if (side === below) rowsBelow -= rowsOf(side.winner);
        through.push(side.winner);
        side.set(side.winner, false);
      }
    }
    if (through.length === 1) continue;
    const sorted = through.map((line) => names[line]).sort((a, b) => a - b);
    junctions.push({ point: [time.x, 0n, time.w], through: sorted, index: k - rowsBelow });

    // Beyond the junction its lines are in the reverse of their first order.
    level = NONE;
    for (const line of through.sort((p, q) => q - p)) {
      if (level !== NONE) above.set(line, true);
      else if (rowsBelow + rowsOf(line) > k) level = line;
      else {
        rowsBelow += rowsOf(line);
        below.set(line, true);
      }
    }
  }
  return junctions;
}

/** The one of these junctions that is over a point of the axis, if any is. */
export function junctionAt(junctions: readonly Junction[], [x, , w]: Triple): Junction | undefined {
  const compare = ({ point }: Junction): number => compareTimes({ x: point[0], w: point[2] }, { x, w });
  const found = junctions.at(bisector(compare).left(junctions, 0));
  return found && compare(found) === 0 ? found : undefined;
}
