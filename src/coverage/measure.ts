// Measures the files of a scope: by what the runs loaded, and from the checkout for the rest.

import { combineFiles } from "../report/coverage/combine-coverage.ts";
import type { Changes, FileCoverage, Findings, Run, Scope } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { asUncovered, findSources } from "./bun/unloaded.ts";
import type { Counted } from "./exact/read-counters.ts";
import type { ExactSession } from "./exact/session.ts";
import type { SourceIndex } from "./exact/source-index.ts";
import { withoutIgnored } from "./ignore/ignored-lines.ts";
import { answersOf, includeOf, mayCountFrom, type ScopeAnswers, type ScopePlan } from "./scope/scope.ts";
import { idleIncludes } from "./scope/unmatched-globs.ts";
import { type Measurements, totalsOf } from "./totals.ts";

export type Measured = Pick<Findings, "scope" | "coverage" | "notes">;

/** What the exact engine has gathered. */
export type Exact = { session: ExactSession; calls: Counted[] };

export function loadedByBun(runs: Run[]): FileCoverage[] {
  return combineFiles(runs.flatMap(({ coverage }) => coverage ?? []));
}

export function changedPaths(changes: Changes | null): string[] {
  return changes?.files?.map(({ path }) => path) ?? [];
}

/** Those of `paths` that the scope wants, that did not run as tests, and that are not `measured` yet. */
export function stillToRead(
  paths: string[],
  measured: FileCoverage[],
  runs: Run[],
  { ifUnloaded }: ScopeAnswers,
): string[] {
  const known = new Set([...measured, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  return unique(paths).filter((path) => !known.has(path) && ifUnloaded(path) !== "neither");
}

/** Files that no test loads, with nothing hit. With an `index`, as the exact engine counts them. */
export async function readUnloaded(
  paths: string[],
  root: string,
  answers: ScopeAnswers,
  index?: SourceIndex,
): Promise<Measurements> {
  if (!index) return { files: await withoutIgnored(await asUncovered(root, paths), root) };
  const { files, unmeasured } = await (await import("./exact/points.ts")).unloadedPoints(index, paths);
  return {
    files: await withoutIgnored(files, root),
    unmeasured: unmeasured.map((file) =>
      answers.ifUnloaded(file.path) === "counts" ? file : { ...file, uncounted: true },
    ),
  };
}

async function loadedFiles(byBun: FileCoverage[], exact: Exact | undefined): Promise<FileCoverage[]> {
  return exact ? (await import("./exact/read-counters.ts")).readCounters(exact.session, exact.calls, byBun) : byBun;
}

/** All runs of a job as one. Each of them must have coverage. */
export async function measureCoverage(
  { runs, changes }: Pick<Findings, "runs" | "changes">,
  plan: ScopePlan,
  scope: Scope,
  root: string,
  exact?: Exact,
): Promise<Measured> {
  const [answers, mayCount] = [await answersOf(scope), await mayCountFrom(plan)];
  const byBun = loadedByBun(runs);
  // The command may have built or changed files after its last call.
  exact?.session.index.look();
  const loaded = await loadedFiles(byBun, exact);
  const included = await findSources(root, includeOf(scope));
  const paths = stillToRead([...included, ...changedPaths(changes)], loaded, runs, answers);
  const { files, unmeasured } = await readUnloaded(paths, root, answers, exact?.session.index);
  const wanted = await withoutIgnored(
    loaded.filter(({ path }) => mayCount(path)),
    root,
  );
  return {
    scope,
    coverage: totalsOf({ files: [...wanted, ...files], unmeasured }, scope, answers),
    notes: await idleIncludes(scope, [...included, ...loaded.map(({ path }) => path)], plan.isFolder),
  };
}
