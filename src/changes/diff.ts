// Parses the output of `git diff` and the patches of single files.

import parseDiff from "parse-diff";
import type { Hunk } from "../report/types.ts";

/** `from` is null for a new file, and `to` is null for a deleted file. */
export type FileDiff = { from: string | null; to: string | null; patch: string };

/**
 * These flags override every diff setting that a user may have. They ask for three lines of context, because GitHub's
 * API returns three too.
 */
export const DIFF_ARGUMENTS =
  `diff --raw -z --patch --unified=3 --inter-hunk-context=0 --find-renames -l0 --diff-algorithm=myers
  --indent-heuristic --no-color --no-ext-diff --no-textconv --ignore-submodules=all --relative --text
  --src-prefix=a/ --dst-prefix=b/`.split(/\s+/);

export type FilePatch = { hunks: Hunk[]; oldLines: Map<number, string>; newLines: Map<number, string> };

/**
 * Parses the patch of one file. Returns its hunks without context lines, and all the lines of the old and the new file
 * that the patch shows.
 */
export function readPatch(patch: string): FilePatch {
  const hunks: Hunk[] = [];
  const [oldLines, newLines] = [new Map<number, string>(), new Map<number, string>()];
  // The line "\ No newline at end of file" belongs to neither file, so it is removed.
  const body = patch.slice(Math.max(0, patch.search(/^@@ /m))).replace(/\n\\[^\n]*/g, "");
  for (const chunk of body.startsWith("@@ ") ? (parseDiff(`--- a\n+++ b\n${body}`)[0]?.chunks ?? []) : []) {
    // If a side of a hunk is empty, git gives the number of the line before it. Here the start is always the next line.
    let oldLine = chunk.oldStart + Number(chunk.oldLines === 0);
    let newLine = chunk.newStart + Number(chunk.newLines === 0);
    let currentHunk: Hunk | undefined;
    for (const { type, content } of chunk.changes) {
      if (type === "normal") currentHunk = undefined;
      else {
        if (!currentHunk) {
          currentHunk = { oldStart: oldLine, oldLines: 0, newStart: newLine, newLines: 0 };
          hunks.push(currentHunk);
        }
        currentHunk[type === "add" ? "newLines" : "oldLines"]++;
      }
      if (type !== "add") oldLines.set(oldLine++, content.slice(1));
      if (type !== "del") newLines.set(newLine++, content.slice(1));
    }
  }
  return { hunks, oldLines, newLines };
}

function escapeLikeGit(path: string): string {
  const escapeLetters = "abtnvfr";
  return path.replace(/["\\\x00-\x1f\x7f]/g, (character) => {
    const code = character.charCodeAt(0);
    return `\\${escapeLetters[code - 7] ?? (code < 32 || code === 127 ? code.toString(8).padStart(3, "0") : character)}`;
  });
}

/**
 * Splits git's output by file. The paths come from the NUL-separated list at the start, where git quotes nothing. The
 * patch of each file is then found by its `diff --git` header.
 */
export function splitDiff(output: string): FileDiff[] {
  const end = output.indexOf("\0\0");
  const fields = (end < 0 ? output : output.slice(0, end)).split("\0");
  const sections =
    end < 0
      ? []
      : output
          .slice(end + 2)
          .split(/(?:^|\n)diff --git /)
          .slice(1);
  const patches = new Map(sections.map((section) => [section.slice(0, section.indexOf("\n")), section]));
  const formatHeaderPath = (prefix: string, path: string): string =>
    escapeLikeGit(path) === path ? prefix + path : `"${prefix}${escapeLikeGit(path)}"`;
  const files: FileDiff[] = [];
  for (let index = 0; fields[index]?.startsWith(":"); ) {
    const status = fields[index++]?.split(" ")[4]?.charAt(0);
    const from = fields[index++] ?? "";
    const to = status === "R" ? (fields[index++] ?? "") : from;
    const patch = patches.get(`${formatHeaderPath("a/", from)} ${formatHeaderPath("b/", to)}`) ?? "";
    files.push({ from: status === "A" ? null : from, to: status === "D" ? null : to, patch });
  }
  return files;
}

/** Returns each file in git's diff with its hunks. */
export function readDiff(output: string): (Omit<FileDiff, "patch"> & { hunks: Hunk[] })[] {
  return splitDiff(output).map(({ from, to, patch }) => ({ from, to, hunks: readPatch(patch).hunks }));
}
