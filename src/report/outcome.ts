// The one place that says whether a run, a command, a job or a merge was whole, and whether it passed.

import { hasNoTests, isCancelledSibling } from "./runs.ts";
import { findShardErrors, type ShardError } from "./shards.ts";
import { countTests, getWorkerCrashKind } from "./tests.ts";
import type { Command, DraftReport, Gap, JobOutcome, Reason, Report, Run } from "./types.ts";

/** `untallied` is a failure that Bun's report lists and its tally lacks, and `exit` a code with no failure behind it. */
export type RunErrorKind = Exclude<Run["ending"], "complete" | "bailed"> | "signal" | "tests" | "untallied" | "exit";
export type CommandErrorKind = "cancelled" | "exit" | "no-call";

export type OutcomeError =
  | { kind: "problem"; reason: Reason }
  | { kind: "shards"; how: ShardError }
  | { kind: "merged-job"; mergedJob: JobOutcome }
  | { kind: "run"; how: RunErrorKind; run: Run }
  | { kind: "command"; how: CommandErrorKind; command: Command }
  | { kind: "nothing-ran" };

/**
 * `gaps` say in what ways it is less than its whole suite:
 * - `shard`: the other shards run elsewhere.
 * - `changed`: `--changed` chose the files.
 * - `command`: a command failed, and may have had more to run.
 * - `unfinished`: a run ended early, or failed for want of tests.
 * - `missing`: a package, a shard or a job gave no results.
 */
export type Outcome = { isComplete: boolean; gaps: Gap[]; passed: boolean; outcomeErrors: OutcomeError[] };

/** Findings or any share of them, down to one run. Of a report, what it has recorded holds too. */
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
  if (countTests(run.files).failed > 0) return "untallied";
  return exitCode === 0 ? undefined : "exit";
}

function findCommandError({ cancelled, exitCode, calls }: Command): CommandErrorKind | undefined {
  if (cancelled) return "cancelled";
  if (exitCode !== 0) return "exit";
  return calls === 0 ? "no-call" : undefined;
}

/** Bun exits 1 for a package without tests, which is no failure when only a glob matched it and others have some. */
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

/** A script ends at its first failure. Where a report does not say more, one that a test failed is taken to have run all. */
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

/** A report that has no `gaps` shows that a problem cost it tests only by having no coverage. */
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
    // Only this gap leaves no trace in the runs and commands that a merge takes over.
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

/** It failed, and not just for want of tests. */
export function hasRunFailed(run: Run): boolean {
  return !hasNoTests(run) && !getOutcome({ runs: [run] }).passed;
}

export function getBunExitCode(runs: Run[]): number | undefined {
  const failed = dropAllowedEmptyRuns(runs).filter(({ exitCode }) => exitCode !== 0);
  return runs.length === 0 ? undefined : ((failed.find((run) => !isCancelledSibling(run)) ?? failed[0])?.exitCode ?? 0);
}
