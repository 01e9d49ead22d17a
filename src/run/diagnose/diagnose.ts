// Reruns failing test files to find out why they failed. A failure can be real, be flaky, come from state that an
// earlier file leaked, or be caused by the coverage that the action added. Each rerun is called a trial.

import { ERROR_IN_FILE, getWorkerCrashKind, isHook, WORKER_CRASHED } from "../../report/tests.ts";
import type { Diagnosis, Failure, Run } from "../../report/types.ts";
import { unique, uniqueBy } from "../../support/collections.ts";
import { pluralize } from "../../support/format.ts";
import { getFirstLine } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import type { RunPlan } from "../plan/run-plan.ts";
import { readResults } from "../read-results.ts";
import { type CoverageMode, getFlagsForFiles, rerunFiles } from "../rerun.ts";
import type { RecordedRun } from "../run-bun-test.ts";
import { findModuleMock } from "./leaks.ts";

/** Lists the failures of a file with their names. All errors outside a test share the name `ERROR_IN_FILE`. */
function listFileFailures(run: Pick<Run, "files" | "errors">, file: string): [string, Failure][] {
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  return [
    ...tests.flatMap((test): [string, Failure][] =>
      test.failure && getWorkerCrashKind(test) !== "unfinished" ? [[test.name, test.failure]] : [],
    ),
    ...run.errors.filter((error) => error.file === file).map((error): [string, Failure] => [ERROR_IN_FILE, error]),
  ];
}

/** Describes how a test, or a file's errors, ended in one trial. `absent` means that the trial did not reach it. */
type TrialResult = { status: "passed" | "absent" } | { status: "failed"; message: string };

/**
 * Runs the files in the given order. Returns a function that looks up the result of a test of the last file, or
 * undefined if the time has run out.
 */
type RunTrial = (
  files: string[],
  settings: { seed?: number; coverageMode?: CoverageMode },
) => Promise<((name: string) => TrialResult) | undefined>;

function findTrialResult(run: Run, file: string, name: string): TrialResult {
  const failure = listFileFailures(run, file).find(([failedName]) => failedName === name)?.[1];
  if (failure) return { status: "failed", message: failure.message };
  const tests = run.files.find(({ path }) => path === file)?.tests;
  // Hooks, errors and worker crashes appear in the results only when they fail.
  const isListedOnPass = name !== ERROR_IN_FILE && name !== WORKER_CRASHED && !isHook(name);
  const passed = isListedOnPass
    ? tests?.some((test) => test.name === name && test.status === "passed")
    : tests && run.ending === "complete";
  return { status: passed ? "passed" : "absent" };
}

/** Returns the coverage that the action added to the original run. By default, trials add the same. */
function getCoverageMode({ instrumented, reporting, requested }: RunPlan): CoverageMode {
  if (instrumented) return "counters";
  return reporting.coverage && requested.coverage !== true ? "coverage" : "nothing";
}

function createTrialRunner(context: StepContext, original: RunPlan, deadline: AbortSignal): RunTrial {
  return (files, { seed, coverageMode = getCoverageMode(original) }) => {
    const flags = [...getFlagsForFiles(original), ...(seed === undefined ? [] : [`--seed=${seed}`])];
    return rerunFiles(
      context,
      original,
      { flags, files, coverageMode, mayShuffle: false, deadline },
      async (runPlan, rawOutput, rerunContext) => {
        const run = await readResults(rerunContext, runPlan, rawOutput);
        return (name: string): TrialResult => findTrialResult(run, files.at(-1) ?? "", name);
      },
    );
  };
}

const OUT_OF_TIME: Diagnosis = { outcome: "unsettled" };
const FLAKY: Diagnosis = {
  outcome: "unsettled",
  why: "it failed in some reruns and passed in other reruns of the same files",
};
const NOT_REACHED: Diagnosis = { outcome: "unsettled", why: "a rerun stopped before it reached the point of failure" };

/**
 * Runs a trial or reuses its result, so that the tests of one file share their trials. A different `round` forces a new
 * trial.
 */
type RunCachedTrial = (
  files: string[],
  settings?: Parameters<RunTrial>[1] & { round?: number },
) => ReturnType<RunTrial>;

/**
 * Halves `earlierFiles` repeatedly, as long as one half is enough to make the test fail. Returns undefined if the time
 * runs out.
 */
async function bisectFiles(
  earlierFiles: string[],
  failsAfter: (files: string[]) => Promise<boolean | undefined>,
): Promise<string[] | undefined> {
  if (earlierFiles.length === 1) return earlierFiles;
  const middle = earlierFiles.length >> 1;
  for (const half of [earlierFiles.slice(middle), earlierFiles.slice(0, middle)]) {
    const failed = await failsAfter(half);
    if (failed !== false) return failed && bisectFiles(half, failsAfter);
  }
  return earlierFiles;
}

/** For a test that passes alone, looks for the earlier files that make it fail. */
async function findLeak(
  name: string,
  file: string,
  earlierFiles: string[],
  runTrial: RunCachedTrial,
  root: string,
): Promise<Diagnosis> {
  const getStatusAfter = async (files: string[], round?: number): Promise<TrialResult["status"] | undefined> =>
    (await runTrial([...files, file], { round }))?.(name).status;
  const statusAfterAll = earlierFiles.length > 0 ? await getStatusAfter(earlierFiles) : "passed";
  if (statusAfterAll !== "failed")
    return statusAfterAll === "passed" ? { outcome: "did-not-recur" } : statusAfterAll ? NOT_REACHED : OUT_OF_TIME;
  const after = await bisectFiles(earlierFiles, (files) =>
    getStatusAfter(files).then((status) => status && status === "failed"),
  );
  // Confirm by running once more with those files and once more alone. Otherwise a flaky test would be blamed on
  // whichever file happened to run before it.
  const [statusTogether, statusAlone] = after ? [await getStatusAfter(after, 2), await getStatusAfter([], 2)] : [];
  if (!after || !statusTogether || !statusAlone) return OUT_OF_TIME;
  if (statusTogether !== "failed" || statusAlone !== "passed") return FLAKY;
  return { outcome: "fails-after", after, mock: await findModuleMock(after, file, root) };
}

type FailingFile = { recorded: RecordedRun; file: string; runTrial: RunCachedTrial };

/**
 * Checks whether a failure that `files` reproduce is caused by the coverage or the instrumentation that the action
 * added. The test must fail twice with the addition and pass twice without it. Otherwise this returns undefined.
 */
async function checkIfCoverageIsCause(
  { recorded, runTrial }: FailingFile,
  name: string,
  files: string[],
  seed?: number,
): Promise<Diagnosis["onlyWith"]> {
  const addedMode = getCoverageMode(recorded.runPlan);
  const hasStatus = async (
    status: TrialResult["status"],
    coverageMode?: CoverageMode,
    round?: number,
  ): Promise<boolean> => (await runTrial(files, { seed, coverageMode, round }))?.(name).status === status;
  if (addedMode === "nothing" || !(await hasStatus("passed", "nothing"))) return undefined;
  if (!(await hasStatus("failed", undefined, 2)) || !(await hasStatus("passed", "nothing", 2))) return undefined;
  if (addedMode === "coverage" || (await hasStatus("failed", "coverage"))) return "coverage";
  return (await hasStatus("passed", "coverage")) ? "counters" : undefined;
}

/**
 * Leaves out tests that timed out because Bun ignored the default timeout that a preload set. Such a test passes alone
 * and fails after any other file, so the diagnosis would wrongly blame that other file.
 */
function listFailuresToDiagnose({ run }: RecordedRun, file: string): [string, Failure][] {
  return listFileFailures(run, file).filter(([, { timeOut }]) => timeOut?.ignored !== "preload");
}

function listFailingFiles(context: StepContext, recorded: RecordedRun, deadline: AbortSignal): FailingFile[] {
  const runFreshTrial = createTrialRunner(context, recorded.runPlan, deadline);
  const cache = new Map<string, ReturnType<RunTrial>>();
  const runTrial: RunCachedTrial = (files, { round = 1, seed, coverageMode } = {}) => {
    const key = [round, seed, coverageMode, ...files].join("\n");
    const result = cache.get(key) ?? runFreshTrial(files, { seed, coverageMode });
    cache.set(key, result);
    return result;
  };
  // One file for each error message goes first, so that a hundred files with the same broken import do not use up the
  // time.
  const failingPaths = recorded.order.filter((file) => listFailuresToDiagnose(recorded, file).length > 0);
  const firstFilePerCause = uniqueBy(
    failingPaths,
    (file) => listFailuresToDiagnose(recorded, file)[0]?.[1].message ?? "",
  );
  return unique([...firstFilePerCause, ...failingPaths]).map((file) => ({ recorded, file, runTrial }));
}

/** Sets `diagnosis` on the failures of these runs. `seconds` is the time limit for all trials together. */
export async function diagnose(context: StepContext, recordedRuns: RecordedRun[], seconds: number): Promise<void> {
  const deadline = AbortSignal.any([context.host.cancelled, AbortSignal.timeout(seconds * 1000)]);
  const failingFiles = recordedRuns.flatMap((recorded) => listFailingFiles(context, recorded, deadline));
  if (failingFiles.length === 0) return;
  context.host.log.say(`\nDiagnosing ${pluralize(failingFiles.length, "failing file")}, for up to ${seconds} s`);

  // First, run each failing file alone.
  const cases: { failing: FailingFile; name: string; failure: Failure }[] = [];
  for (const failing of failingFiles) {
    const { recorded, file, runTrial } = failing;
    const getResult = await runTrial([file], { seed: recorded.run.seed });
    for (const [name, failure] of listFailuresToDiagnose(recorded, file)) {
      const result = getResult?.(name);
      const isOtherError =
        result?.status === "failed" && getFirstLine(result.message) !== getFirstLine(failure.message);
      if (result?.status === "failed")
        failure.diagnosis = { outcome: "fails-alone", why: isOtherError ? "with another error" : undefined };
      else if (result?.status !== "passed") failure.diagnosis = result ? NOT_REACHED : OUT_OF_TIME;
      cases.push({ failing, name, failure });
    }
  }
  // Next, for the tests that passed alone, look for an earlier file that makes them fail.
  for (const { failing, name, failure } of cases.filter((entry) => !entry.failure.diagnosis)) {
    const { recorded, file, runTrial } = failing;
    const earlierFiles = recorded.order.slice(0, recorded.order.indexOf(file));
    failure.diagnosis = await findLeak(name, file, earlierFiles, runTrial, context.root);
  }
  // Last, for the failures that were reproduced, check whether the added coverage causes them.
  for (const { failing, name, failure } of cases) {
    const { diagnosis } = failure;
    if (diagnosis?.outcome !== "fails-alone" && diagnosis?.outcome !== "fails-after") continue;
    const seed = diagnosis.after ? undefined : failing.recorded.run.seed;
    diagnosis.onlyWith = await checkIfCoverageIsCause(failing, name, [...(diagnosis.after ?? []), failing.file], seed);
  }
}
