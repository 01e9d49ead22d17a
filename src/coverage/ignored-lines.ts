// Ignore comments, applied to Bun's own coverage.

import { join } from "node:path";
import type { FileCoverage } from "../report/types.ts";
import { readText } from "../support/files.ts";
import { mayHaveIgnoreComment } from "./has-ignore-comment.ts";

type Taken = NonNullable<FileCoverage["ignored"]>;

/** Takes out the lines, and keeps a record of those that the file had. */
export function withoutLines(file: FileCoverage, taken: Taken): FileCoverage {
  const left = new Set(file.lines);
  const ignored = taken
    .map(({ comment, lines }) => ({ comment, lines: lines.filter((line) => left.delete(line)) }))
    .filter(({ lines }) => lines.length > 0);
  if (ignored.length === 0) return file;
  return {
    ...file,
    lines: [...left],
    hits: file.hits.filter((_hits, index) => left.has(file.lines[index] ?? 0)),
    // Bun does not say which functions it counted, so they can go only with the whole file.
    functions: left.size > 0 ? file.functions : { hit: 0, total: 0 },
    ignored,
  };
}

async function takenFrom(file: FileCoverage, root: string): Promise<Taken> {
  try {
    const text = readText(join(root, file.path));
    if (!mayHaveIgnoreComment(text)) return [];
    const [{ findIgnored }, { parseProgram }] = await Promise.all([
      import("./ignore-comments.ts"),
      import("../support/syntax.ts"),
    ]);
    return findIgnored(parseProgram(file.path, text), text).map(({ comment, lines: [first, last] }) => ({
      comment,
      lines: file.lines.filter((line) => first <= line && line <= last),
    }));
  } catch {
    // A file that is gone or does not parse keeps all its lines.
    return [];
  }
}

/** A file with counters has had its ignore comments applied. */
export async function withoutIgnored(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const result: FileCoverage[] = [];
  for (const file of files) result.push(file.exact ? file : withoutLines(file, await takenFrom(file, root)));
  return result;
}
