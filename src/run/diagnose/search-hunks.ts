// Searches for the smallest set of hunks without which one test passes, with controls before and after the search.
// docs/diagnosis.md explains the method and the decisions.

import { posix } from "node:path";
import type { UndoableHunk } from "../../changes/undo.ts";
import type { UndoResult } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { pluralize } from "../../support/format.ts";
import { confirmBothWays, type Effort } from "./confirm.ts";
import type { LastingEffects } from "./lasting-effects.ts";
import { type Attempt, narrowDown } from "./narrow.ts";
import { belongsToFile, type FailedTest, findTrialResult, type Trial } from "./trials.ts";
import { isSameFailure, type RunUndone, type UndoTrial } from "./undo-trials.ts";
import { explainFailureWithoutChange } from "./without-change.ts";

/** The search stops at `narrowing`, which comes before `end`, so that there is time left to confirm its result. */
export type Deadlines = { narrowing: AbortSignal; end: AbortSignal };

export type SearchContext = {
  hunks: UndoableHunk[];
  runUndone: RunUndone;
  deadlines: Deadlines;
  /** These are the paths of the copy and of the checkout. */
  roots: string[];
  say(text: string): void;
  findLastingEffects(cwd: string): Promise<LastingEffects>;
};

/** `undone` is set if the outcome is `passes`. */
export type Finding = Pick<UndoResult, "outcome" | "files" | "command"> & {
  undone?: UndoableHunk[];
  isSmallest?: boolean;
  isConfirmed?: boolean;
};

/** Returns undefined if the deadline passes. */
async function attempt(
  { runUndone, deadlines }: SearchContext,
  test: FailedTest,
  trial: UndoTrial,
  deadline = deadlines.end,
): Promise<{ status: Attempt; ms: number } | undefined> {
  // The control with nothing undone decides whether the copy can be trusted, so its failure is compared with care.
  const run = await runUndone(test, { ...trial, isCompared: trial.undone.length === 0 }, deadline);
  if (!run) return undefined;
  const result = findTrialResult(run, test);
  const isSame = result.status === "failed" && isSameFailure(test, result.failure);
  return { status: result.status === "passed" ? "passed" : isSame ? "failed" : "broken", ms: run.ms };
}

/** Naming a hunk needs more proof than adding another test to a hunk that is already known to matter. */
const EFFORT = { newHunks: { minTrials: 6, extraMs: 500 }, knownHunks: { minTrials: 4, extraMs: 250 } };

function confirm(
  context: SearchContext,
  test: FailedTest,
  trial: UndoTrial,
  effort: Effort,
): Promise<boolean | undefined> {
  return confirmBothWays(effort, (isUndone, round) =>
    attempt(context, test, { ...trial, undone: isUndone ? trial.undone : [], round }),
  );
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

/** A mixture of old and new code can loop for ever, so a trial is stopped if it takes much longer than usual. */
function getTrialLimit(usualMs: number): number {
  return 4 * usualMs + 5000;
}

const PROGRESS_INTERVAL_MS = 5000;

/** The test must be known to pass with the hunks of `start` undone. */
async function narrow(context: SearchContext, test: FailedTest, start: UndoTrial): Promise<Finding> {
  const { deadlines, say } = context;
  // Both of these trials have already run, so they are only looked up.
  const controls = [await attempt(context, test, { ...start, undone: [] }), await attempt(context, test, start)];
  const trial = { ...start, limitMs: getTrialLimit(Math.max(...controls.map((control) => control?.ms ?? 0))) };
  const steps = narrowDown(start.undone);
  let [best, step, lastReport] = [start.undone, steps.next(), Date.now()];
  say(`It passes with ${pluralize(best.length, "hunk")} undone.`);
  while (!step.done) {
    const result = (await attempt(context, test, { ...trial, undone: step.value }, deadlines.narrowing))?.status;
    if (!result) break;
    if (result === "passed") best = step.value;
    if (result === "passed" || Date.now() - lastReport > PROGRESS_INTERVAL_MS) {
      say(`It ${result === "passed" ? "passes" : "fails"} with ${pluralize(step.value.length, "hunk")} undone.`);
      lastReport = Date.now();
    }
    step = steps.next(result);
  }
  const isConfirmed = await confirm(context, test, { ...start, undone: best }, EFFORT.newHunks);
  const isSmallest = step.done === true || best.length === 1;
  if (isConfirmed === false) return { outcome: "inconsistent" };
  // One pass with the whole change undone is too little to show as a result.
  if (!isConfirmed && best === start.undone) return { outcome: "out-of-time" };
  if (best.some((hunk) => isPartOfTest(hunk, test)))
    return { outcome: isSmallest && isConfirmed ? "test-changed" : "out-of-time" };
  return { outcome: "passes", undone: best, isSmallest, isConfirmed };
}

/** Returns the first start with which the test passes, null if there is none, or undefined if the time runs out. */
async function findStart(
  context: SearchContext,
  test: FailedTest,
  selection: Trial,
): Promise<UndoTrial | null | undefined> {
  for (const undone of listStarts(context.hunks, test).filter(({ length }) => length > 0)) {
    const result = await attempt(context, test, { ...selection, undone });
    if (result === undefined || result.status === "passed") return result && { ...selection, undone };
  }
  return null;
}

/** The test has not passed with everything undone, neither by itself nor with the rest of its file. */
async function explainOrSearchInOrder(context: SearchContext, test: FailedTest): Promise<Finding> {
  const { hunks, runUndone, deadlines, roots } = context;
  if (hunks.some(({ kind, path }) => kind === "add" && path === test.file)) return { outcome: "new-test" };
  const { after, ...explanation } = await explainFailureWithoutChange(test, {
    undone: listStarts(hunks, test).at(-1) ?? [],
    run: (trial) => runUndone(test, trial, deadlines.end),
    roots,
    lastingEffects: await context.findLastingEffects(test.recorded.runPlan.cwd),
  });
  if (explanation.outcome !== "passes") return explanation;
  const isReproduced = (await attempt(context, test, { after, undone: [] }))?.status === "failed";
  const start = isReproduced && (await findStart(context, test, { after }));
  return start ? narrow(context, test, start) : { outcome: deadlines.end.aborted ? "out-of-time" : "inconsistent" };
}

/**
 * Returns undefined if the test does not fail in the copy as it did at first. A test can need the earlier tests of its
 * file, so if running only this test gives no answer, the whole file is tried.
 *
 * `earlier` has the outcomes of the file's tests for which no hunk was found. Its other tests probably end in the same
 * way, and there can be hundreds, so they first share the trials of the whole file.
 */
export async function searchHunks(
  context: SearchContext,
  test: FailedTest,
  earlier: Set<Finding["outcome"] | undefined>,
): Promise<Finding | undefined> {
  const isPartlyOwn = (start: UndoTrial): boolean => start.undone.some((hunk) => isPartOfTest(hunk, test));
  const isWorthNarrowing = (start: UndoTrial | null | undefined): boolean =>
    Boolean(start && !(earlier.has("test-changed") && isPartlyOwn(start)));
  const runsAlone =
    !belongsToFile(test.name) && (earlier.size === 0 || isWorthNarrowing(await findStart(context, test, {})));
  let isReproduced = false;
  for (const selection of runsAlone ? [{ only: [test] }, {}] : [{}]) {
    isReproduced = (await attempt(context, test, { ...selection, undone: [] }))?.status === "failed";
    const start = isReproduced ? await findStart(context, test, selection) : null;
    if (start === undefined) return { outcome: "out-of-time" };
    if (start) return isWorthNarrowing(start) ? narrow(context, test, start) : { outcome: "test-changed" };
  }
  return isReproduced ? explainOrSearchInOrder(context, test) : undefined;
}

const MAX_SELECTED_TESTS = 100;

/**
 * Returns those of `tests` that also pass with the hunks that were found for another test. The failed tests of a file
 * run together. A test that needs a passing test before it is not returned, and is then searched on its own.
 */
export async function listAlsoFixed(
  context: SearchContext,
  tests: FailedTest[],
  undone: UndoableHunk[],
): Promise<FailedTest[]> {
  const fixed: FailedTest[] = [];
  for (const inFile of groupBy(tests, ({ file }) => file).values()) {
    const only = inFile.length <= MAX_SELECTED_TESTS ? inFile : undefined;
    for (const test of inFile) {
      if (undone.some((hunk) => isPartOfTest(hunk, test))) continue;
      const trial = { undone, only, limitMs: getTrialLimit(test.recorded.run.ms) };
      if (await confirm(context, test, trial, EFFORT.knownHunks)) fixed.push(test);
    }
  }
  return fixed;
}
