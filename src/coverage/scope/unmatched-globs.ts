// Warns of the globs in `coverage-include` and `coverage-exclude` that match nothing.

import { join, posix } from "node:path";
import type { Options } from "../../options/options.ts";
import { warning } from "../../report/reasons.ts";
import type { Note, Run, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { isDirectory } from "../../support/files.ts";
import { quoted } from "../../support/text/words.ts";
import { findFiles } from "../bun/unloaded.ts";
import { anchored, matcherOf, NEGATION, type PathTest } from "./globs.ts";
import { anchorsOf, holds } from "./scope.ts";

const HOW_TO_WRITE_GLOBS = "Give one glob on each line, relative to the working directory.";

/** A mistyped glob beside a good one would quietly shrink what is measured. */
export async function idleIncludes(scope: Scope, paths: string[], isFolder: PathTest): Promise<Note[]> {
  const notes: Note[] = [];
  const [known] = paths;
  const from = scope.directories.find((directory) => known && holds(directory, known));
  const example =
    known && from ? ` From there, one source file is ${quoted(posix.relative(`/${from}`, `/${known}`))}.` : "";
  for (const pattern of unique(scope.filters.flatMap(({ written }) => written.include))) {
    const { include } = anchored({ include: [pattern], exclude: [] }, anchorsOf(scope), isFolder);
    if (paths.some(await matcherOf(include))) continue;
    const text = `\`coverage-include\` has ${quoted(pattern)}, which matches no source file. ${HOW_TO_WRITE_GLOBS}${example}`;
    notes.push(warning(text));
  }
  return notes;
}

/** A merge may have no checkout, so it gives the files that its reports know as `reported`. */
type Searched = { root: string; scope: Scope; runs: Run[]; reported?: string[] };

async function matchesAnyFile(pattern: string, { root, scope, runs, reported = [] }: Searched): Promise<boolean> {
  const isFolder: PathTest = (path) => isDirectory(join(root, path));
  const { exclude } = anchored({ include: [], exclude: [pattern] }, anchorsOf(scope), isFolder);
  const matches = await matcherOf(exclude);
  const isInRun = ({ files, coverage }: Run): boolean =>
    [...files, ...(coverage ?? [])].some(({ path }) => matches(path));
  return reported.some(matches) || runs.some(isInRun) || (await findFiles(root, exclude)).length > 0;
}

/** A mistyped exclude leaves in the files that it was meant to take out. `checked` has globs that need no second look. */
export async function findUnmatchedExcludes(
  options: Options,
  searched: Searched,
  checked: string[] = [],
): Promise<Note[]> {
  const written = [
    ...options["coverage-exclude"].map((glob) => ({ input: "coverage-exclude", glob })),
    ...options["coverage-include"]
      .filter((glob) => NEGATION.test(glob))
      .map((glob) => ({ input: "coverage-include", glob })),
  ];
  const where = options.merge.length > 0 ? " in the merged reports or in this job's workspace" : "";
  const notes: Note[] = [];
  for (const { input, glob } of written) {
    const pattern = glob.replace(NEGATION, "");
    // Dependencies never count, so they are not searched.
    if (checked.includes(pattern) || pattern.includes("node_modules") || (await matchesAnyFile(pattern, searched)))
      continue;
    notes.push(warning(`${quoted(input)} has ${quoted(glob)}, which matches no file${where}. ${HOW_TO_WRITE_GLOBS}`));
  }
  return notes;
}
