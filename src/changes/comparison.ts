// Describes what the tested commit is compared with, and finds the changes that belong to a push.

import type { ChangedFile, Range } from "../report/types.ts";
import { Problem } from "../support/errors.ts";

/** This defines what "changed" means for this step. */
export type Comparison = {
  base: string;
  /** This is false if the user chose the base. */
  fromEvent: boolean;
  /** This is the head commit of a pull request, on which GitHub shows annotations. */
  head?: string;
  pullRequest?: number;
  uncommitted: boolean;
  /**
   * This is set for a push to a branch other than the default branch. Changes that came from the default branch do not
   * count as the author's.
   */
  defaultBranch?: string;
  /**
   * If `commit` is checked out, the event has no change of its own to measure. If `passes` is true, patch coverage does
   * not apply. If it is false, the workflow checked out the wrong commit.
   */
  noChangeAt?: { commit: string; why: string; passes: boolean };
};

/**
 * This does not suggest setting `ref`, because under `pull_request_target`, actions/checkout rightly refuses to check
 * out a fork's commit.
 */
const CHECK_OUT_THE_CHANGE =
  "Run the tests on the `pull_request` event, with the default checkout. A `workflow_run` workflow can comment for forks.";

/** The checkout does not contain the change, so GitHub's API cannot provide usable changed lines either. */
export class WrongCheckoutError extends Problem {
  constructor(text: string) {
    super(text, CHECK_OUT_THE_CHANGE);
  }
}

function intersectRanges(a: Range[], b: Range[]): Range[] {
  return a.flatMap(([first, last]) =>
    b.map(([start, end]): Range => [Math.max(first, start), Math.min(last, end)]).filter(([from, to]) => from <= to),
  );
}

/**
 * Returns the pushed lines that the branch also changes compared with the default branch. The other pushed lines came
 * from the default branch.
 */
export function intersectChanges(pushed: ChangedFile[], branchChanges: ChangedFile[]): ChangedFile[] {
  const branchLinesByPath = new Map(branchChanges.map(({ path, lines }) => [path, lines]));
  return pushed.flatMap(({ path, lines }): ChangedFile[] => {
    const branchLines = branchLinesByPath.get(path);
    if (branchLines === undefined) return [];
    const commonLines = lines && branchLines && intersectRanges(lines, branchLines);
    return commonLines?.length === 0 ? [] : [{ path, lines: commonLines }];
  });
}

/**
 * Returns the lines that are in both lists of changes. If one list cannot be found, the other is used alone: the
 * previous commit can be gone after a force push, and a branch can be unrelated to the default branch.
 */
export async function findPushChanges(
  listChangesSincePush: () => Promise<ChangedFile[]>,
  listChangesSinceFork: () => Promise<ChangedFile[]>,
): Promise<ChangedFile[]> {
  const branchChanges = await listChangesSinceFork().catch(() => undefined);
  if (!branchChanges) return listChangesSincePush();
  return listChangesSincePush().then(
    (pushed) => intersectChanges(pushed, branchChanges),
    () => branchChanges,
  );
}
