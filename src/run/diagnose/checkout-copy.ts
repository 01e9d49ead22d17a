// Makes a copy of the checkout in which hunks can be undone, so that the action never writes to the checkout itself.
//
// A Bun plugin could supply the old text without a copy, but it would miss too much: CommonJS before Bun 1.5, files that
// a test reads from disk, programs that a test starts, files that the change deletes, and Bun's own configuration.

import {
  constants,
  copyFileSync,
  type Dirent,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { FileChanges } from "../../changes/undo.ts";
import { getFileSize, isDirectory, isFile, isInside, listAncestors } from "../../support/files.ts";
import type { Git } from "../../support/git.ts";
import { escapeRegExp } from "../../support/text.ts";

export type CheckoutCopy = {
  root: string;
  /** Replaces the path of the checkout with the path of the copy, wherever it appears in the text. */
  relocate(text: string): string;
  /** Makes the copy differ from the checkout by these changes, and takes back those of the previous call. */
  apply(changes: FileChanges): void;
};

/** A file or folder that git does not track is only linked if it is larger than this. It is often a cache. */
const MAX_UNTRACKED_FILES = 10_000;
const MAX_UNTRACKED_BYTES = 200e6;

/** A folder that cannot be read counts as empty, because the tests cannot read it either. */
function listEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function isTooLarge(path: string): boolean {
  const paths = [path];
  let bytes = 0;
  for (const current of paths) {
    bytes += getFileSize(current);
    if (paths.length > MAX_UNTRACKED_FILES || bytes > MAX_UNTRACKED_BYTES) return true;
    for (const entry of listEntries(current))
      if (entry.name !== "node_modules" && !entry.isSymbolicLink()) paths.push(join(current, entry.name));
  }
  return false;
}

function copyFile(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
}

/** Windows lets everyone create a junction, but not a link to a file. `original` says which of the two is needed. */
function createLink(original: string, target: string, path: string): void {
  if (process.platform === "win32" && isFile(original)) copyFile(original, path);
  else symlinkSync(target, path, "junction");
}

/**
 * Copies the checkout into `parent`, with the files that git ignores, because tests may need what a build generated. It
 * leaves out `.git`. Returns undefined if the deadline passes.
 *
 * Installed packages are only linked. The links from `node_modules` to workspace packages lead into the copy, so that a
 * test sees a hunk that is undone in another package.
 */
export async function copyCheckout(
  git: Git,
  root: string,
  parent: string,
  deadline: AbortSignal,
): Promise<CheckoutCopy | undefined> {
  const copyRoot = join(realpathSync.native(parent), basename(root));
  const toCopy = (path: string): string => join(copyRoot, relative(root, path));
  const listed = await git.read("ls-files", "--others", "--directory", "-z");
  const untracked = new Set(listed.split("\0").map((path) => path && resolve(root, path)));

  function copyLink(path: string): void {
    const target = realpathSync.native(path);
    const isOwn = isInside(root, target) && !relative(root, target).split(sep).includes("node_modules");
    createLink(target, isOwn ? toCopy(target) : target, toCopy(path));
  }

  /** Returns true if the entry is a folder whose own entries must be copied. */
  function copyEntry(entry: Dirent, folder: string): boolean {
    const path = join(folder, entry.name);
    const holdsPackages = /(?:^|[\\/])node_modules(?:[\\/](?:@[^\\/]+|\.bin))?$/;
    const isPackage = holdsPackages.test(relative(root, folder)) && !holdsPackages.test(relative(root, path));
    if (entry.name === ".git" || path === dirname(copyRoot) || (isPackage && entry.name === ".cache")) return false;
    if (entry.name === "node_modules") return isDirectory(path);
    if (entry.isSymbolicLink()) copyLink(path);
    else if (isPackage || (untracked.has(path) && isTooLarge(path))) createLink(path, path, toCopy(path));
    else if (entry.isFile()) copyFile(path, toCopy(path));
    else return entry.isDirectory();
    return false;
  }

  const folders = [root];
  for (const folder of folders) {
    mkdirSync(toCopy(folder));
    for (const [index, entry] of listEntries(folder).entries()) {
      // Yield to the event loop now and then, so that a cancel is noticed.
      if (index % 100 === 0) await nextTurn();
      if (deadline.aborted) return undefined;
      try {
        if (copyEntry(entry, folder)) folders.push(join(folder, entry.name));
      } catch (error) {
        // A broken link or an unreadable file is of no use to the tests either. A full disk must stop the diagnosis.
        if (!/^(?:ENOENT|EACCES|ELOOP)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      }
    }
  }

  /** Removes a file of the copy, and returns its path. */
  function clear(file: string): string {
    const path = join(copyRoot, file);
    const nearestFolder = listAncestors(dirname(path)).find(isDirectory) ?? "";
    if (!isInside(copyRoot, realpathSync.native(nearestFolder)))
      throw new Error(`${file} is inside a link to a folder that was not copied`);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    return path;
  }

  const rootPattern = new RegExp(`(?<![\\w.-])${escapeRegExp(root)}(?![\\w.-])`, "g");
  let changedFiles: string[] = [];
  return {
    root: copyRoot,
    relocate: (text) => text.replace(rootPattern, () => copyRoot),
    apply(changes: FileChanges): void {
      for (const file of changedFiles.filter((path) => !changes.has(path))) {
        const path = clear(file);
        if (existsSync(join(root, file))) copyFile(join(root, file), path);
      }
      changedFiles = [...changes.keys()];
      for (const [file, content] of changes) {
        const path = clear(file);
        if (content) writeFileSync(path, content.text, { mode: content.mode });
      }
    },
  };
}
