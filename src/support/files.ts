// Helpers for reading files, for working with paths and for matching globs.

import {
  closeSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep, win32 } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { compareText } from "./collections.ts";
import { formatMebibytes, READ_LIMITS } from "./limits.ts";

function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // No file can have this path: it is too long, contains a NUL character, or uses a file as a directory.
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return tryStat(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return tryStat(path)?.isDirectory() ?? false;
}

export function getFileSize(path: string): number {
  return tryStat(path)?.size ?? 0;
}

function assertFileSize(path: string, maxBytes: number): void {
  if (getFileSize(path) > maxBytes) throw new Error(`it is larger than the limit of ${formatMebibytes(maxBytes)}`);
}

/**
 * Reads text in the forms that editors and shells save: UTF-8 or UTF-16, with or without a byte-order mark. All line
 * endings become `\n`.
 */
export function readText(path: string, maxBytes: number = READ_LIMITS.textFileBytes): string {
  assertFileSize(path, maxBytes);
  const bytes = readFileSync(path);
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (bigEndian) bytes.subarray(0, bytes.length & ~1).swap16();
  const text = bytes.toString(littleEndian || bigEndian ? "utf16le" : "utf8");
  return text.replace(/^\ufeff+/, "").replace(/\r{1,2}\n|\r/g, "\n");
}

/** Returns an empty string if there is no such file. */
export function readTextIfExists(path: string, maxBytes?: number): string {
  return isFile(path) ? readText(path, maxBytes) : "";
}

/** Returns `directory` as the report shows it: relative to the repository, or unchanged if it is outside. */
export function formatDirectory(root: string, directory: string): string {
  return toRepositoryPath(root, directory, ".") ?? directory;
}

export function isInside(parent: string, path: string): boolean {
  const relativePath = relative(parent, path);
  return relativePath !== ".." && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath);
}

/** Lists `directory` and its parents, nearest first. The list ends at `top`, or else at the root of the file system. */
export function listAncestors(directory: string, top?: string): string[] {
  const parent = dirname(directory);
  return directory === top || parent === directory ? [directory] : [directory, ...listAncestors(parent, top)];
}

/**
 * Converts a path that Bun printed while running in `cwd` to a path that is relative to the repository and uses `/`.
 * Returns null if the path is outside the repository.
 */
export function toRepositoryPath(root: string, cwd: string, printedPath: string): string | null {
  const paths = /^(?:[a-z]:|\\\\)/i.test(root) ? win32 : posix;
  const plain = printedPath.replace(/^file:\/\/(?:\/(?=[a-z]:))?/i, "");
  const relativePath = paths.relative(root, paths.resolve(cwd, plain)).replaceAll(paths.sep, "/");
  return relativePath === ".." || relativePath.startsWith("../") || paths.isAbsolute(relativePath)
    ? null
    : relativePath || ".";
}

/** Lists every file below `folder`, except for the files in node_modules and .git. */
export function listFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (entry.name === "node_modules" || entry.name === ".git") return [];
      return entry.isDirectory() ? listFiles(join(folder, entry.name)) : [join(folder, entry.name)];
    });
  } catch {
    return [];
  }
}

/** Calls `work` with a new folder, and removes the folder afterwards. */
export async function withTemporaryFolder<T>(
  parent: string,
  prefix: string,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(parent, prefix));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  }
}

/** Returns the path of a file in dist/, which is the folder of the running entry point. */
export function getBundledFile(name: string): string {
  return join(dirname(realpathSync(process.argv[1] ?? "")), name);
}

type PathMatches = { pattern: string; paths: string[]; literal: boolean };

/**
 * Returns the paths that each pattern matches, without the paths that a `!` pattern matches. A pattern that is an
 * existing path is never read as a glob.
 */
export async function matchPaths(base: string, patterns: string[], onlyDirectories: boolean): Promise<PathMatches[]> {
  const match = async (pattern: string): Promise<PathMatches> => {
    const path = resolve(base, pattern);
    if (isDirectory(path) || (!onlyDirectories && isFile(path))) return { pattern, paths: [path], literal: true };
    const { glob } = await import("tinyglobby");
    const found = await glob(pattern.replace(/\/+$/, ""), {
      cwd: base,
      onlyFiles: false,
      expandDirectories: false,
      ignore: ["**/node_modules/**"],
    });
    const paths = found.map((entry) => resolve(base, entry)).filter((entry) => !onlyDirectories || isDirectory(entry));
    return { pattern, paths: paths.sort(compareText), literal: false };
  };
  const negated = patterns.filter((pattern) => pattern.startsWith("!"));
  const excluded = await Promise.all(negated.map((pattern) => match(pattern.slice(1))));
  const included = await Promise.all(patterns.filter((pattern) => !pattern.startsWith("!")).map(match));
  const excludedPaths = new Set(excluded.flatMap(({ paths }) => paths));
  return included.map((matches) => ({ ...matches, paths: matches.paths.filter((path) => !excludedPaths.has(path)) }));
}

const CHUNK_BYTES = 64 * 1024;
/** The overlap is long enough to find an end-of-record marker that is split between two chunks. */
const OVERLAP_CHARACTERS = 32;

function* readChunks(path: string): Generator<string> {
  const file = openSync(path, "r");
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const decoder = new StringDecoder();
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield decoder.write(buffer.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

/**
 * Reads one of Bun's report files in chunks that contain only whole records. `findEndOfRecords` returns the index at
 * which the last whole record in a text ends.
 */
export function* readInChunks(path: string, findEndOfRecords: (text: string) => number): Generator<string> {
  assertFileSize(path, READ_LIMITS.bunReportBytes);
  let rest = "";
  let tail = "";
  for (const chunk of readChunks(path)) {
    const end = findEndOfRecords(tail + chunk) - tail.length;
    if (end > 0) yield rest + chunk.slice(0, end);
    rest = end > 0 ? chunk.slice(end) : rest + chunk;
    tail = (end > 0 ? rest : tail + chunk).slice(-OVERLAP_CHARACTERS);
    if (rest.length > READ_LIMITS.recordCharacters) {
      throw new Error(
        `one of its records is larger than the limit of ${formatMebibytes(READ_LIMITS.recordCharacters)}`,
      );
    }
  }
  if (rest) yield rest;
}
