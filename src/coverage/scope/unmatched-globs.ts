// Warns of the globs in `coverage-include` and `coverage-exclude` that match nothing.

import { posix } from "node:path";
import { warning } from "../../report/reasons.ts";
import type { Note, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { quoted } from "../../support/text/words.ts";
import { anchored, matcherOf, type PathTest } from "./globs.ts";
import { anchorsOf, holds } from "./scope.ts";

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
    const text = `\`coverage-include\` has ${quoted(pattern)}, which matches no source file. Give one glob on each line, relative to the working directory.${example}`;
    notes.push(warning(text));
  }
  return notes;
}
