// Ignore comments, applied to Bun's own coverage.

import { join } from "node:path";
import type { FileCoverage } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import { readText } from "../support/files.ts";

/** Cheap enough to ask of every file, so that only those that may hold such a comment are parsed. */
export function mayHaveIgnoreComment(text: string): boolean {
  return /\b(?:istanbul|c8|v8)\s+ignore\b|\bnode:coverage\s/.test(text);
}

type IgnoredLines = NonNullable<FileCoverage["ignored"]>;

/** Takes out the lines, and keeps a record of those that the file had, and of which of them ran. */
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
    // Bun does not say which functions it counted, so they can go only with the whole file.
    functions: remaining.size > 0 ? file.functions : { hit: 0, total: 0 },
    ignored,
  };
}

/** What each comment of a file takes out of `lines`. */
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
    // A file that is gone or does not parse keeps all its lines.
    return [];
  }
}

/** A file with counters has had its ignore comments applied. */
export async function applyIgnoreComments(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const result: FileCoverage[] = [];
  for (const file of files)
    result.push(file.exact ? file : removeLines(file, await findIgnoredLines(file.path, file.lines, root)));
  return result;
}
