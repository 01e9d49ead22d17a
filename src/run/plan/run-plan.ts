// Declares the types for a requested `bun test` (a call) and for the way that the action will run it (a run plan).

import type { InstrumentedCall } from "../../coverage/exact/session.ts";
import type { QuietReporter, TestArgs } from "../../options/test-args.ts";
import type { Note } from "../../report/types.ts";
import type { Bun } from "../../support/bun-versions.ts";
import type { Table } from "../../support/config-files.ts";
import type { RequestedReports } from "./bunfig.ts";
import type { Reporting } from "./command-line.ts";

/** Describes one `bun test` as it was requested. `argv` has the arguments after `test`. */
export type Call = {
  cwd: string;
  argv: string[];
  /** These are the arguments that came from the `command` input, without the arguments from the `args` input. */
  commandArguments?: string[];
  env: NodeJS.ProcessEnv;
};

/** Describes how the action will run a call, given the project's bunfig.toml and the version of Bun. */
export type RunPlan = {
  call: Call;
  bun: Bun;
  cwd: string;
  /** This is `cwd`, relative to the repository. */
  directory: string;
  /** This is the call's environment, with the variables that the action adds. */
  env: NodeJS.ProcessEnv;
  args: TestArgs;
  config: Table | undefined;
  requested: RequestedReports;
  reporting: Reporting;
  quiet: QuietReporter;
  /** These are the project's preloads. Each is a repository path if its file was found, or else stays as written. */
  preloads: string[];
  /** This is true if Bun will not print passing tests, so its output does not show whether the run is advancing. */
  hidesProgress: boolean;
  /** This is set only in a serial run with `stall-timeout`. */
  readProgressCounter?: ProgressCounter;
  notes: Note[];
  /** This is set only when the exact coverage engine is used. */
  instrumented?: InstrumentedCall;
  /** Removes the exact engine's instrumentation from text that Bun printed. */
  cleanOutput?(text: string): string;
};

export function isParallel({ args, reporting }: RunPlan): boolean {
  return args.parallel && !reporting.serial;
}

/** `tests` counts every attempt of a retried test. It is undefined if this version of Bun cannot count tests. */
export type ProgressCounts = { isInPreloads: boolean; tests?: { started: number; ended: number } };

/** Reads the current counts. Returns undefined before Bun has reached the preloads, or if counting does not work. */
export type ProgressCounter = () => ProgressCounts | undefined;
