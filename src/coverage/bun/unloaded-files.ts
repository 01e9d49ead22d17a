// Finds and measures source files that no test loads. Bun leaves such files out of its coverage, and Bun 1.5.0 still
// does this.
// https://github.com/oven-sh/bun/issues/5928

import { realpathSync } from "node:fs";
import { join } from "node:path";
import type { ComparableResults, DraftReport, FileCoverage, NoLongerLoaded, Run } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { isFile, isInside, readText } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { isSource } from "../../support/source/file-kinds.ts";
import type { SourceStructure } from "./source-structure.ts";

export async function readStructure(root: string, path: string): Promise<SourceStructure | undefined> {
  const file = join(root, path);
  // A symbolic link is skipped, because Bun reports the file under the path of the link's target.
  if (!isFile(file) || !isInside(root, file) || realpathSync.native(file) !== file) return undefined;
  const { parseStructure } = await import("./source-structure.ts");
  return parseStructure(path, readText(file));
}

/** Finds the files that the globs match, except those in node_modules and .git. */
export async function findFiles(root: string, globs: string[]): Promise<string[]> {
  if (globs.length === 0) return [];
  const { glob } = await import("tinyglobby");
  const ignore = ["**/node_modules/**", "**/.git/**"];
  return glob(globs, { cwd: root, dot: true, expandDirectories: false, followSymbolicLinks: false, ignore });
}

export async function findSources(root: string, globs: string[]): Promise<string[]> {
  return (await findFiles(root, globs)).filter(isSource);
}

/** Measures files that no test loads, so every line is uncovered. Files without executable code are left out. */
export async function measureAsUncovered(root: string, paths: string[]): Promise<FileCoverage[]> {
  const files: FileCoverage[] = [];
  for (const path of paths) {
    const structure = await readStructure(root, path).catch((error: unknown) => {
      throw new Problem(
        `${inlineCode(path)} cannot be read to count its lines: ${getErrorMessage(error)}.`,
        "Add it to `coverage-exclude`.",
      );
    });
    if (!structure?.lines.length) continue;
    files.push({
      path,
      loaded: false,
      lines: structure.lines,
      hits: structure.lines.map(() => 0),
      functions: { hit: 0, total: structure.functions },
    });
  }
  return files;
}

/**
 * Sets `declaredFunctions`, the highest number of functions that a file can have, on the files whose coverage will be
 * combined from several runs. See src/report/combine-coverage.ts.
 */
export async function countDeclaredFunctions(root: string, runs: Run[]): Promise<void> {
  const sharded = runs.some(({ shard }) => shard !== null);
  if (runs.length < 2 && !sharded) return;
  for (const [path, versions] of groupBy(
    runs.flatMap(({ coverage }) => coverage ?? []),
    (file) => file.path,
  )) {
    if ((versions.length < 2 && !sharded) || versions.some(({ functions }) => functions.hit === functions.total))
      continue;
    const structure = await readStructure(root, path).catch(() => undefined);
    for (const file of versions) file.declaredFunctions = structure?.maxFunctions;
  }
}

/**
 * Finds the files that the baseline measured and that still exist, but that no test loads now. A file disappears from
 * coverage when it is deleted, but also when its last test is deleted, and only the second case is a loss. Without a
 * checkout, as in a merge, a file is assumed to exist unless the change deletes it.
 */
export async function findNoLongerLoaded(
  { runs, coverage, changes, scope }: Pick<DraftReport, "runs" | "coverage" | "changes" | "scope">,
  baseline: ComparableResults["coverage"],
  root: string,
): Promise<NoLongerLoaded> {
  // After a broken run, the history may have a total without its files.
  if (!baseline?.files.length || !coverage) return undefined;
  // The tests may still load a file that `coverage-exclude` or bunfig.toml now leaves out.
  const measured = [...coverage.files, ...(coverage.outside ?? []), ...runs.flatMap((run) => run.coverage ?? [])];
  const hidden = scope?.packages.flatMap(({ ignored }) => ignored) ?? [];
  const accountedFor = new Set([...measured.map(({ path }) => path), ...hidden]);
  const deleted = new Map(changes?.deleted?.map(({ path, renamedTo }) => [path, renamedTo]));
  const missing = baseline.files.flatMap(({ path: oldPath, lines }) => {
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
  const existing: typeof missing = [];
  for (const file of missing) if (await hasCode(file.path)) existing.push(file);
  return existing;
}
