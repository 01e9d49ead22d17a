// Splits a change into hunks that can be undone one by one, and works out the text of the files without some of them.

import { isUtf8 } from "node:buffer";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch, parsePatch, reversePatch, type StructuredPatchHunk } from "diff";
import { groupBy } from "../support/collections.ts";
import type { Git } from "../support/git.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { DIFF_ARGUMENTS, type FileDiff, splitDiff } from "./diff.ts";

/**
 * This is the smallest part of a change that can be undone. It is usually a hunk of a diff with three lines of context,
 * because hunks without context split one edit into pieces that do not work alone. A file that was added, deleted or
 * renamed counts as one hunk too. `lines` is missing for a rename, and for a new file that is empty or is not text.
 */
export type UndoableHunk = {
  kind: "edit" | "add" | "delete" | "rename";
  /** This is the file's path after the change, or its last path if it was deleted. */
  path: string;
  file: ChangedText;
  lines?: StructuredPatchHunk;
};

/** `text` and `mode` are those of the file in the checkout. A deleted file has no text, and keeps its last mode. */
type ChangedText = Pick<FileDiff, "from" | "to"> & { text: string; mode: number };

/** `notUndone` lists the changed files that have no hunks, such as binary files, links and submodules. */
export type UndoableChange = { hunks: UndoableHunk[]; notUndone: string[] };

/** Returns false if the hunks do not fit the text. */
function revert(text: string, hunks: StructuredPatchHunk[]): string | false {
  const names = { oldFileName: "", newFileName: "", oldHeader: "", newHeader: "" };
  return applyPatch(text, reversePatch({ ...names, hunks }));
}

function parseHunks(patch: string): StructuredPatchHunk[] {
  const start = patch.search(/^@@ /m);
  return start < 0 ? [] : (parsePatch(patch.slice(start))[0]?.hunks ?? []);
}

/** Returns undefined unless `path` is an ordinary file. `text` is undefined if it is not text, or is too large. */
function readFile(path: string): { text?: string; mode: number } | undefined {
  const stats = existsSync(path) ? lstatSync(path) : undefined;
  if (!stats?.isFile()) return undefined;
  const bytes = stats.size <= READ_LIMITS.textFileBytes ? readFileSync(path) : undefined;
  return { text: bytes && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined, mode: stats.mode };
}

function listNewFile(root: string, path: string): UndoableHunk[] {
  const found = readFile(join(root, path));
  if (!found) return [];
  const { text = "", mode } = found;
  const added = text ? text.replace(/\n$/, "").split("\n") : [];
  const lines = {
    oldStart: 1,
    oldLines: 0,
    newStart: 1,
    newLines: added.length,
    lines: added.map((line) => `+${line}`),
  };
  return [{ kind: "add", path, file: { from: null, to: path, text, mode }, lines: text ? lines : undefined }];
}

/** Returns an empty list if the change to this file cannot be undone. */
function listFileHunks(root: string, { from, to, patch }: FileDiff): UndoableHunk[] {
  const [path, header = ""] = [to ?? from ?? "", patch.split(/^@@ /m, 1)[0]];
  // The copy in which hunks are undone only has links to the installed packages.
  if ([from, to].some((side) => side?.split("/").includes("node_modules"))) return [];
  if (!from) return listNewFile(root, path);
  const deletedMode = /^deleted file mode 100(\d+)$/m.exec(header)?.[1];
  const found = to ? readFile(join(root, to)) : deletedMode && { text: "", mode: Number.parseInt(deletedMode, 8) };
  // Git's output is read as UTF-8, so old text in another encoding is already damaged here.
  const isText = !/^Binary files /m.test(header) && !patch.includes("\ufffd");
  if (!found || found.text === undefined || !isText || (from !== to && existsSync(join(root, from)))) return [];
  const file = { from, to, text: found.text, mode: found.mode };
  const hunks = parseHunks(patch);
  // An earlier step may have changed the file since it was checked out.
  if (revert(file.text, hunks) === false) return [];
  if (!to) return [{ kind: "delete", path, file, lines: hunks[0] }];
  const edits = hunks.map((lines): UndoableHunk => ({ kind: "edit", path, file, lines }));
  return from === to ? edits : [{ kind: "rename", path, file }, ...edits];
}

/** Returns true if the file was written after the action started, so that a build or a test made it and not the user. */
function isWrittenByStep(path: string, startedAt: number): boolean {
  return (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > startedAt;
}

/** Reads the change from `base` to `commit`, or from `base` to the files on disk if `commit` is undefined. */
export async function readUndoableChange(
  git: Git,
  root: string,
  base: string,
  commit: string | undefined,
  startedAt: number,
): Promise<UndoableChange> {
  const flags = [
    ...DIFF_ARGUMENTS.filter((flag) => flag !== "--text"),
    "--ignore-submodules=dirty",
    "--submodule=short",
  ];
  const diffs = splitDiff(await git.read(...flags, base, ...(commit ? [commit] : []), "--"));
  const untracked = commit ? [] : (await git.read("ls-files", "--others", "--exclude-standard", "-z")).split("\0");
  const newFiles = untracked.filter((path) => path && !path.split("/").includes("node_modules"));
  // Git also lists a file that was only touched, but has no patch for it.
  const files = [
    ...diffs.filter(({ patch }) => patch),
    ...newFiles.map((to): FileDiff => ({ from: null, to, patch: "" })),
  ].map((diff) => {
    const path = diff.to ?? diff.from ?? "";
    return { path, hunks: !commit && isWrittenByStep(join(root, path), startedAt) ? [] : listFileHunks(root, diff) };
  });
  return {
    hunks: files.flatMap(({ hunks }) => hunks),
    notUndone: files.flatMap(({ path, hunks }) => (hunks.length === 0 ? [path] : [])),
  };
}

/** This maps a path to the file that must be there, or to null if there must be none. */
export type FileChanges = Map<string, { text: string; mode: number } | null>;

/** Returns how the files must differ from the checkout, so that these hunks are undone and all others are kept. */
export function undoHunks(hunks: UndoableHunk[]): FileChanges {
  const changes: FileChanges = new Map();
  for (const [path, fileHunks] of groupBy(hunks, (hunk) => hunk.path)) {
    const { from, to, text, mode } = fileHunks[0].file;
    const target = fileHunks.some(({ kind }) => kind !== "edit") ? from : to;
    if (to) changes.set(to, null);
    if (!target) continue;
    const lines = fileHunks.flatMap((hunk) => hunk.lines ?? []).sort((a, b) => a.newStart - b.newStart);
    const oldText = revert(text, lines);
    if (oldText === false) throw new Error(`the hunks of ${path} cannot be undone separately`);
    changes.set(target, { text: oldText, mode });
  }
  return changes;
}
