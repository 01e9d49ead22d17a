// Finds out by experiment why tests failed. The cause can be a part of the change, state that an earlier file leaked, or
// the coverage that the action added, and the test can also be flaky.

import { createInfo, createWarning } from "../../report/reasons.ts";
import type { Diagnosis, Note, UndoResult } from "../../report/types.ts";
import { addTimeout, raceWithAbort } from "../../support/abort.ts";
import { sum } from "../../support/collections.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { pluralize } from "../../support/format.ts";
import { getFirstLine } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import { getAddedCoverage } from "../rerun.ts";
import type { RecordedRun } from "../run-bun-test.ts";
import { confirmBothWays, type Effort } from "./confirm.ts";
import type { ChangeRange, SearchedChange } from "./find-change.ts";
import { findLeak } from "./leaks.ts";
import {
  belongsToFile,
  createCheckoutTrials,
  type FailedTest,
  listFailedTests,
  NOT_REACHED,
  OUT_OF_TIME,
  type Trial,
  type TryTest,
} from "./trials.ts";

const COVERAGE_EFFORT: Effort = { minTrials: 4, extraMs: 3000 };

/**
 * Checks whether the coverage or the instrumentation that the action added causes the failure. In `trial`, the test
 * must always fail with the addition and always pass without it. Otherwise this returns undefined.
 */
async function checkIfCoverageIsCause(
  test: FailedTest,
  trial: Trial,
  tryTest: TryTest,
): Promise<Diagnosis["onlyWith"]> {
  const added = getAddedCoverage(test.recorded.runPlan);
  if (added === "nothing") return undefined;
  const isCause = await confirmBothWays(COVERAGE_EFFORT, (isPlain, round) =>
    tryTest(test, { ...trial, round, coverageMode: isPlain ? "nothing" : added }),
  );
  if (!isCause) return undefined;
  if (added === "coverage") return added;
  const status = (await tryTest(test, { ...trial, coverageMode: "coverage" }))?.status;
  return status === "failed" ? "coverage" : status === "passed" ? "counters" : undefined;
}

const AUTO_SECONDS = 10;
const AUTO_TESTS = 3;

/** Returns how long the test took. For an error outside any test, that is the time of all the tests of its file. */
function getKnownDuration({ recorded, file, name }: FailedTest): number {
  const tests = recorded.run.files.find(({ path }) => path === file)?.tests ?? [];
  return sum(tests, (test) => (belongsToFile(name) || test.name === name ? test.ms : 0));
}

/** Chooses one test from each of the first few causes. It skips a test that is known not to fit into the time. */
function chooseQuickTests(tests: FailedTest[]): FailedTest[] {
  const chosen: FailedTest[] = [];
  for (const test of tests.filter(({ isFirstOfCause }) => isFirstOfCause))
    if (chosen.length < AUTO_TESTS && sum([...chosen, test], getKnownDuration) < AUTO_SECONDS * 1000) chosen.push(test);
  return chosen;
}

/** Implements `diagnose: auto`. It sets `diagnosis` only on a failure that does not come back when its test runs alone. */
export async function diagnoseQuickly(context: StepContext, recordedRuns: RecordedRun[]): Promise<void> {
  const tests = chooseQuickTests(listFailedTests(recordedRuns));
  if (tests.length === 0) return;
  context.host.log.say(`\nRunning ${pluralize(tests.length, "failed test")} again, for up to ${AUTO_SECONDS} s`);
  const tryTest = createCheckoutTrials(context, addTimeout(context.host.cancelled, AUTO_SECONDS * 1000));
  for (const test of tests) {
    const alone: Trial = { only: [test] };
    if ((await tryTest(test, alone))?.status !== "passed") continue;
    const onlyWith = await checkIfCoverageIsCause(test, alone, tryTest);
    test.failure.diagnosis = onlyWith ? { outcome: "fails-alone", onlyWith } : { outcome: "passes-alone" };
  }
}

/** Runs the test's file alone. Returns undefined if the test then passes. */
async function diagnoseAlone(test: FailedTest, tryTest: TryTest): Promise<Diagnosis | undefined> {
  const result = await tryTest(test, { coverageMode: getAddedCoverage(test.recorded.runPlan), isCompared: true });
  if (!result) return OUT_OF_TIME;
  if (result.status !== "failed") return result.status === "absent" ? NOT_REACHED : undefined;
  const isOtherError = getFirstLine(result.failure.message) !== getFirstLine(test.failure.message);
  return { outcome: "fails-alone", why: isOtherError ? "with another error" : undefined };
}

const NO_CHANGE =
  "The diagnosis had no change that it could undo. It needs a git checkout and a base, which you can set with `base`.";

/** The search for hunks stops after this part of the time. */
const SHARE_FOR_NARROWING = 0.8;

/**
 * Sets `diagnosis` on the failures of these runs. `seconds` is the time limit for all trials together. `findRange` says
 * which change to search, and returns undefined if there is no base.
 */
export async function diagnoseFully(
  context: StepContext,
  recordedRuns: RecordedRun[],
  seconds: number,
  findRange: () => Promise<ChangeRange | undefined>,
): Promise<Note[]> {
  const { host } = context;
  const allTests = listFailedTests(recordedRuns);
  if (allTests.length === 0) return [];
  host.log.say(`\nDiagnosing ${pluralize(allTests.length, "failure")}, for up to ${seconds} s`);
  const end = addTimeout(host.cancelled, seconds * 1000);
  const narrowing = addTimeout(end, seconds * 1000 * SHARE_FOR_NARROWING);

  const notes: Note[] = [];
  let searched: SearchedChange | undefined;
  try {
    const range = await raceWithAbort(narrowing, findRange(), () => undefined);
    if (range)
      searched = await (await import("./find-change.ts")).findCausingChanges(context, allTests, range, {
        narrowing,
        end,
      });
  } catch (error) {
    const text = `The diagnosis could not search the change: ${getErrorMessage(error)}.`;
    notes.push(createWarning(error instanceof Problem && error.remedy ? `${text} ${error.remedy}` : text));
  }
  const notReproduced: UndoResult | undefined = searched && {
    ...searched,
    outcome: narrowing.aborted ? "out-of-time" : "not-reproduced",
  };

  // Each experiment is done for all tests before the next one starts, so that a slow search does not use up the time.
  const tests = allTests.filter(({ failure }) => !failure.diagnosis);
  const tryTest = createCheckoutTrials(context, end);
  for (const test of tests) test.failure.diagnosis = await diagnoseAlone(test, tryTest);
  for (const test of tests) test.failure.diagnosis ??= await findLeak(test, tryTest, context.root);
  for (const test of tests) {
    const { diagnosis } = test.failure;
    if (diagnosis?.outcome !== "fails-alone" && diagnosis?.outcome !== "fails-after") continue;
    diagnosis.onlyWith = await checkIfCoverageIsCause(test, { after: diagnosis.after }, tryTest);
    if (diagnosis.outcome === "fails-alone" && !diagnosis.onlyWith && !diagnosis.why) diagnosis.undo = notReproduced;
  }
  const failsAlone = tests.some(
    ({ failure: { diagnosis } }) => diagnosis?.outcome === "fails-alone" && !diagnosis.onlyWith,
  );
  const hadNoChange = !searched && notes.length === 0 && !narrowing.aborted;
  return hadNoChange && failsAlone ? [createInfo(NO_CHANGE)] : notes;
}
