// The only place that decides whether a run, a command, a job or a merge was complete, and whether it passed.

import { hasNoTests, isCancelledSibling } from "./runs.ts";
import { findShardErrors, type ShardError } from "./shards.ts";
import { countTests, getWorkerCrashKind } from "./tests.ts";
import type { Command, DraftReport, Gap, JobOutcome, Reason, Report, Run } from "./types.ts";

/**
 * `missing-from-summary` means that the JUnit report lists a failed test, but Bun's summary counts none.
 * `exit` means that Bun exited with a code other than 0 although nothing failed.
 */
export type RunErrorKind =
  Exclude<Run["ending"], "complete" | "bailed"> | "signal" | "tests" | "missing-from-summary" | "exit";
/** `no-call` means that the command passed but the action saw no `bun test` in it. */
export type CommandErrorKind = "cancelled" | "exit" | "no-call";

export type OutcomeError =
  | { kind: "problem"; reason: Reason }
  | { kind: "shards"; how: ShardError }
  | { kind: "merged-job"; mergedJob: JobOutcome }
  | { kind: "run"; how: RunErrorKind; run: Run }
  | { kind: "command"; how: CommandErrorKind; command: Command }
  | { kind: "nothing-ran" };

/**
 * `gaps` lists the ways in which the results cover less than the complete suite. See `gap` in schema.ts. `passed`
 * ignores the gates, unless the input is a finished report whose verdict already includes them.
 */
export type Outcome = { isComplete: boolean; gaps: Gap[]; passed: boolean; outcomeErrors: OutcomeError[] };

/**
 * The input can be a draft report, some of its fields, or just one run. It can also be a finished report, whose stored
 * verdict and gaps then count too.
 */
export type OutcomeInput = Pick<DraftReport, "runs"> &
  Partial<Pick<DraftReport, "commands" | "problems" | "mergedJobs"> & Pick<Report, "verdict" | "gaps" | "coverage">> & {
    origin?: Pick<Report["origin"], "sharded">;
  };

function findRunError(run: Run): RunErrorKind | undefined {
  const { ending, exitCode, counts } = run;
  if (ending === "cancelled" || ending === "unfinished" || ending === "no-matching-tests") return ending;
  if (ending === "no-test-files" && (!run.passWithNoTests || exitCode !== 0)) return ending;
  if (run.signal) return "signal";
  if (counts.failed + counts.errors > 0) return "tests";
  if (countTests(run.files).failed > 0) return "missing-from-summary";
  return exitCode === 0 ? undefined : "exit";
}

function findCommandError({ cancelled, exitCode, calls }: Command): CommandErrorKind | undefined {
  if (cancelled) return "cancelled";
  if (exitCode !== 0) return "exit";
  return calls === 0 ? "no-call" : undefined;
}

/**
 * Bun exits with code 1 in a package without tests. That is not a failure if the package was only matched by a glob and
 * other packages have tests.
 */
function dropAllowedEmptyRuns(runs: Run[]): Run[] {
  return runs.every(hasNoTests) ? runs : runs.filter((run) => !(run.mayBeEmpty && hasNoTests(run)));
}

function findOutcomeErrors({
  runs,
  commands = [],
  problems = [],
  mergedJobs = [],
  origin,
}: OutcomeInput): OutcomeError[] {
  const outcomeErrors: (OutcomeError | undefined)[] = [
    ...problems.map(({ allTestsRan: _, ...reason }): OutcomeError => ({ kind: "problem", reason })),
    ...(origin?.sharded === false ? findShardErrors(runs) : []).map((how): OutcomeError => ({ kind: "shards", how })),
    ...mergedJobs.filter(({ passed }) => !passed).map((mergedJob): OutcomeError => ({ kind: "merged-job", mergedJob })),
    ...dropAllowedEmptyRuns(runs).map((run): OutcomeError | undefined => {
      const how = findRunError(run);
      return how && { kind: "run", how, run };
    }),
    ...commands.map((command): OutcomeError | undefined => {
      const how = findCommandError(command);
      return how && { kind: "command", how, command };
    }),
    runs.length === 0 ? { kind: "nothing-ran" } : undefined,
  ];
  return outcomeErrors.filter((error) => error !== undefined);
}

function hasEndedEarly({ ending, files }: Run): boolean {
  const lostWorker = files.some(({ tests }) => tests.some(getWorkerCrashKind));
  return ending === "bailed" || ending === "unfinished" || ending === "cancelled" || lostWorker;
}

/**
 * A script ends at its first failure. Older reports lack `mayHaveHadMore`. For them, assume that a command which failed
 * because of a test ran all its tests.
 */
function mayHaveStoppedEarly({
  cancelled,
  exitCode,
  failedInTests,
  mayHaveHadMore = !failedInTests,
}: Command): boolean {
  return cancelled || (exitCode !== 0 && mayHaveHadMore);
}

function impliesMissingResults(error: OutcomeError): boolean {
  return error.kind === "command" ? error.how === "no-call" : error.kind === "shards" || error.kind === "nothing-ran";
}

/** Older reports lack `gaps`. There, missing coverage is the only sign that a problem kept tests from running. */
function hasProblemThatLostResults({ problems = [], verdict, coverage }: OutcomeInput): boolean {
  if (verdict) return !coverage && verdict.reasons.some(({ kind }) => kind === "problem");
  return problems.some(({ allTestsRan }) => !allTestsRan);
}

function findGaps(input: OutcomeInput, outcomeErrors: OutcomeError[]): Gap[] {
  const { runs, commands = [], mergedJobs = [], origin } = input;
  const hasGap: Record<Gap, boolean> = {
    shard: origin ? origin.sharded : runs.some(({ shard }) => shard),
    changed: runs.some(({ changedFiles }) => changedFiles),
    command: commands.some(mayHaveStoppedEarly),
    unfinished:
      runs.some(hasEndedEarly) || outcomeErrors.some((error) => error.kind === "run" && hasNoTests(error.run)),
    // The other gaps can be found again from the merged runs and commands, but this gap must be copied from the jobs.
    missing:
      hasProblemThatLostResults(input) ||
      outcomeErrors.some(impliesMissingResults) ||
      mergedJobs.some(({ gaps }) => gaps.includes("missing")),
  };
  return (Object.keys(hasGap) as Gap[]).filter((gap) => hasGap[gap]);
}

export function getOutcome(input: OutcomeInput): Outcome {
  const outcomeErrors = findOutcomeErrors(input);
  const gaps = input.gaps ?? findGaps(input, outcomeErrors);
  return {
    isComplete: gaps.length === 0,
    gaps,
    passed: outcomeErrors.length === 0 && input.verdict?.conclusion !== "failure",
    outcomeErrors,
  };
}

/** A run that failed only because it found no tests does not count as failed here. */
export function hasRunFailed(run: Run): boolean {
  return !hasNoTests(run) && !getOutcome({ runs: [run] }).passed;
}

/** Returns undefined if there are no runs. A cancelled sibling's exit code is used only if no other run has failed. */
export function getBunExitCode(runs: Run[]): number | undefined {
  const failed = dropAllowedEmptyRuns(runs).filter(({ exitCode }) => exitCode !== 0);
  return runs.length === 0 ? undefined : ((failed.find((run) => !isCancelledSibling(run)) ?? failed[0])?.exitCode ?? 0);
}
