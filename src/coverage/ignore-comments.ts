// Applies ignore comments, such as `/* istanbul ignore next */`, to Bun's own coverage, because Bun does not read them.
// Bun 1.5.0 still does not.
// https://github.com/oven-sh/bun/issues/7662

import { join } from "node:path";
import type { FileCoverage } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import { readText } from "../support/files.ts";

/** This check is cheap enough to run on every file, so that only files that may have an ignore comment are parsed. */
export function mayHaveIgnoreComment(text: string): boolean {
  return /\b(?:istanbul|c8|v8)\s+ignore\b|\bnode:coverage\s/.test(text);
}

type IgnoredLines = NonNullable<FileCoverage["ignored"]>;

/**
 * Removes lines from a file's coverage. The result's `ignored` records which lines were really removed, and which of
 * them ran.
 */
export function removeLines(file: FileCoverage, toRemove: IgnoredLines): FileCoverage {
  const remaining = new Set(file.lines);
  const hit = new Set(toRemove.length > 0 ? file.lines.filter((_line, index) => file.hits[index]) : []);
  const ignored = [...groupBy(toRemove, ({ comment }) => String(comment)).values()].flatMap((group) => {
    const lines = group
      .flatMap((entry) => entry.lines)
      .filter((line) => remaining.delete(line))
      .sort((a, b) => a - b);
    const ran = lines.filter((line) => hit.has(line));
    return lines.length > 0 ? [{ comment: group[0].comment, lines, ran: ran.length > 0 ? ran : undefined }] : [];
  });
  if (ignored.length === 0) return file;
  return {
    ...file,
    lines: [...remaining],
    hits: file.hits.filter((_hits, index) => remaining.has(file.lines[index] ?? 0)),
    // Bun does not say which functions it counted, so functions are only removed when the whole file is ignored.
    functions: remaining.size > 0 ? file.functions : { hit: 0, total: 0 },
    ignored,
  };
}

/** Returns, for each ignore comment in the file, the lines among `lines` that it ignores. */
export async function findIgnoredLines(path: string, lines: number[], root: string): Promise<IgnoredLines> {
  try {
    const text = readText(join(root, path));
    if (!mayHaveIgnoreComment(text)) return [];
    const { findIgnoredRanges } = await import("./parse-ignore-comments.ts");
    return findIgnoredRanges(path, text).map(({ comment, lines: [first, last] }) => ({
      comment,
      lines: lines.filter((line) => first <= line && line <= last),
    }));
  } catch {
    // A file that no longer exists or cannot be parsed keeps all its lines.
    return [];
  }
}

/** Instrumented files are left unchanged, because their ignore comments were applied during instrumentation. */
export async function applyIgnoreComments(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const result: FileCoverage[] = [];
  for (const file of files)
    result.push(file.exact ? file : removeLines(file, await findIgnoredLines(file.path, file.lines, root)));
  return result;
}
