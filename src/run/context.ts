import type { ExactSession } from "../coverage/exact/session.ts";
import type { Options } from "../options/options.ts";
import type { Run } from "../report/types.ts";
import type { Bun } from "../support/bun-versions.ts";
import type { Host } from "../support/host.ts";

/** What the step knows while tests are running, so that it can tell that before it is killed. */
export type PartialResults = {
  /** A later entry under the same key takes the place of an earlier one. */
  register(key: object, getRunsSoFar: () => Run[] | Promise<Run[]>): void;
  /** No test has finished for a minute. `running` says in a sentence what is. Without it, no `bun test` is. */
  onQuiet(progressText: string | undefined, canBeStopped: boolean): void;
};

/** What all the calls of a step share. */
export type StepContext = {
  options: Options;
  host: Host;
  bun: Bun;
  /** The top of the repository. */
  root: string;
  /** Only with the exact engine. */
  session?: ExactSession;
  /** Absent while tests are run again. */
  partialResults?: PartialResults;
};
