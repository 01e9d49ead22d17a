// Runs failing files again, to tell a real failure from a flaky one, a leak from another file, or one that we caused.

import type { Diagnosis, Failure } from "../../report/types.ts";
import { findModuleMock } from "../../results/explain/leak-signs.ts";
import { unique, uniqueBy } from "../../support/collections.ts";
import { getFirstLine } from "../../support/text/clip.ts";
import { pluralize } from "../../support/text/words.ts";
import type { StepContext } from "../context.ts";
import type { RecordedRun } from "../record-run.ts";
import type { CoverageMode } from "../run-again.ts";
import { createTrial, getCoverageMode, listFileFailures, type Trial, type TrialResult } from "./trial.ts";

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
