// Warns about globs in `coverage-include` and `coverage-exclude` that match no file.

import { join, posix } from "node:path";
import type { Options } from "../../options/options.ts";
import { createWarning } from "../../report/reasons.ts";
import type { Note, Run, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { isDirectory } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { findFiles } from "../bun/unloaded-files.ts";
import { createMatcher, NEGATION, type PathTest, resolveGlobs } from "./globs.ts";
import { containsPath, listGlobRoots } from "./scope.ts";

const HOW_TO_WRITE_GLOBS = "Each glob needs its own line, and is relative to the working directory.";

/** Without this warning, a mistyped glob next to a correct glob would silently reduce what is measured. */
export async function findUnmatchedIncludes(scope: Scope, paths: string[], isFolder: PathTest): Promise<Note[]> {
  const notes: Note[] = [];
  const [examplePath] = paths;
  const exampleDirectory = scope.directories.find((directory) => examplePath && containsPath(directory, examplePath));
  const example =
    examplePath && exampleDirectory
      ? ` For example, the path of one source file from that directory is ${inlineCode(posix.relative(`/${exampleDirectory}`, `/${examplePath}`))}.`
      : "";
  for (const pattern of unique(scope.filters.flatMap(({ written }) => written.include))) {
    const { include } = resolveGlobs({ include: [pattern], exclude: [] }, listGlobRoots(scope), isFolder);
    if (paths.some(await createMatcher(include))) continue;
    const text = `\`coverage-include\` has ${inlineCode(pattern)}, which matches no source file. ${HOW_TO_WRITE_GLOBS}${example}`;
    notes.push(createWarning(text));
  }
  return notes;
}

/** A merge may have no checkout, so it passes the paths that its job reports contain as `reported`. */
type SearchContext = { root: string; scope: Scope; runs: Run[]; reported?: string[] };

async function matchesAnyFile(pattern: string, { root, scope, runs, reported = [] }: SearchContext): Promise<boolean> {
  const isFolder: PathTest = (path) => isDirectory(join(root, path));
  const { exclude } = resolveGlobs({ include: [], exclude: [pattern] }, listGlobRoots(scope), isFolder);
  const matches = await createMatcher(exclude);
  const isInRun = ({ files, coverage }: Run): boolean =>
    [...files, ...(coverage ?? [])].some(({ path }) => matches(path));
  return reported.some(matches) || runs.some(isInRun) || (await findFiles(root, exclude)).length > 0;
}

/**
 * Without this warning, a mistyped exclude would silently keep the files that it was meant to remove. The globs in
 * `alreadyChecked` are skipped.
 */
export async function findUnmatchedExcludes(
  options: Options,
  context: SearchContext,
  alreadyChecked: string[] = [],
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
    if (
      alreadyChecked.includes(pattern) ||
      pattern.includes("node_modules") ||
      (await matchesAnyFile(pattern, context))
    )
      continue;
    notes.push(
      createWarning(
        `${inlineCode(input)} has ${inlineCode(glob)}, which matches no file${where}. ${HOW_TO_WRITE_GLOBS}`,
      ),
    );
  }
  return notes;
}
