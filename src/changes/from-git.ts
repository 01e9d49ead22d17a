// Finds the changed files and lines with git.

import type { ChangedFile, Changes, DeletedFile } from "../report/types.ts";
import type { Git } from "../support/git.ts";
import type { Log } from "../support/log.ts";
import { CODE_EXTENSIONS } from "../support/source/file-kinds.ts";
import { findChangedLines } from "./changed-lines.ts";
import { ensureCommit, findBranchTip, findMergeBase, findMergeTarget } from "./commits.ts";
import { type Comparison, findPushChanges, WrongCheckoutError } from "./comparison.ts";
import { DIFF_ARGUMENTS, readDiff, readPatch, splitDiff } from "./diff.ts";

/** These match the files that Bun can load as code, so that git does not compare lockfiles and data files. */
const CODE_PATHSPECS = [...CODE_EXTENSIONS, "vue", "svelte", "astro", "mdx"].map(
  (extension) => `:(icase)*.${extension}`,
);
const WHOLE_FILE: ChangedFile["lines"] = [[1, 2 ** 31]];

function runDiff(git: Git, ...commits: string[]): Promise<string> {
  return git.read(...DIFF_ARGUMENTS, ...commits, "--", ...CODE_PATHSPECS);
}

/** Returns the files that differ between the commits, and adds the deleted and renamed files to `deleted`. */
async function listChangedFiles(git: Git, commits: string[], deleted: DeletedFile[]): Promise<ChangedFile[]> {
  return splitDiff(await runDiff(git, ...commits)).flatMap(({ from, to, patch }) => {
    if (from && from !== to) deleted.push({ path: from, renamedTo: to ?? undefined });
    const lines = to && findChangedLines(readPatch(patch));
    return lines ? [{ path: to, lines }] : [];
  });
}

/**
 * If `commit` is GitHub's merge commit for a pull request, returns the hunks that map its line numbers to those of the
 * pull request's head. Otherwise the list is empty.
 */
async function findHunksToHead(git: Git, commit: string, head: string | undefined): Promise<Changes["toHead"]> {
  if (!head || !(await findMergeTarget(git, commit, head))) return [];
  const diffs = readDiff(await runDiff(git, commit, await ensureCommit(git, head)));
  return diffs.flatMap(({ from, to, hunks }) => (from && to ? [{ path: from, headPath: to, hunks }] : []));
}

/** Returns the base that the event or the user gave, or the one that GitHub merged the pull request into. */
async function findBase(git: Git, commit: string, { base, head, fromEvent }: Comparison): Promise<string> {
  const target = head && fromEvent ? await findMergeTarget(git, commit, head) : undefined;
  return ensureCommit(git, target ?? base);
}

/**
 * Returns the one commit that the change of `commit` starts from. For a push to a branch, that is the commit before the
 * push. If there is none, as after a force push, it is where the branch left the default branch.
 */
export async function findStartCommit(git: Git, root: string, commit: string, comparison: Comparison): Promise<string> {
  const { defaultBranch } = comparison;
  const findStart = async (base: Promise<string>): Promise<string> => findMergeBase(git, root, await base, commit);
  if (!defaultBranch) return findStart(findBase(git, commit, comparison));
  const findFork = (): Promise<string> => findStart(findBranchTip(git, defaultBranch));
  return comparison.base === defaultBranch ? findFork() : findStart(ensureCommit(git, comparison.base)).catch(findFork);
}

/** Finds the lines that `commit` changes. The line numbers are those of `commit`, so they match the lcov report. */
async function findChangedFiles(
  git: Git,
  root: string,
  commit: string,
  comparison: Comparison,
  deleted: DeletedFile[],
  log: Log,
): Promise<ChangedFile[]> {
  const { defaultBranch } = comparison;
  const findStart = async (base: string): Promise<string> => {
    const start = await findMergeBase(git, root, base, commit);
    log.debug(
      `The base commit for changed lines is ${start}, which git gives as the merge base of ${base} and ${commit}.`,
    );
    return start;
  };
  if (defaultBranch) {
    const listChangesSince = async (base: Promise<string>): Promise<ChangedFile[]> =>
      listChangedFiles(git, [await findStart(await base), commit], deleted);
    const listChangesSinceFork = (): Promise<ChangedFile[]> => listChangesSince(findBranchTip(git, defaultBranch));
    if (comparison.base === defaultBranch) return listChangesSinceFork();
    return findPushChanges(() => listChangesSince(ensureCommit(git, comparison.base)), listChangesSinceFork);
  }
  const start = await findStart(await findBase(git, commit, comparison));
  // The list of changed lines would be empty here, and that would pass every gate.
  if (comparison.head && comparison.fromEvent && start === commit)
    throw new WrongCheckoutError("the checkout is the base, not the pull request");
  if (!comparison.uncommitted) return listChangedFiles(git, [start, commit], deleted);
  const untracked = (await git.read("ls-files", "--others", "--exclude-standard", "-z", "--", ...CODE_PATHSPECS)).split(
    "\0",
  );
  return [
    ...(await listChangedFiles(git, [start], deleted)),
    ...untracked.filter(Boolean).map((path) => ({ path, lines: WHOLE_FILE })),
  ];
}

export async function findChangesWithGit(
  git: Git,
  root: string,
  commit: string,
  comparison: Comparison,
  log: Log,
): Promise<Changes> {
  const deleted: DeletedFile[] = [];
  const files = await findChangedFiles(git, root, commit, comparison, deleted, log);
  // If the head commit cannot be read, annotations keep the line numbers of the tested commit.
  return {
    files,
    deleted: deleted.length > 0 ? deleted : undefined,
    toHead: await findHunksToHead(git, commit, comparison.head).catch(() => []),
  };
}
