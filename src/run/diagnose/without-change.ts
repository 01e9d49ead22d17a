// Says what it means that a test does not pass with the whole change undone. "It also fails without this change" tells
// the reader to stop looking, so the test must fail with the same message in every trial that could show otherwise.

import type { UndoableHunk } from "../../changes/undo.ts";
import { isolatesFiles } from "../../options/test-args.ts";
import type { UndoResult } from "../../report/types.ts";
import type { LastingEffects } from "./lasting-effects.ts";
import { type FailedTest, findTrialResult, type TrialRun } from "./trials.ts";
import { haveSameMessage, type UndoTrial } from "./undo-trials.ts";

type WithoutChange = {
  /** These are all the hunks that can be undone without losing the test's file. */
  undone: UndoableHunk[];
  run(trial: UndoTrial): Promise<TrialRun | undefined>;
  /** These are the paths of the copy and of the checkout. */
  roots: string[];
  lastingEffects: LastingEffects;
};

/** If the outcome is `passes`, the test passed after the files in `after`, so a search can still find hunks. */
type Explanation = Pick<UndoResult, "outcome" | "files" | "command"> & { after?: string[] };

/** The test may be flaky, so it runs this often, or until that has taken `REPEAT_MS`. */
const MAX_REPEATS = 11;
const REPEAT_MS = 500;

/** Lists the files that ran before the test's own and can affect it, except those that the change adds or moves. */
function listEarlierFiles({ recorded: { order, runPlan }, file }: FailedTest, undone: UndoableHunk[]): string[] {
  const isGone = (path: string): boolean => undone.some((hunk) => hunk.kind !== "edit" && hunk.path === path);
  return isolatesFiles(runPlan.args) ? [] : order.slice(0, order.indexOf(file)).filter((path) => !isGone(path));
}

export async function explainFailureWithoutChange(
  test: FailedTest,
  { undone, run, roots, lastingEffects: { files, command, untracked } }: WithoutChange,
): Promise<Explanation> {
  let elapsedMs = 0;
  async function getOutcome(trial: Partial<UndoTrial>): Promise<UndoResult["outcome"]> {
    const results = await run({ undone, isCompared: true, ...trial });
    if (!results) return "out-of-time";
    elapsedMs += results.ms;
    const result = findTrialResult(results, test);
    if (result.status !== "failed") return result.status === "passed" ? "passes" : "not-run";
    return haveSameMessage(test.failure, result.failure, roots) ? "fails-without" : "still-fails";
  }

  for (let repeat = 0; repeat < MAX_REPEATS && elapsedMs < REPEAT_MS; repeat++) {
    const outcome = await getOutcome({ round: 2 + repeat });
    if (outcome === "passes") return { outcome: "inconsistent" };
    if (outcome === "not-run" || outcome === "out-of-time") return { outcome };
    if (files.length > 0 || command) return { outcome: "still-fails", files, command };
    if (outcome === "still-fails") return { outcome };
  }

  // A test that needs an earlier file always fails alone, with the change or without it.
  const after = listEarlierFiles(test, undone);
  const inOrder = after.length > 0 ? await getOutcome({ after }) : "fails-without";
  if (inOrder !== "fails-without") return { outcome: inOrder, after };

  // Git does not know where an untracked file came from. If the test does not need any of them, that does not matter.
  const outcome = untracked.length > 0 ? await getOutcome({ removed: untracked }) : "fails-without";
  return outcome === "fails-without" || outcome === "out-of-time"
    ? { outcome }
    : { outcome: "still-fails", files: untracked };
}
