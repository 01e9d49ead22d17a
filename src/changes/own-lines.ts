import type { ChangedFile, Range } from "../report/types.ts";

function overlap(ours: Range[], theirs: Range[]): Range[] {
  return ours.flatMap(([first, last]) =>
    theirs
      .map(([start, end]): Range => [Math.max(first, start), Math.min(last, end)])
      .filter(([from, to]) => from <= to),
  );
}

/** The lines of a push that its branch also changes against the default branch. The others came from there. */
export function intersectChanges(pushed: ChangedFile[], ofBranch: ChangedFile[]): ChangedFile[] {
  const branchLines = new Map(ofBranch.map(({ path, lines }) => [path, lines]));
  return pushed.flatMap(({ path, lines }): ChangedFile[] => {
    const theirs = branchLines.get(path);
    if (theirs === undefined) return [];
    const own = lines && theirs && overlap(lines, theirs);
    return own?.length === 0 ? [] : [{ path, lines: own }];
  });
}

/** Either is enough where the other cannot be had: a commit that was pushed over can be gone, a branch unrelated. */
export async function findPushChanges(
  sincePush: () => Promise<ChangedFile[]>,
  sinceFork: () => Promise<ChangedFile[]>,
): Promise<ChangedFile[]> {
  const ofBranch = await sinceFork().catch(() => undefined);
  if (!ofBranch) return sincePush();
  return sincePush().then(
    (pushed) => intersectChanges(pushed, ofBranch),
    () => ofBranch,
  );
}
