import { posix } from "node:path";
import { unique } from "../support/collections.ts";
import { isDirectory } from "../support/files.ts";

/** Globs relative to the repository. */
export type Scope = { include: string[]; exclude: string[] };

const CODE = /\.[cm]?[jt]sx?$/i;
const NOT_SOURCE = /\.d(?:\.\w+)?\.[cm]?ts$|(?:^|\/)(?:node_modules|__tests__|__mocks__)\//i;

export function isTestFile(path: string): boolean {
  return /[._](?:test|spec)\.[cm]?[jt]sx?$/i.test(path);
}

/** Code that a test could cover: not a test, a declaration file or a dependency. */
export function isSource(path: string): boolean {
  return CODE.test(path) && !NOT_SOURCE.test(path) && !isTestFile(path);
}

/** A pattern relative to a working directory, as globs relative to the repository. A folder means all in it. */
export function anchor(root: string, directory: string, pattern: string): string[] {
  const literally = (path: string): string => path.replace(/[()[\]{}*?!+@|]/g, "\\$&");
  const path = posix.join(directory, pattern).replace(/\/$/, "");
  if (path === ".") return ["**"];
  if (isDirectory(posix.join(root, path))) return [`${literally(path)}/**`];
  const glob = posix.join(literally(directory), pattern).replace(/\/$/, "");
  // A merge may have no checkout to show that the pattern names a folder.
  return /[*.]/.test(posix.basename(glob)) ? [glob] : [glob, `${glob}/**`];
}

export function scopeOf(root: string, directories: string[], include: string[], exclude: string[]): Scope {
  const anchorAll = (patterns: string[]): string[] =>
    directories.flatMap((directory) => patterns.flatMap((pattern) => anchor(root, directory, pattern)));
  const isNegated = (pattern: string): boolean => /^!(?!\()/.test(pattern);
  const unwanted = [...exclude, ...include.filter(isNegated)].map((pattern) =>
    pattern.slice(Number(isNegated(pattern))),
  );
  // `**/generated/**` also means files that the tests load from outside their directory.
  const anywhere = unwanted.filter((pattern) => pattern.startsWith("**/"));
  return {
    include: unique(anchorAll(include.filter((pattern) => !isNegated(pattern)))),
    exclude: unique([...anchorAll(unwanted), ...anywhere]),
  };
}

export async function matcherOf(globs: string[]): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(globs, { dot: true, windows: false });
  return (path) => matches(path);
}
