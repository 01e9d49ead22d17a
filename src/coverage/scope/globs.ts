// From `coverage-include` and `coverage-exclude` as they are written to globs relative to the repository.

import { posix } from "node:path";
import type { Options } from "../../options/options.ts";
import { unique } from "../../support/collections.ts";

export type Globs = { include: string[]; exclude: string[] };
export type PathTest = (path: string) => boolean;

function escapeGlob(path: string): string {
  return path.replace(/[()[\]{}*?!+@|]/g, "\\$&");
}

/** `!(` begins a glob. */
export const NEGATION = /^!(?!\()/;

/** `!` makes an include an exclude. */
export function readGlobInputs(options: Pick<Options, "coverage-include" | "coverage-exclude">): Globs {
  const include = options["coverage-include"];
  const exclude = [...options["coverage-exclude"], ...include.filter((pattern) => NEGATION.test(pattern))];
  return {
    include: include.filter((pattern) => !NEGATION.test(pattern)),
    exclude: exclude.map((pattern) => pattern.replace(NEGATION, "")),
  };
}

/** A folder means all in it. */
function resolveGlob(directory: string, pattern: string, isFolder: PathTest): string[] {
  const path = posix.join(directory, pattern).replace(/\/$/, "");
  if (path === ".") return ["**"];
  if (isFolder(path)) return [`${escapeGlob(path)}/**`];
  const glob = posix.join(escapeGlob(directory), pattern).replace(/\/$/, "");
  // The folder may not be built yet, and a merge may have no checkout to show it.
  return /[*.]/.test(posix.basename(glob)) ? [glob] : [glob, `${glob}/**`];
}

/** Each pattern, read from each of the directories. */
export function resolveGlobs({ include, exclude }: Globs, directories: string[], isFolder: PathTest): Globs {
  const resolveAll = (patterns: string[]): string[] =>
    directories.flatMap((directory) => patterns.flatMap((pattern) => resolveGlob(directory, pattern, isFolder)));
  // `**/generated/**` also means files that the tests load from outside their directory.
  const unanchored = exclude.filter((pattern) => pattern.startsWith("**/"));
  return { include: unique(resolveAll(include)), exclude: unique([...resolveAll(exclude), ...unanchored]) };
}

/** At least all that the pattern matches from any directory at all. */
export function toUnanchoredGlobs(pattern: string): string[] {
  const path = posix.join("/", pattern).replace(/\/$/, "");
  return [`**${path}`, `**${path}/**`, `**${escapeGlob(path)}/**`];
}

export async function createMatcher(globs: string[]): Promise<PathTest> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(globs, { dot: true, windows: false });
  return (path) => matches(path);
}
