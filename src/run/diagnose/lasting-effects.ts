// Finds the ways in which a change may still affect a test after all its hunks are undone. The action does not install
// or build anything again, so it may say that a test "also fails without this change" only if there are none.

import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { UndoableChange } from "../../changes/undo.ts";
import { sum, unique } from "../../support/collections.ts";
import { createGit } from "../../support/git.ts";
import { isCode } from "../../support/source/file-kinds.ts";
import { isSingleBunTest } from "../command/shell.ts";
import type { StepContext } from "../context.ts";

/**
 * The change may still act through `files`, and through the `command` input if `command` is true. `untracked` lists
 * other files that may come from the change. They are few enough to try the test without them.
 */
export type LastingEffects = { files: string[]; command: boolean; untracked: string[] };

const MAX_REMOVED_FILES = 1000;
const MAX_REMOVED_BYTES = 50e6;

/**
 * Any other kind of file may have been used before the tests ran: a lockfile by the install, a schema by a generator or
 * a database, and a workflow by GitHub.
 */
function isUsedOnlyByTests(path: string): boolean {
  return isCode(path) || /\.(?:snap|md)$/i.test(path);
}

function canBeRemoved(root: string, paths: string[]): boolean {
  if (paths.length > MAX_REMOVED_FILES) return false;
  const stats = paths.map((path) => lstatSync(join(root, path), { throwIfNoEntry: false }));
  return stats.every((entry) => entry?.isFile()) && sum(stats, (entry) => entry?.size ?? 0) <= MAX_REMOVED_BYTES;
}

async function listLastingFiles(
  { root, host }: StepContext,
  { hunks, notUndone }: UndoableChange,
  commit: string | undefined,
): Promise<Omit<LastingEffects, "command">> {
  const git = createGit(root, host.env);
  const list = async (...args: string[]): Promise<string[]> =>
    (await git.tryRead(...args))?.split("\0").filter(Boolean) ?? [];
  const changed = new Set(hunks.map(({ path }) => path));
  const untracked = (await list("ls-files", "-z", "--others", "--exclude=node_modules")).filter(
    (path) => !changed.has(path),
  );
  const files = unique([
    ...notUndone,
    ...[...changed].filter((path) => !isUsedOnlyByTests(path)),
    // Trying the test without generated code proves nothing, because a program that is missing can fail with the same
    // exit code as one that is wrong.
    ...(canBeRemoved(root, untracked) ? untracked.filter(isCode) : untracked),
    ...(commit ? await list("ls-files", "-z", "--modified") : []),
    // Bun installs a `file:` dependency as a copy, which keeps the changed code.
    ...(await list("grep", "-z", "--files-with-matches", '"file:', "--", "*package.json")),
  ]);
  return { files, untracked };
}

/**
 * Returns a function that finds the lasting effects for the tests that ran in `cwd`. `commit` is undefined if the change
 * includes uncommitted files.
 */
export function createLastingEffectsFinder(
  context: StepContext,
  change: UndoableChange,
  commit: string | undefined,
): (cwd: string) => Promise<LastingEffects> {
  const script = context.options.command;
  let listing: ReturnType<typeof listLastingFiles> | undefined;
  return async (cwd) => {
    listing ??= listLastingFiles(context, change, commit);
    return { ...(await listing), command: script !== undefined && !(await isSingleBunTest(script, cwd)) };
  };
}
