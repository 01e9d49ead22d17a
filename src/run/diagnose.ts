// Runs failing files again, to tell a real failure from a flaky one, a leak from another file, or one that we caused.

import { ERROR_IN_FILE, getWorkerCrashKind, isHook, WORKER_CRASHED } from "../report/tests.ts";
import type { Diagnosis, Failure, Run } from "../report/types.ts";
import { findModuleMock } from "../results/explain/leaks.ts";
import { unique, uniqueBy } from "../support/collections.ts";
import { pluralize } from "../support/format.ts";
import { getFirstLine } from "../support/text.ts";
import type { StepContext } from "./context.ts";
import type { RunPlan } from "./plan/run-plan.ts";
import { readResults } from "./read-results.ts";
import { type CoverageMode, getFlagsForFiles, rerunFiles } from "./rerun.ts";
import type { RecordedRun } from "./run-bun-test.ts";

/** The failures of a file: each failed test by its name, and any error outside a test under one name. */
function listFileFailures(run: Pick<Run, "files" | "errors">, file: string): [string, Failure][] {
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  return [
    ...tests.flatMap((test): [string, Failure][] =>
      test.failure && getWorkerCrashKind(test) !== "unfinished" ? [[test.name, test.failure]] : [],
    ),
    ...run.errors.filter((error) => error.file === file).map((error): [string, Failure] => [ERROR_IN_FILE, error]),
  ];
}

/** What became of a test, or of a file's errors, in one trial. `absent` if the trial did not get to it. */
type TrialResult = { status: "passed" | "absent" } | { status: "failed"; message: string };

/** Runs these files in this order, and tells the fates of the last one's tests. Undefined once the time is up. */
type Trial = (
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
function getCoverageMode({ instrumented, reporting, requested }: RunPlan): CoverageMode {
  if (instrumented) return "counters";
  return reporting.coverage && requested.coverage !== true ? "coverage" : "nothing";
}

function createTrial(context: StepContext, original: RunPlan, timeUp: AbortSignal): Trial {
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

const OUT_OF_TIME: Diagnosis = { outcome: "unsettled" };
const UNSTEADY: Diagnosis = {
  outcome: "unsettled",
  why: "it failed in some of the reruns and passed in others like them",
};
const NOT_REACHED: Diagnosis = { outcome: "unsettled", why: "a rerun stopped before it got there" };

/** A trial is not repeated for the next test of the same file. `round` asks for a fresh one. */
type Ask = (files: string[], how?: Parameters<Trial>[1] & { round?: number }) => ReturnType<Trial>;

/** Halves `earlier` for as long as one half is enough to make the test fail. */
async function narrowed(
  earlier: string[],
  fails: (files: string[]) => Promise<boolean | undefined>,
): Promise<string[] | undefined> {
  if (earlier.length === 1) return earlier;
  const middle = earlier.length >> 1;
  for (const half of [earlier.slice(middle), earlier.slice(0, middle)]) {
    const failed = await fails(half);
    if (failed !== false) return failed && narrowed(half, fails);
  }
  return earlier;
}

async function findLeak(name: string, file: string, earlier: string[], ask: Ask, root: string): Promise<Diagnosis> {
  const statusAfter = async (files: string[], round?: number): Promise<TrialResult["status"] | undefined> =>
    (await ask([...files, file], { round }))?.(name).status;
  const withAll = earlier.length > 0 ? await statusAfter(earlier) : "passed";
  if (withAll !== "failed")
    return withAll === "passed" ? { outcome: "did-not-recur" } : withAll ? NOT_REACHED : OUT_OF_TIME;
  const after = await narrowed(earlier, (files) => statusAfter(files).then((status) => status && status === "failed"));
  // Once more each way, or a flaky test would blame whichever file it happened to fail after.
  const [together, alone] = after ? [await statusAfter(after, 2), await statusAfter([], 2)] : [];
  if (!after || !together || !alone) return OUT_OF_TIME;
  if (together !== "failed" || alone !== "passed") return UNSTEADY;
  return { outcome: "fails-after", after, mock: await findModuleMock(after, file, root) };
}

type FailingFile = { recorded: RecordedRun; file: string; ask: Ask };

/** For a failure that `files` bring back: whether it goes without what we added, and does so twice each way. */
async function ourShare(
  { recorded, ask }: FailingFile,
  name: string,
  files: string[],
  seed?: number,
): Promise<Diagnosis["onlyWith"]> {
  const added = getCoverageMode(recorded.runPlan);
  const is = async (status: TrialResult["status"], coverageMode?: CoverageMode, round?: number): Promise<boolean> =>
    (await ask(files, { seed, coverageMode, round }))?.(name).status === status;
  if (added === "nothing" || !(await is("passed", "nothing"))) return undefined;
  if (!(await is("failed", undefined, 2)) || !(await is("passed", "nothing", 2))) return undefined;
  if (added === "coverage" || (await is("failed", "coverage"))) return "coverage";
  return (await is("passed", "coverage")) ? "counters" : undefined;
}

/** A file that lacked a preload's time-out passes alone and fails after any other, which would be blamed for nothing. */
function inDoubt({ run }: RecordedRun, file: string): [string, Failure][] {
  return listFileFailures(run, file).filter(([, { timeOut }]) => timeOut?.ignored !== "preload");
}

function failingFilesOf(context: StepContext, recorded: RecordedRun, timeUp: AbortSignal): FailingFile[] {
  const trial = createTrial(context, recorded.runPlan, timeUp);
  const asked = new Map<string, ReturnType<Trial>>();
  const ask: Ask = (files, { round = 1, seed, coverageMode } = {}) => {
    const key = [round, seed, coverageMode, ...files].join("\n");
    const answer = asked.get(key) ?? trial(files, { seed, coverageMode });
    asked.set(key, answer);
    return answer;
  };
  // One file for each cause comes first, so that a hundred files with one broken import do not use up the time.
  const failing = recorded.order.filter((file) => inDoubt(recorded, file).length > 0);
  const firsts = uniqueBy(failing, (file) => inDoubt(recorded, file)[0]?.[1].message ?? "");
  return unique([...firsts, ...failing]).map((file) => ({ recorded, file, ask }));
}

/** Gives each failure of these runs its diagnosis, within `seconds` in all. */
export async function diagnose(context: StepContext, all: RecordedRun[], seconds: number): Promise<void> {
  const timeUp = AbortSignal.any([context.host.cancelled, AbortSignal.timeout(seconds * 1000)]);
  const failingFiles = all.flatMap((recorded) => failingFilesOf(context, recorded, timeUp));
  if (failingFiles.length === 0) return;
  context.host.log.say(`\nDiagnosing ${pluralize(failingFiles.length, "failing file")}, for up to ${seconds} s`);

  const open: { failing: FailingFile; name: string; failure: Failure }[] = [];
  for (const failing of failingFiles) {
    const { recorded, file, ask } = failing;
    const fateOf = await ask([file], { seed: recorded.run.seed });
    for (const [name, failure] of inDoubt(recorded, file)) {
      const fate = fateOf?.(name);
      const isOtherError = fate?.status === "failed" && getFirstLine(fate.message) !== getFirstLine(failure.message);
      if (fate?.status === "failed")
        failure.diagnosis = { outcome: "fails-alone", why: isOtherError ? "with another error" : undefined };
      else if (fate?.status !== "passed") failure.diagnosis = fate ? NOT_REACHED : OUT_OF_TIME;
      open.push({ failing, name, failure });
    }
  }
  for (const { failing, name, failure } of open.filter((one) => !one.failure.diagnosis)) {
    const { recorded, file, ask } = failing;
    const earlier = recorded.order.slice(0, recorded.order.indexOf(file));
    failure.diagnosis = await findLeak(name, file, earlier, ask, context.root);
  }
  for (const { failing, name, failure } of open) {
    const { diagnosis } = failure;
    if (diagnosis?.outcome !== "fails-alone" && diagnosis?.outcome !== "fails-after") continue;
    const seed = diagnosis.after ? undefined : failing.recorded.run.seed;
    diagnosis.onlyWith = await ourShare(failing, name, [...(diagnosis.after ?? []), failing.file], seed);
  }
}
