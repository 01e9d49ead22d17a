import type { InstrumentedCall } from "../../coverage/exact/session.ts";
import type { QuietReporter, TestArgs } from "../../options/test-args.ts";
import type { Note } from "../../report/types.ts";
import type { Bun } from "../../support/bun-versions.ts";
import type { Table } from "../../support/config-files.ts";
import type { RequestedReports } from "./bunfig.ts";
import type { Reporting } from "./command-line.ts";

/** One call of `bun test`: where, with which words after `test`, and in which environment. */
export type Call = {
  cwd: string;
  argv: string[];
  /** The words that the `command` input gave it, without those of `args`. */
  commandArguments?: string[];
  env: NodeJS.ProcessEnv;
};

/** How a call is to be run, given its bunfig and the Bun at hand. */
export type RunPlan = {
  call: Call;
  bun: Bun;
  cwd: string;
  /** `cwd`, relative to the repository. */
  directory: string;
  /** The call's, with what we add. */
  env: NodeJS.ProcessEnv;
  args: TestArgs;
  config: Table | undefined;
  requested: RequestedReports;
  reporting: Reporting;
  quiet: QuietReporter;
  /** The project's own: repository paths, or else as they are written. */
  preloads: string[];
  /** Bun will not print the tests that pass, so nothing shows whether the run is getting on. */
  hidesProgress: boolean;
  /** With `stall-timeout`, in a serial run. */
  readProgressCounter?: ProgressCounter;
  notes: Note[];
  /** With the exact engine. */
  instrumented?: InstrumentedCall;
  /** Takes what the exact engine added out of a text that Bun printed. */
  cleanOutput?(text: string): string;
};

export function isParallel({ args, reporting }: RunPlan): boolean {
  return args.parallel && !reporting.serial;
}

/** `tests` counts each attempt, and is absent where it cannot be known. */
export type ProgressCounts = { isInPreloads: boolean; tests?: { started: number; ended: number } };

/** Undefined until Bun has come to the preloads, and where it cannot count. */
export type ProgressCounter = () => ProgressCounts | undefined;
