// Makes a copy of the checkout in which hunks can be undone, so that the action never writes to the checkout itself.
//
// A Bun plugin could supply the old text without a copy, but it would miss too much: CommonJS before Bun 1.5, files that
// a test reads from disk, programs that a test starts, files that the change deletes, and Bun's own configuration.

import {
  constants,
  copyFileSync,
  type Dirent,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { FileChanges } from "../../changes/undo.ts";
import { getFileSize, isDirectory, isFile, isInside, listAncestors, withTemporaryFolder } from "../../support/files.ts";
import { createGit } from "../../support/git.ts";
import { escapeRegExp } from "../../support/text.ts";
import type { StepContext } from "../context.ts";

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

/** This matches a folder whose entries are installed packages or their programs. */
const HOLDS_PACKAGES = /(?:^|[\\/])node_modules(?:[\\/](?:@[^\\/]+|\.bin))?$/;

/** `untracked` has the files and folders that git does not track, and `links` collects the links that are created. */
type CopyJob = { root: string; copyRoot: string; untracked: Set<string>; links: string[] };

function toCopyPath({ root, copyRoot }: CopyJob, path: string): string {
  return join(copyRoot, relative(root, path));
}

/** Makes the copy of `path` a link to `target`, or to the copy of `target` if `isCopied` is true. */
function createLink(job: CopyJob, path: string, target: string, isCopied: boolean): void {
  const link = toCopyPath(job, path);
  // Windows lets everyone create a junction, which is a link to a folder, but not a link to a file.
  if (process.platform === "win32" && isFile(target)) copyFile(target, link);
  else {
    symlinkSync(isCopied ? toCopyPath(job, target) : target, link, "junction");
    job.links.push(link);
  }
}

/** Returns true if the entry is a folder whose own entries must be copied. */
function copyEntry(job: CopyJob, entry: Dirent, folder: string): boolean {
  const { root, copyRoot, untracked } = job;
  const path = join(folder, entry.name);
  const isPackage = HOLDS_PACKAGES.test(relative(root, folder)) && !HOLDS_PACKAGES.test(relative(root, path));
  // Tools write to node_modules/.cache, and the temporary folder can be inside the checkout.
  if (entry.name === ".git" || (isPackage && entry.name === ".cache") || path === dirname(copyRoot)) return false;
  if (entry.name === "node_modules") return isDirectory(path);
  if (entry.isSymbolicLink()) {
    const target = realpathSync.native(path);
    const isProjectFile = isInside(root, target) && !relative(root, target).split(sep).includes("node_modules");
    createLink(job, path, target, isProjectFile);
  } else if (isPackage || (untracked.has(path) && isTooLarge(path))) createLink(job, path, path, false);
  else if (entry.isFile()) copyFile(path, toCopyPath(job, path));
  else return entry.isDirectory();
  return false;
}

/** Stops early if the deadline passes. */
async function copyFolders(job: CopyJob, deadline: AbortSignal): Promise<void> {
  const folders = [job.root];
  for (const folder of folders) {
    mkdirSync(toCopyPath(job, folder));
    for (const [index, entry] of listEntries(folder).entries()) {
      // Yield to the event loop now and then, so that a cancel is noticed.
      if (index % 100 === 0) await nextTurn();
      if (deadline.aborted) return;
      try {
        if (copyEntry(job, entry, folder)) folders.push(join(folder, entry.name));
      } catch (error) {
        // A broken link or an unreadable file is of no use to the tests either. A full disk must stop the diagnosis.
        if (!/^(?:ENOENT|EACCES|ELOOP)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      }
    }
  }
}

function openCopy({ root, copyRoot }: CopyJob): CheckoutCopy {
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

/**
 * Copies the checkout, calls `work` unless the deadline has passed by then, and removes the copy. The copy has the files
 * that git ignores, because tests may need what a build generated, but it has no `.git`.
 *
 * Installed packages are only linked. The links from `node_modules` to workspace packages lead into the copy, so that a
 * test sees a hunk that is undone in another package.
 */
export async function withCheckoutCopy(
  { root, host }: StepContext,
  deadline: AbortSignal,
  work: (copy: CheckoutCopy) => Promise<void>,
): Promise<void> {
  const listed = await createGit(root, host.env).read("ls-files", "--others", "--directory", "-z");
  const untracked = new Set(listed.split("\0").map((path) => path && resolve(root, path)));
  await withTemporaryFolder(host.temporaryDirectory, "bun-test-copy-", async (folder) => {
    const job: CopyJob = { root, copyRoot: join(realpathSync.native(folder), basename(root)), untracked, links: [] };
    try {
      await copyFolders(job, deadline);
      if (!deadline.aborted) await work(openCopy(job));
    } finally {
      // The links go first, so that removing the folder cannot reach the checkout, however a system treats junctions.
      for (const link of job.links) if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(link);
    }
  });
}
