import type { Duplicates } from "./duplicates";
import type { Planes } from "./planes";

/** What an order-k diagram is of. Constructors answer it, and claims are about it. */
export interface Problem {
  readonly planes: Planes;
  readonly duplicates: Duplicates;
  readonly k: number;
}
