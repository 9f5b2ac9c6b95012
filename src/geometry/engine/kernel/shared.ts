// The constants that both the kernel and its host use. This file is TypeScript as well as AssemblyScript.

/** What is known of a spoke, which is an edge as seen from the vertex that it leaves. */
export enum SpokeState {
  /** Its other end has not been looked for. */
  Open,
  /** The edge has been made, and the spoke's `value` is its half-edge. */
  Joined,
  /** The edge was made by the walk that this vertex was adopted from. */
  JoinedElsewhere,
  /** It ends outside the walk's scope, at the plane `value`, which is among the k along the edge. */
  EndsAtTaken,
  /** The same, at a plane that is not among the k. */
  EndsAtUntaken,
}

/** The arithmetic in which the host writes a cell's planes. It goes on to the next if one is not precise enough. */
export enum Precision {
  Double,
  DoubleDouble,
  Integer,
}

/** What settled one step of an edge across a cell. Only the audit build reports it. */
export enum Stage {
  /** The quick scan showed that no plane crosses the step. */
  QuickCleared,
  /** It found the first plane that does. */
  QuickEnded,
  /** It listed the planes that may. */
  QuickListed,
  /** The scan showed that no plane crosses the step. */
  ScanCleared,
  /** The scan found the first plane that does. */
  ScanEnded,
  /** The careful pass listed the planes that may. */
  Careful,
  /** The edge could not be followed, so every plane was listed. */
  GaveUp,
}

/** A scan keeps a plane's place in its list in this many bits, so a diagram must have fewer than 2^SLOT_BITS sites. */
export const SLOT_BITS = 26;
