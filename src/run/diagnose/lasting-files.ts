// Lists the files through which a change may still affect a test after all its hunks are undone. The action does not
// install or build anything again, so it may say that a test "also fails without this change" only if there are none.

import type { UndoableChange } from "../../changes/undo.ts";
import { unique } from "../../support/collections.ts";
import type { Git } from "../../support/git.ts";
import { CODE_EXTENSIONS, isCode } from "../../support/source/file-kinds.ts";

const MAX_LISTED_FILES = 20;

/**
 * Any other kind of file may have been used before the tests ran: a lockfile by the install, a schema by a generator or
 * a database, and a workflow by GitHub.
 */
function isUsedOnlyByTests(path: string): boolean {
  return isCode(path) || /\.(?:snap|md)$/i.test(path);
}

/** `commit` is undefined if the change includes uncommitted files. */
export async function listLastingFiles(
  git: Git,
  { hunks, notUndone }: UndoableChange,
  commit: string | undefined,
): Promise<string[]> {
  const list = async (...args: string[]): Promise<string[]> =>
    (await git.tryRead(...args))?.split("\0").filter(Boolean) ?? [];
  const changed = new Set(hunks.map(({ path }) => path));
  const loadable = ["--", ...[...CODE_EXTENSIONS, "json", "wasm"].map((extension) => `:(icase)*.${extension}`)];
  // A build may have made these files from the changed code.
  const untracked = await list("ls-files", "-z", "--others", "--exclude=node_modules", ...loadable);
  const rewritten = commit ? await list("ls-files", "-z", "--modified", ...loadable) : [];
  // Bun installs a `file:` dependency as a copy, which keeps the changed code.
  const withCopiedPackage = await list("grep", "-z", "--files-with-matches", '"file:', "--", "*package.json");
  return unique([
    ...notUndone,
    ...[...changed].filter((path) => !isUsedOnlyByTests(path)),
    ...untracked.filter((path) => !changed.has(path)),
    ...rewritten,
    ...withCopiedPackage,
  ]).slice(0, MAX_LISTED_FILES);
}
