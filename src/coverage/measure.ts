import type { Options } from "../options/options.ts";
import type { FileCoverage, Note, Unmeasured } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";
import type { Counted, Unreached } from "./exact/read-counters.ts";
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

/** What the exact engine has gathered. */
export type Exact = { counting: Counting; calls: Counted[] };

function marked(files: FileCoverage[], unreached: Unreached): FileCoverage[] {
  return files.map((file) => ({ ...file, withoutCounters: unreached.get(file.path) }));
}

/** Bun's own coverage, or the exact engine's counters with Bun's lines for the files that they did not reach. */
async function loadedFiles(subject: Subject, exact: Exact | undefined): Promise<FileCoverage[]> {
  const byBun = loadedByBun(subject);
  if (!exact) return byBun;
  const { loaded, unreached } = (await import("./exact/read-counters.ts")).readCounters(exact.counting, exact.calls);
  return [
    ...loaded,
    ...marked(
      byBun.filter(({ path }) => unreached.has(path)),
      unreached,
    ),
  ];
}

async function unloadedFiles(
  paths: string[],
  root: string,
  exact: Exact | undefined,
): Promise<{ files: FileCoverage[]; unmeasured?: Unmeasured[] }> {
  if (!exact) return { files: await asUncovered(root, paths) };
  const { readUnloaded } = await import("./exact/read-counters.ts");
  const { files, unreached, unmeasured } = await readUnloaded(exact.counting, paths);
  return { files: [...files, ...marked(await asUncovered(root, [...unreached.keys()]), unreached)], unmeasured };
}

/** All runs as one, with the checkout's files that no test loads. */
export async function measureCoverage(
  subject: Subject,
  options: Options,
  root: string,
  ignoredByBun: IgnoredByBun,
  exact?: Exact,
): Promise<Measured> {
  if (subject.runs.some(({ coverage }) => coverage === null)) return { coverage: null, notes: [] };
  const loaded = await loadedFiles(subject, exact);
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
    !isExcluded(path) && (include.length === 0 || isIncluded(path)) && !(exact && isIgnored(path));
  const untouched = unique([...found, ...changed]).filter((path) => isUntouched(path) && !isIgnored(path));
  const { files, unmeasured } = await unloadedFiles(untouched, root, exact);
  const unloaded = await withoutIgnored(files, root);
  const coverage = summarise(
    [...(await withoutIgnored(loaded.filter(counts), root)), ...unloaded.filter(({ path }) => isIncluded(path))],
    unloaded.filter(({ path }) => !isIncluded(path)),
    include,
    unmeasured?.filter(counts).map((file) => (isIncluded(file.path) ? file : { ...file, uncounted: true })),
  );
  return { coverage, notes };
}
