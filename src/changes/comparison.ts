import type { ChangedFile, Range } from "../report/types.ts";
import { Problem } from "../support/errors.ts";

/** What "changed" means for this step. */
export type Comparison = {
  base: string;
  /** False when the user named the base. */
  fromEvent: boolean;
  /** On a pull request: its head commit, where GitHub shows annotations. */
  head?: string;
  pullRequest?: number;
  uncommitted: boolean;
  /** On a push to another branch: what came from this one is not the author's. */
  defaultBranch?: string;
  /** While this commit is checked out, there is no change of the event's own to measure. */
  noChangeAt?: { commit: string; why: string; passes: boolean };
};

/** Not "set `ref`": under `pull_request_target`, actions/checkout refuses a fork's commit, and rightly. */
const CHECK_OUT_THE_CHANGE =
  "Run the tests on the `pull_request` event, with the default checkout. A `workflow_run` workflow can comment for forks.";

/** The change is not what is checked out, so no other source can give its lines either. */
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

/** The lines of a push that its branch also changes against the default branch. The others came from there. */
export function intersectChanges(pushed: ChangedFile[], branchChanges: ChangedFile[]): ChangedFile[] {
  const branchLinesByPath = new Map(branchChanges.map(({ path, lines }) => [path, lines]));
  return pushed.flatMap(({ path, lines }): ChangedFile[] => {
    const branchLines = branchLinesByPath.get(path);
    if (branchLines === undefined) return [];
    const commonLines = lines && branchLines && intersectRanges(lines, branchLines);
    return commonLines?.length === 0 ? [] : [{ path, lines: commonLines }];
  });
}

/** Either is enough where the other cannot be had: a commit that was pushed over can be gone, a branch unrelated. */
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
