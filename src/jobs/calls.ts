// The messages between caller.ts and serve.ts.
import type { Candidate } from "../formats/read/points/questions";

export interface Call {
  readonly name: string;
  readonly values: readonly unknown[];
}

export interface Failure {
  readonly message: string;
  /** Whether the input is to blame. */
  readonly expected: boolean;
  readonly line?: number;
  readonly missing?: "sites" | "k";
  /** Whether points were wanted, and the geometry is something else. */
  readonly notPoints?: boolean;
  readonly sheets?: readonly string[];
  readonly candidates?: readonly Candidate[];
}

export type Response =
  | { readonly progress: number; readonly forecast: string | undefined }
  | { readonly warning: string }
  | { readonly value: unknown }
  | { readonly failure: Failure };
