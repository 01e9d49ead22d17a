// Turns the values of `coverage-include` and `coverage-exclude` into globs that are relative to the repository root.

import { posix } from "node:path";
import type { Options } from "../../options/options.ts";
import { unique } from "../../support/collections.ts";

export type Globs = { include: string[]; exclude: string[] };
export type PathTest = (path: string) => boolean;

function escapeGlob(path: string): string {
  return path.replace(/[()[\]{}*?!+@|]/g, "\\$&");
}

/** A leading `!` negates a glob, unless it starts the glob syntax `!(...)`. */
export const NEGATION = /^!(?!\()/;

/** Reads the two inputs. A glob in `coverage-include` that starts with `!` is treated as an exclude. */
export function readGlobInputs(options: Pick<Options, "coverage-include" | "coverage-exclude">): Globs {
  const include = options["coverage-include"];
  const exclude = [...options["coverage-exclude"], ...include.filter((pattern) => NEGATION.test(pattern))];
  return {
    include: include.filter((pattern) => !NEGATION.test(pattern)),
    exclude: exclude.map((pattern) => pattern.replace(NEGATION, "")),
  };
}

/** Resolves `pattern` from `directory`. A pattern that names a folder matches everything in that folder. */
function resolveGlob(directory: string, pattern: string, isFolder: PathTest): string[] {
  const path = posix.join(directory, pattern).replace(/\/$/, "");
  if (path === ".") return ["**"];
  if (isFolder(path)) return [`${escapeGlob(path)}/**`];
  const glob = posix.join(escapeGlob(directory), pattern).replace(/\/$/, "");
  // A name without `*` or `.` may still be a folder: it may not be built yet, or a merge may have no checkout.
  return /[*.]/.test(posix.basename(glob)) ? [glob] : [glob, `${glob}/**`];
}

/** Resolves every pattern from every directory. */
export function resolveGlobs({ include, exclude }: Globs, directories: string[], isFolder: PathTest): Globs {
  const resolveAll = (patterns: string[]): string[] =>
    directories.flatMap((directory) => patterns.flatMap((pattern) => resolveGlob(directory, pattern, isFolder)));
  // An exclude such as `**/generated/**` also applies to files that the tests load from outside their directory.
  const unanchored = exclude.filter((pattern) => pattern.startsWith("**/"));
  return { include: unique(resolveAll(include)), exclude: unique([...resolveAll(exclude), ...unanchored]) };
}

/** Returns globs that match at least everything that `pattern` could match from any directory. */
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
