import { ERROR_IN_FILE, isHook, WORKER_CRASHED, workerMishap } from "../../report/runs/test-keys.ts";
import type { Failure, Run } from "../../report/types.ts";
import type { StepContext } from "../context.ts";
import type { Invocation } from "../plan/invocation.ts";
import { flagsForFiles } from "../rerun.ts";
import { type Measuring, runAgain } from "../run-again.ts";
import { runOfResults } from "../run-of-results.ts";

/** The failures of a file: each failed test by its name, and any error outside a test under one name. */
export function failuresIn(run: Pick<Run, "files" | "errors">, file: string): [string, Failure][] {
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  return [
    ...tests.flatMap((test): [string, Failure][] =>
      test.failure && workerMishap(test) !== "unfinished" ? [[test.name, test.failure]] : [],
    ),
    ...run.errors.filter((error) => error.file === file).map((error): [string, Failure] => [ERROR_IN_FILE, error]),
  ];
}

/** What became of a test, or of a file's errors, in one trial. `absent` if the trial did not get to it. */
export type Fate = { status: "passed" | "absent" } | { status: "failed"; message: string };

/** Runs these files in this order, and tells the fates of the last one's tests. Undefined once the time is up. */
export type Trial = (
  files: string[],
  how: { seed?: number; measuring?: Measuring },
) => Promise<((name: string) => Fate) | undefined>;

function fateOf(run: Run, file: string, name: string): Fate {
  const failure = failuresIn(run, file).find(([failed]) => failed === name)?.[1];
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
export function measuringOf({ counted, reporting, requested }: Invocation): Measuring {
  if (counted) return "counters";
  return reporting.coverage && requested.coverage !== true ? "coverage" : "nothing";
}

export function createTrial(context: StepContext, original: Invocation, timeUp: AbortSignal): Trial {
  return (files, { seed, measuring = measuringOf(original) }) => {
    const flags = [...flagsForFiles(original), ...(seed === undefined ? [] : [`--seed=${seed}`])];
    return runAgain(
      context,
      original,
      { flags, files, measuring, mayShuffle: false, timeUp },
      async (invocation, evidence, limited) => {
        const run = await runOfResults(limited, invocation, evidence);
        return (name: string): Fate => fateOf(run, files.at(-1) ?? "", name);
      },
    );
  };
}
