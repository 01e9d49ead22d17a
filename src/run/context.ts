// Declares the state that every `bun test` of one step shares.

import type { ExactSession } from "../coverage/exact/session.ts";
import type { Options } from "../options/options.ts";
import type { Run } from "../report/types.ts";
import type { Bun } from "../support/bun-versions.ts";
import type { Host } from "../support/host.ts";

/** Collects the results while tests are still running, so that the step can report them before it is killed. */
export type PartialResults = {
  /** Adds a source of results. A later entry with the same key replaces the earlier entry. */
  register(key: object, getRunsSoFar: () => Run[] | Promise<Run[]>): void;
  /**
   * This is called when no test has finished for a minute. `progressText` is a sentence that says what is running, and
   * is undefined if no `bun test` is running. `canBeStopped` says whether `stall-timeout` is able to stop that run.
   */
  onQuiet(progressText: string | undefined, canBeStopped: boolean): void;
};

export type StepContext = {
  options: Options;
  host: Host;
  bun: Bun;
  /** This is the path of the repository's top folder. */
  root: string;
  /** This is set only when the exact coverage engine is used. */
  session?: ExactSession;
  /** This is undefined while the action reruns test files. */
  partialResults?: PartialResults;
};
