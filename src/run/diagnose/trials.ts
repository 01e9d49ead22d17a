// Lists the failed tests, and runs them again. Each such run is called a trial.

import { groupByCause } from "../../report/causes.ts";
import { createNamePattern } from "../../report/name-pattern.ts";
import { ERROR_IN_FILE, isHook, WORKER_CRASHED } from "../../report/tests.ts";
import type { Diagnosis, Failure, Run } from "../../report/types.ts";
import { reconcile } from "../../results/reconcile/reconcile.ts";
import type { StepContext } from "../context.ts";
import type { RunPlan } from "../plan/run-plan.ts";
import { readResults } from "../read-results.ts";
import { type CoverageMode, getFlagsForFiles, rerunFiles } from "../rerun.ts";
import type { RecordedRun } from "../run-bun-test.ts";

/** All errors outside a test share the name `ERROR_IN_FILE`. `isFirstOfCause` marks the failure that a cause shows. */
export type FailedTest = {
  recorded: RecordedRun;
  file: string;
  name: string;
  /** This tells the test from another with the same name. */
  line?: number;
  nameIsInexact?: boolean;
  failure: Failure;
  isFirstOfCause: boolean;
};

/**
 * Lists the failures that a trial can repeat. The first failure of each cause comes before all others, so that a
 * hundred files with the same broken import do not use up the time.
 */
export function listFailedTests(recordedRuns: RecordedRun[]): FailedTest[] {
  const recordedByRun = new Map(recordedRuns.map((recorded) => [recorded.run, recorded]));
  const { failures: causes } = groupByCause({ runs: [...recordedByRun.keys()], baseline: null });
  const allTests = recordedRuns.flatMap(({ run }) => run.files.flatMap(({ tests }) => tests));
  const lines = new Map(allTests.map(({ failure, line }) => [failure, line]));
  const tests = causes.flatMap((cause) =>
    cause.flatMap(({ kind, run, file, name, nameIsInexact, failures: [failure] }, index): FailedTest[] => {
      const recorded = recordedByRun.get(run);
      // When Bun ignores the default timeout that a preload set, the test passes alone and fails after any other file.
      // The diagnosis would wrongly blame that other file.
      const isLeftOut = ["hang", "type", "unfinished"].includes(kind) || failure.timeOut?.ignored === "preload";
      if (!recorded || isLeftOut) return [];
      const isError = kind === "load" || kind === "error";
      const line = lines.get(failure);
      return [
        {
          recorded,
          file,
          name: isError ? ERROR_IN_FILE : name,
          line,
          nameIsInexact,
          failure,
          isFirstOfCause: index === 0,
        },
      ];
    }),
  );
  return tests.sort((a, b) => Number(b.isFirstOfCause) - Number(a.isFirstOfCause));
}

/** Returns true if `-t` cannot select this failure, because it belongs to a whole file. */
export function belongsToFile(name: string): boolean {
  return name === ERROR_IN_FILE || name === WORKER_CRASHED;
}

export const OUT_OF_TIME: Diagnosis = { outcome: "unsettled" };
export const FLAKY: Diagnosis = {
  outcome: "unsettled",
  why: "it failed in some reruns and passed in other reruns of the same files",
};
export const NOT_REACHED: Diagnosis = {
  outcome: "unsettled",
  why: "a rerun stopped before it reached the point of failure",
};

export type Trial = {
  /** These files run before the test's own file. */
  after?: string[];
  /** Only these tests of the file run, if `-t` can select them. By default the whole file runs. */
  only?: FailedTest[];
  /** By default the action adds no coverage, so the test runs as it would in a `run:` step. */
  coverageMode?: CoverageMode;
  /**
   * If this is true, the failures are prepared in the same way as those in the report, so that the two can be compared.
   * That takes time.
   */
  isCompared?: boolean;
  /** Equal trials share one run of Bun. A different round forces a new run. */
  round?: number;
};

/** `absent` means that the trial did not reach the test, or skipped it. */
export type TrialResult = { status: "passed" | "absent" } | { status: "failed"; failure: Failure };

export type TrialRun = Pick<Run, "files" | "errors" | "ending" | "ms">;

export function findTrialResult(run: TrialRun, { recorded, file, name, line }: FailedTest): TrialResult {
  const tests = run.files.find(({ path }) => path === file)?.tests;
  const named = tests?.filter((test) => test.name === name) ?? [];
  // The test moves to another line if a hunk above it is undone.
  const matching = named.some((test) => test.line === line) ? named.filter((test) => test.line === line) : named;
  const errors = run.errors.filter((error) => error.file === file);
  const failure = name === ERROR_IN_FILE ? errors[0] : matching.find((test) => test.failure)?.failure;
  if (failure) return { status: "failed", failure };
  if (!belongsToFile(name) && !isHook(name))
    return { status: matching.some(({ status }) => status === "passed") ? "passed" : "absent" };
  // Hooks, errors and worker crashes appear in the results only when they fail. They also vanish if something else now
  // fails before them, and that is not a pass.
  const testsBefore = recorded.run.files.find(({ path }) => path === file)?.tests ?? [];
  const passedBefore = new Set(testsBefore.flatMap((test) => (test.status === "passed" ? [test.name] : [])));
  const hasNewFailure =
    errors.some(({ failedToLoad }) => failedToLoad) ||
    tests?.some((test) => test.failure && passedBefore.has(test.name));
  return { status: tests && run.ending === "complete" && !hasNewFailure ? "passed" : "absent" };
}

/** A longer pattern might not fit on a command line. */
const MAX_PATTERN_CHARACTERS = 16_000;

/** Returns an empty string if the whole file has to run. */
function getNamePattern({ only = [] }: Trial): string {
  const patterns = only.map(({ name, nameIsInexact, recorded }) =>
    nameIsInexact || belongsToFile(name) ? "" : createNamePattern(name, recorded.run.bunVersion),
  );
  const pattern = patterns.join("|");
  return patterns.includes("") || pattern.length > MAX_PATTERN_CHARACTERS ? "" : pattern;
}

/** Returns a text that is equal for the trials of one `bun test` that can share a run of Bun. */
export function getTrialKey(test: FailedTest, trial: Trial): string {
  const { after = [], coverageMode = "nothing", isCompared = false, round = 1 } = trial;
  return JSON.stringify([test.file, getNamePattern(trial), after, coverageMode, isCompared, round]);
}

/** Returns undefined if the deadline passes. `original` is the plan of the run in which the test failed. */
export function runTrial(
  context: StepContext,
  original: RunPlan,
  test: FailedTest,
  trial: Trial,
  deadline: AbortSignal,
): Promise<TrialRun | undefined> {
  const { after = [], coverageMode = "nothing", isCompared } = trial;
  const { seed } = test.recorded.run;
  // The seed would also shuffle the files, so it is used only when a file runs alone.
  const seedFlags = seed === undefined || after.length > 0 ? [] : [`--seed=${seed}`];
  const flags = [...getFlagsForFiles(original, getNamePattern(trial)), ...seedFlags];
  return rerunFiles<TrialRun>(
    context,
    original,
    { flags, files: [...after, test.file], coverageMode, mayShuffle: false, deadline },
    (runPlan, rawOutput, rerunContext) =>
      isCompared ? readResults(rerunContext, runPlan, rawOutput) : reconcile(rawOutput, false),
  );
}

/** Keeps the runs of trials, so that the tests of one file can share them. */
type TrialCache = (
  test: FailedTest,
  key: string,
  run: () => Promise<TrialRun | undefined>,
) => Promise<TrialRun | undefined>;

export function createTrialCache(): TrialCache {
  const caches = new Map<RecordedRun, Map<string, Promise<TrialRun | undefined>>>();
  return ({ recorded }, key, run) => {
    const cache = caches.get(recorded) ?? new Map<string, Promise<TrialRun | undefined>>();
    const result = cache.get(key) ?? run();
    caches.set(recorded, cache.set(key, result));
    return result;
  };
}

/** Runs a test in the checkout. Returns undefined if the time has run out. */
export type TryTest = (test: FailedTest, trial: Trial) => Promise<(TrialResult & { ms: number }) | undefined>;

export function createCheckoutTrials(context: StepContext, deadline: AbortSignal): TryTest {
  const cache = createTrialCache();
  return async (test, trial) => {
    const run = await cache(test, getTrialKey(test, trial), () =>
      runTrial(context, test.recorded.runPlan, test, trial, deadline),
    );
    return run && { ...findTrialResult(run, test), ms: run.ms };
  };
}
