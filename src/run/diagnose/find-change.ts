// Finds the smallest part of the change without which a failed test passes. It undoes hunks in a copy of the checkout,
// and runs the test again. docs/diagnosis.md explains the method and the decisions.

import { posix } from "node:path";
import { readUndoableChange, type UndoableHunk } from "../../changes/undo.ts";
import { ERROR_IN_FILE } from "../../report/tests.ts";
import type { CausingChange, UndoResult } from "../../report/types.ts";
import { groupBy, unique } from "../../support/collections.ts";
import { isInside, withTemporaryFolder } from "../../support/files.ts";
import { inlineCode, pluralize } from "../../support/format.ts";
import { createGit } from "../../support/git.ts";
import { getFirstLine, truncate } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import { toCausingChange } from "./causing-change.ts";
import { copyCheckout } from "./checkout-copy.ts";
import { listLastingFiles } from "./lasting-files.ts";
import { type Attempt, narrowDown } from "./narrow.ts";
import { belongsToFile, type FailedTest, FLAKY, findTrialResult, type Trial } from "./trials.ts";
import { createUndoTrials, haveSameMessage, isSameFailure, type RunUndone, type UndoTrial } from "./undo-trials.ts";

/** The change goes from `base` to `commit`. Without `commit`, it goes to the files on disk. */
export type ChangeRange = { base: string; commit: string | undefined };

/** The search stops at `narrowing`, which comes before `end`, so that there is time left to confirm its result. */
export type Deadlines = { narrowing: AbortSignal; end: AbortSignal };

type Lab = {
  hunks: UndoableHunk[];
  runUndone: RunUndone;
  deadlines: Deadlines;
  roots: string[];
  say(text: string): void;
  listLastingFiles(): Promise<string[]>;
};

type Finding = Pick<UndoResult, "outcome" | "files"> & { undone?: UndoableHunk[]; isSmallest?: boolean };

/** Returns undefined if the deadline passes. */
async function attempt(
  { runUndone, deadlines }: Lab,
  test: FailedTest,
  trial: UndoTrial,
  deadline = deadlines.end,
): Promise<Attempt | undefined> {
  // The control with nothing undone decides whether the copy can be trusted, so its failure is compared with care.
  const run = await runUndone(test, { ...trial, isCompared: trial.undone.length === 0 }, deadline);
  const result = run && findTrialResult(run, test);
  if (result?.status === "failed") return isSameFailure(test, result.failure) ? "failed" : "broken";
  return result && (result.status === "passed" ? "passed" : "broken");
}

/**
 * Each entry says whether the hunks are undone in one trial of the last control. The order is irregular, so that a test
 * which fails on every second run does not get through.
 */
const LAST_CONTROL = [true, false, false, true, true, false];

/** Returns false if a trial contradicts the result, and undefined if the time runs out before all have run. */
async function confirm(lab: Lab, test: FailedTest, trial: UndoTrial): Promise<boolean | undefined> {
  for (const [index, isUndone] of LAST_CONTROL.entries()) {
    const result = await attempt(lab, test, { ...trial, undone: isUndone ? trial.undone : [], round: 2 + index });
    if (result !== (isUndone ? "passed" : "failed")) return result && false;
  }
  return true;
}

/**
 * A test's own file and its snapshots say what is expected. Undoing a new assertion would make the test pass, but that
 * says nothing about why it fails.
 */
function isPartOfTest({ path }: UndoableHunk, { file }: FailedTest): boolean {
  return path === file || path === posix.join(file, "../__snapshots__", `${posix.basename(file)}.snap`);
}

/**
 * Lists the sets of hunks that the search can start from, in the order in which they are tried. The last has all the
 * hunks, except one that would remove or move the test's file.
 *
 * The first set keeps new files, because they do no harm once nothing imports them, and fewer mixtures are then broken.
 * The test's own file is undone only in the last set. That helps when the file no longer loads without the change,
 * because another test in it uses new code.
 */
function listStarts(hunks: UndoableHunk[], test: FailedTest): UndoableHunk[][] {
  const others = hunks.filter((hunk) => !isPartOfTest(hunk, test));
  const all = hunks.filter(({ kind, path }) => kind === "edit" || path !== test.file);
  return [others.filter(({ kind }) => kind !== "add"), others, all];
}

/** A mixture can loop for ever. A trial is stopped if it takes this much longer than the controls did. */
const TRIAL_LIMIT = { factor: 4, extraMs: 5000 };
const PROGRESS_INTERVAL_MS = 5000;

/** The test must be known to pass with the hunks of `start` undone. */
async function narrow(lab: Lab, test: FailedTest, start: UndoTrial): Promise<Finding> {
  const { runUndone, deadlines, say } = lab;
  const control = await runUndone(test, { ...start, undone: [], isCompared: true }, deadlines.end);
  const slowestMs = Math.max(control?.ms ?? 0, (await runUndone(test, start, deadlines.end))?.ms ?? 0);
  const trial = { ...start, limitMs: slowestMs * TRIAL_LIMIT.factor + TRIAL_LIMIT.extraMs };
  const search = narrowDown(start.undone);
  let [best, step, lastReport] = [start.undone, search.next(), Date.now()];
  say(`It passes with ${pluralize(best.length, "hunk")} undone.`);
  while (!step.done) {
    const result = await attempt(lab, test, { ...trial, undone: step.value }, deadlines.narrowing);
    if (!result) break;
    if (result === "passed") best = step.value;
    if (result === "passed" || Date.now() - lastReport > PROGRESS_INTERVAL_MS) {
      say(`It ${result === "passed" ? "passes" : "fails"} with ${pluralize(step.value.length, "hunk")} undone.`);
      lastReport = Date.now();
    }
    step = search.next(result);
  }
  const isConfirmed = await confirm(lab, test, { ...start, undone: best });
  const isSmallest = Boolean(step.done && isConfirmed);
  if (isConfirmed === false) return { outcome: "inconsistent" };
  if (best.some((hunk) => isPartOfTest(hunk, test))) return { outcome: isSmallest ? "test-changed" : "out-of-time" };
  return { outcome: "passes", undone: best, isSmallest };
}

/** Says what it means that the test does not pass with everything undone. */
async function explainLastingFailure(lab: Lab, test: FailedTest, everything: UndoableHunk[]): Promise<Finding> {
  if (lab.hunks.some(({ kind, path }) => kind === "add" && path === test.file)) return { outcome: "new-test" };
  const run = await lab.runUndone(test, { undone: everything, isCompared: true, round: 2 }, lab.deadlines.end);
  if (!run) return { outcome: "out-of-time" };
  const result = findTrialResult(run, test);
  if (result.status === "passed") return { outcome: "inconsistent" };
  const hasFileRun = findTrialResult(run, { ...test, name: ERROR_IN_FILE }).status === "passed";
  const isListed = run.files.some(({ tests }) => tests.some(({ name }) => name === test.name));
  if (hasFileRun && !isListed && everything.some(({ path }) => path === test.file)) return { outcome: "new-test" };
  const files = await lab.listLastingFiles();
  if (files.length > 0) return { outcome: "still-fails", files };
  const isSame = result.status === "failed" && haveSameMessage(test.failure, result.failure, lab.roots);
  return { outcome: isSame ? "fails-without" : "still-fails" };
}

/**
 * Returns undefined if the test does not fail in the copy as it did at first. A test can need the earlier tests of its
 * file, so if running only this test gives no answer, the whole file is tried.
 */
async function searchForTest(lab: Lab, test: FailedTest, selections: Trial[]): Promise<Finding | undefined> {
  const starts = listStarts(lab.hunks, test);
  let isReproduced = false;
  for (const selection of selections) {
    isReproduced = (await attempt(lab, test, { ...selection, undone: [] })) === "failed";
    for (const undone of isReproduced ? starts.filter(({ length }) => length > 0) : []) {
      const result = await attempt(lab, test, { ...selection, undone });
      if (!result) return { outcome: "out-of-time" };
      if (result === "passed") return narrow(lab, test, { ...selection, undone });
    }
  }
  return isReproduced ? explainLastingFailure(lab, test, starts.at(-1) ?? []) : undefined;
}

/** Checks whether the hunks that were found for another test make this test pass too. A file's tests share the trials. */
async function isAlsoFixed(lab: Lab, test: FailedTest, undone: UndoableHunk[]): Promise<boolean> {
  if (undone.some((hunk) => isPartOfTest(hunk, test))) return false;
  const limitMs = test.recorded.run.ms * TRIAL_LIMIT.factor + TRIAL_LIMIT.extraMs;
  for (const round of [1, 2]) {
    if ((await attempt(lab, test, { undone, round, limitMs })) !== "passed") return false;
    if ((await attempt(lab, test, { undone: [], round })) !== "failed") return false;
  }
  return true;
}

async function searchForTests(lab: Lab, tests: FailedTest[], base: string): Promise<void> {
  const record = (test: FailedTest, { outcome, files }: Finding, change?: CausingChange): void => {
    const { run } = test.recorded;
    if (change) run.causingChanges = unique([...(run.causingChanges ?? []), change]);
    const undo = { outcome, commit: base, hunks: lab.hunks.length, change: change?.id, files };
    test.failure.diagnosis = { ...(outcome === "inconsistent" ? FLAKY : { outcome: "fails-alone" }), undo };
  };
  // Once a whole file has run without an answer, its other tests share those trials instead of running one by one.
  const filesWithoutAnswer = new Set<string>();
  for (const test of tests) {
    if (lab.deadlines.narrowing.aborted) return;
    if (test.failure.diagnosis) continue;
    const runsWholeFile = belongsToFile(test.name) || filesWithoutAnswer.has(test.file);
    const name = inlineCode(truncate(getFirstLine(belongsToFile(test.name) ? test.file : test.name), 200));
    if (!filesWithoutAnswer.has(test.file)) lab.say(`Trying ${name}.`);
    const finding = await searchForTest(lab, test, runsWholeFile ? [{}] : [{ onlyThisTest: true }, {}]);
    const { undone, isSmallest = false } = finding ?? {};
    const change = undone && toCausingChange(undone, isSmallest);
    if (finding) record(test, finding, change);
    if (!finding || !undone) {
      filesWithoutAnswer.add(test.file);
      continue;
    }
    const others = tests.filter(({ failure }) => !failure.diagnosis);
    if (others.length > 0) lab.say(`Trying ${pluralize(others.length, "other failure")} with the same hunks undone.`);
    for (const other of others) if (await isAlsoFixed(lab, other, undone)) record(other, finding, change);
  }
}

/**
 * Sets `diagnosis` on each failure that comes back in the copy, and adds the hunks that it finds to the runs. Returns
 * what was searched, or undefined if there was nothing to undo.
 */
export async function findCausingChanges(
  context: StepContext,
  allTests: FailedTest[],
  range: ChangeRange,
  deadlines: Deadlines,
): Promise<Pick<UndoResult, "commit" | "hunks"> | undefined> {
  const { host, root } = context;
  const git = createGit(root, host.env);
  const change = await readUndoableChange(git, root, range.base, range.commit);
  const { hunks } = change;
  const size = `${pluralize(hunks.length, "hunk")} in ${pluralize(groupBy(hunks, ({ path }) => path).size, "file")}`;
  host.log.say(`The change since ${range.base.slice(0, 7)} has ${size} that can be undone.`);
  const tests = allTests.filter(({ recorded }) => isInside(root, recorded.runPlan.cwd));
  if (hunks.length === 0 || tests.length === 0) return undefined;
  await withTemporaryFolder(host.temporaryDirectory, "bun-test-copy-", async (folder) => {
    const copy = await copyCheckout(git, root, folder, deadlines.narrowing);
    if (!copy) return;
    let lastingFiles: Promise<string[]> | undefined;
    const lab: Lab = {
      hunks,
      runUndone: createUndoTrials(context, copy, hunks),
      deadlines,
      roots: [copy.root, root],
      say: (text) => host.log.say(`  ${text}`),
      listLastingFiles: () => (lastingFiles ??= listLastingFiles(git, change, range.commit)),
    };
    await searchForTests(lab, tests, range.base);
  });
  return { commit: range.base, hunks: hunks.length };
}
