import { ERROR_IN_FILE, getWorkerCrashKind, isHook, WORKER_CRASHED } from "../../report/runs/test-keys.ts";
import type { Failure, Run } from "../../report/types.ts";
import type { StepContext } from "../context.ts";
import type { RunPlan } from "../plan/invocation.ts";
import { getFlagsForFiles } from "../rerun.ts";
import { type CoverageMode, rerunFiles } from "../run-again.ts";
import { readResults } from "../run-of-results.ts";

/** The failures of a file: each failed test by its name, and any error outside a test under one name. */
export function listFileFailures(run: Pick<Run, "files" | "errors">, file: string): [string, Failure][] {
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  return [
    ...tests.flatMap((test): [string, Failure][] =>
      test.failure && getWorkerCrashKind(test) !== "unfinished" ? [[test.name, test.failure]] : [],
    ),
    ...run.errors.filter((error) => error.file === file).map((error): [string, Failure] => [ERROR_IN_FILE, error]),
  ];
}

/** What became of a test, or of a file's errors, in one trial. `absent` if the trial did not get to it. */
export type TrialResult = { status: "passed" | "absent" } | { status: "failed"; message: string };

/** Runs these files in this order, and tells the fates of the last one's tests. Undefined once the time is up. */
export type Trial = (
  files: string[],
  how: { seed?: number; coverageMode?: CoverageMode },
) => Promise<((name: string) => TrialResult) | undefined>;

function fateOf(run: Run, file: string, name: string): TrialResult {
  const failure = listFileFailures(run, file).find(([failed]) => failed === name)?.[1];
  if (failure) return { status: "failed", message: failure.message };
  const tests = run.files.find(({ path }) => path === file)?.tests;
  // A hook and an error are listed only when they fail.
  const isListed = name !== ERROR_IN_FILE && name !== WORKER_CRASHED && !isHook(name);
  const passed = isListed
    ? tests?.some((test) => test.name === name && test.status === "passed")
    : tests && run.ending === "complete";
  return { status: passed ? "passed" : "absent" };
}

/** What we added to the call, and trials add too unless they are told otherwise. */
export function getCoverageMode({ instrumented, reporting, requested }: RunPlan): CoverageMode {
  if (instrumented) return "counters";
  return reporting.coverage && requested.coverage !== true ? "coverage" : "nothing";
}

export function createTrial(context: StepContext, original: RunPlan, timeUp: AbortSignal): Trial {
  return (files, { seed, coverageMode = getCoverageMode(original) }) => {
    const flags = [...getFlagsForFiles(original), ...(seed === undefined ? [] : [`--seed=${seed}`])];
    return rerunFiles(
      context,
      original,
      { flags, files, coverageMode, mayShuffle: false, timeUp },
      async (runPlan, rawOutput, limited) => {
        const run = await readResults(limited, runPlan, rawOutput);
        return (name: string): TrialResult => fateOf(run, files.at(-1) ?? "", name);
      },
    );
  };
}
