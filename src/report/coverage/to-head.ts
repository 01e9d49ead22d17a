import type { Changes, Hunk } from "../types.ts";

/** Where a line of the old side is on the new side. A line that is gone maps to what took its place. */
export function mapLine(hunks: Hunk[], line: number): number {
  const hunk = hunks.findLast(({ oldStart }) => oldStart <= line);
  if (!hunk) return line;
  const offset = line - hunk.oldStart;
  if (offset >= hunk.oldLines) return hunk.newStart + hunk.newLines + offset - hunk.oldLines;
  return Math.max(1, hunk.newStart + Math.min(offset, hunk.newLines - 1));
}

export type Span = { path: string; line: number; endLine?: number; column?: number };

/** Tests run on the merge commit, but GitHub places annotations by the head commit's lines. */
export function mapSpanToHead(changes: Changes | null, span: Span): Span {
  const moved = changes?.toHead.find(({ path }) => path === span.path);
  if (!moved) return span;
  const line = span.line && mapLine(moved.hunks, span.line);
  return {
    ...span,
    path: moved.headPath,
    line,
    endLine: span.endLine && Math.max(line, mapLine(moved.hunks, span.endLine)),
  };
}
