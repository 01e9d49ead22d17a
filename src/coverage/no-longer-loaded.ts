// A file drops out of coverage when it is deleted, but also when its last test is. Only the second is a loss.

import { join } from "node:path";
import type { ComparableResults, DraftReport, NoLongerLoaded } from "../report/types.ts";
import { isFile } from "../support/files.ts";
import { measureAsUncovered } from "./bun/unloaded.ts";

/**
 * Finds the files that the baseline measured, that are still there, and that no test loads now. Without a checkout, as
 * in a merge, a file is taken to be still there unless the change deletes it.
 */
export async function findNoLongerLoaded(
  { runs, coverage, changes, scope }: Pick<DraftReport, "runs" | "coverage" | "changes" | "scope">,
  before: ComparableResults["coverage"],
  root: string,
): Promise<NoLongerLoaded> {
  // After a broken run, the history may have a total without its files.
  if (!before?.files.length || !coverage) return undefined;
  // The tests may still load a file that `coverage-exclude` or bunfig.toml now leaves out.
  const measured = [...coverage.files, ...(coverage.outside ?? []), ...runs.flatMap((run) => run.coverage ?? [])];
  const hidden = scope?.packages.flatMap(({ ignored }) => ignored) ?? [];
  const accountedFor = new Set([...measured.map(({ path }) => path), ...hidden]);
  const deleted = new Map(changes?.deleted?.map(({ path, renamedTo }) => [path, renamedTo]));
  const missing = before.files.flatMap(({ path: oldPath, lines }) => {
    const path = deleted.has(oldPath) ? deleted.get(oldPath) : oldPath;
    return path && lines.total > 0 && !accountedFor.has(path) ? [{ path, lines: lines.total }] : [];
  });
  if (missing.length === 0) return [];

  const hasCheckout = [...runs.flatMap((run) => run.files), ...coverage.files].every(({ path }) =>
    isFile(join(root, path)),
  );
  if (!hasCheckout) return missing.map((file) => ({ ...file, unverified: true }));
  const hasCode = (path: string): Promise<boolean> =>
    measureAsUncovered(root, [path]).then(
      (found) => found.length > 0,
      () => true,
    );
  const stillThere: typeof missing = [];
  for (const file of missing) if (await hasCode(file.path)) stillThere.push(file);
  return stillThere;
}
