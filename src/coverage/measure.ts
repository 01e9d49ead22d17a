import type { Options } from "../options/options.ts";
import { hasNoTests } from "../report/runs.ts";
import type { FileCoverage, Note, Unmeasured } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";
import type { Counting } from "./exact/session.ts";
import { withoutIgnored } from "./ignored-lines.ts";
import { anchor, matcherOf, scopeOf } from "./scope.ts";
import type { Measured, Subject } from "./survey.ts";
import { loadedByBun, summarise, survey } from "./survey.ts";
import { asUncovered, findSources } from "./unloaded.ts";

/** Globs that a package's bunfig keeps out of coverage, by directory. */
export type IgnoredByBun = Map<string, string[]>;

/** A mistyped glob beside a good one would quietly shrink what is measured. */
async function idleIncludes(root: string, directories: string[], patterns: string[], paths: string[]): Promise<Note[]> {
  const notes: Note[] = [];
  for (const pattern of patterns) {
    const { include } = scopeOf(root, directories, [pattern], []);
    if (include.length === 0 || paths.some(await matcherOf(include))) continue;
    const text = `\`coverage-include\` has ${quoted(pattern)}, which matches no source file. Give one glob on each line, relative to the working directory.`;
    notes.push({ level: "warning", text });
  }
  return notes;
}

/** The exact engine's counters, or Bun's own coverage. Null if any run's is missing. */
async function loadedFiles(
  subject: Subject,
  counting: Counting | undefined,
): Promise<{ loaded: FileCoverage[]; unmeasured?: Unmeasured[] } | null> {
  if (!counting)
    return subject.runs.some(({ coverage }) => coverage === null) ? null : { loaded: loadedByBun(subject) };
  if (subject.runs.some((run) => run.fromOutput || (run.ending !== "complete" && !hasNoTests(run)))) return null;
  return (await import("./exact/read-counters.ts")).readCounters(counting);
}

/** All runs as one, with the checkout's files that no test loads. */
export async function measureCoverage(
  subject: Subject,
  options: Options,
  root: string,
  ignoredByBun: IgnoredByBun,
  counting?: Counting,
): Promise<Measured> {
  const measured = await loadedFiles(subject, counting);
  if (!measured) return { coverage: null, notes: [] };
  const { loaded } = measured;
  const { directories, include, isExcluded, isUntouched, changed } = await survey(subject, loaded, options, root);
  const isIncluded = await matcherOf(include);
  const isIgnored = await matcherOf(
    [...ignoredByBun].flatMap(([directory, globs]) => globs.flatMap((glob) => anchor(root, directory, glob))),
  );
  const found = await findSources(root, include);
  const everyPath = [...found, ...loaded.map(({ path }) => path)];
  const notes = await idleIncludes(root, directories, options["coverage-include"], everyPath);

  // Bun has applied its own patterns to its own coverage.
  const counts = ({ path }: { path: string }): boolean =>
    !isExcluded(path) && (include.length === 0 || isIncluded(path)) && !(counting && isIgnored(path));
  const named = new Set(measured.unmeasured?.map(({ path }) => path));
  const untouched = unique([...found, ...changed]).filter(
    (path) => isUntouched(path) && !isIgnored(path) && !named.has(path),
  );
  const unloaded = counting
    ? await (await import("./exact/read-counters.ts")).readUnloaded(counting, untouched)
    : { files: await withoutIgnored(await asUncovered(root, untouched), root), unmeasured: [] };
  const counted = counting ? loaded.filter(counts) : await withoutIgnored(loaded.filter(counts), root);
  const unseen = unloaded.unmeasured.map((file) => (isIncluded(file.path) ? file : { ...file, uncounted: true }));
  const coverage = summarise(
    [...counted, ...unloaded.files.filter(({ path }) => isIncluded(path))],
    unloaded.files.filter(({ path }) => !isIncluded(path)),
    include,
    measured.unmeasured && [...measured.unmeasured, ...unseen].filter(counts),
  );
  return { coverage, notes };
}
