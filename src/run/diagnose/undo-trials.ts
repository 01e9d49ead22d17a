// Runs tests in the copy of the checkout with some hunks undone, and compares their failures with the original ones.

import { sep } from "node:path";
import { type UndoableHunk, undoHunks } from "../../changes/undo.ts";
import type { Failure } from "../../report/types.ts";
import { parseFrameLocation } from "../../results/error-text.ts";
import { addTimeout } from "../../support/abort.ts";
import { Problem } from "../../support/errors.ts";
import { getFirstLine } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import type { RunPlan } from "../plan/run-plan.ts";
import type { CheckoutCopy } from "./checkout-copy.ts";
import { createTrialCache, type FailedTest, getTrialKey, runTrial, type Trial, type TrialRun } from "./trials.ts";

/**
 * The files in `removed` are missing in the trial. If the trial takes longer than `limitMs`, it is stopped and reaches
 * no test.
 */
export type UndoTrial = Trial & { undone: UndoableHunk[]; removed?: string[]; limitMs?: number };

/** Returns undefined if the deadline has passed. */
export type RunUndone = (test: FailedTest, trial: UndoTrial, deadline: AbortSignal) => Promise<TrialRun | undefined>;

const NO_RESULTS: TrialRun = { files: [], errors: [], ending: "unfinished", ms: 0 };

/** Variables and arguments can hold the path of the checkout, as `GITHUB_WORKSPACE` does. */
function relocatePlan(runPlan: RunPlan, { relocate }: CheckoutCopy): RunPlan {
  const { cwd, args, call } = runPlan;
  const env = Object.entries(call.env).map(([name, value]) => [name, value && relocate(value)]);
  return {
    ...runPlan,
    cwd: relocate(cwd),
    args: { ...args, rest: args.rest.map(relocate), config: args.config && relocate(args.config) },
    call: { ...call, env: Object.fromEntries(env) },
  };
}

export function createUndoTrials(stepContext: StepContext, copy: CheckoutCopy, hunks: UndoableHunk[]): RunUndone {
  const host = { ...stepContext.host, workspace: copy.relocate(stepContext.host.workspace) };
  const context = { ...stepContext, host, root: copy.root };
  const numbers = new Map(hunks.map((hunk, index) => [hunk, index]));
  const cache = createTrialCache();

  async function run(test: FailedTest, trial: UndoTrial, deadline: AbortSignal): Promise<TrialRun | undefined> {
    if (deadline.aborted) return undefined;
    const removed = trial.removed?.map((path) => [path, null] as const) ?? [];
    copy.apply(new Map([...removed, ...undoHunks(trial.undone)]));
    const limit = trial.limitMs === undefined ? deadline : addTimeout(deadline, trial.limitMs);
    const results = await runTrial(context, relocatePlan(test.recorded.runPlan, copy), test, trial, limit).catch(
      (error: unknown) => {
        // Half of a change to bunfig.toml, for example, can keep Bun from starting.
        if (!(error instanceof Problem)) throw error;
      },
    );
    return results ?? (deadline.aborted ? undefined : NO_RESULTS);
  }

  return (test, trial, deadline) => {
    const key = `${getTrialKey(test, trial)} ${trial.undone.map((hunk) => numbers.get(hunk)).sort()} ${trial.removed}`;
    return cache(test, key, () => run(test, trial, deadline));
  };
}

/** A message can name files, which have another path in the copy. */
function removeRoots(message: string, roots: string[]): string {
  return roots.reduce((text, root) => text.replaceAll(root + sep, "").replaceAll(root, ""), message);
}

/** `roots` has the path of the copy and then the path of the checkout. */
export function haveSameMessage(a: Failure, b: Failure, roots: string[]): boolean {
  return removeRoots(a.message, roots) === removeRoots(b.message, roots);
}

const COMPARED_WORDS = 3;

/**
 * Returns true if the test failed at the same line of its file, and the messages begin in the same way. The rest of a
 * message can hold times or random values.
 */
export function isSameFailure({ file, failure: original }: FailedTest, other: Failure): boolean {
  const describe = ({ message, stack }: Failure): string => {
    const frame = stack.map(parseFrameLocation).find((location) => location?.file.replaceAll(sep, "/").endsWith(file));
    const words = getFirstLine(message).split(" ", COMPARED_WORDS);
    return `${frame?.line} ${words.filter((word) => !/[\d/\\]/.test(word))}`;
  };
  return describe(original) === describe(other);
}
