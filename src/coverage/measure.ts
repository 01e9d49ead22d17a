// Measures the files of a scope: by what the runs loaded, and from the checkout for the rest.

import { combineFileCoverage } from "../report/coverage/combine-coverage.ts";
import type { Changes, DraftReport, FileCoverage, Run, Scope } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { findSources, measureAsUncovered } from "./bun/unloaded.ts";
import type { CallCoverage } from "./exact/read-counters.ts";
import type { ExactSession } from "./exact/session.ts";
import type { SourceIndex } from "./exact/source-index.ts";
import { applyIgnoreComments } from "./ignore/ignored-lines.ts";
import {
  createCandidateMatcher,
  createScopeMatcher,
  listIncludeGlobs,
  type ScopeMatcher,
  type ScopePlan,
} from "./scope/scope.ts";
import { findUnmatchedIncludes } from "./scope/unmatched-globs.ts";
import { buildCoverage, type Measurements } from "./totals.ts";

export type Measured = Pick<DraftReport, "scope" | "coverage" | "notes">;

/** What the exact engine has gathered. */
export type ExactResults = { session: ExactSession; calls: CallCoverage[] };

export function combineBunCoverage(runs: Run[]): FileCoverage[] {
  return combineFileCoverage(runs.flatMap(({ coverage }) => coverage ?? []));
}

export function listChangedPaths(changes: Changes | null): string[] {
  return changes?.files?.map(({ path }) => path) ?? [];
}

/** Those of `paths` that the scope wants, that did not run as tests, and that are not `measured` yet. */
export function listUnmeasuredPaths(
  paths: string[],
  measured: FileCoverage[],
  runs: Run[],
  { classifyUnloaded }: ScopeMatcher,
): string[] {
  const known = new Set([...measured, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  return unique(paths).filter((path) => !known.has(path) && classifyUnloaded(path) !== "neither");
}

/** Files that no test loads, with nothing hit. With an `index`, as the exact engine counts them. */
export async function readUnloaded(
  paths: string[],
  root: string,
  answers: ScopeMatcher,
  index?: SourceIndex,
): Promise<Measurements> {
  if (!index) return { files: await applyIgnoreComments(await measureAsUncovered(root, paths), root) };
  const { files, unmeasured } = await (await import("./exact/points.ts")).measureUnloadedFiles(index, paths);
  return {
    files: await applyIgnoreComments(files, root),
    unmeasured: unmeasured.map((file) =>
      answers.classifyUnloaded(file.path) === "counts" ? file : { ...file, uncounted: true },
    ),
  };
}

async function loadedFiles(byBun: FileCoverage[], exact: ExactResults | undefined): Promise<FileCoverage[]> {
  return exact
    ? (await import("./exact/read-counters.ts")).readExactCoverage(exact.session, exact.calls, byBun)
    : byBun;
}

/** All runs of a job as one. Each of them must have coverage. */
export async function measureCoverage(
  { runs, changes }: Pick<DraftReport, "runs" | "changes">,
  plan: ScopePlan,
  scope: Scope,
  root: string,
  exact?: ExactResults,
): Promise<Measured> {
  const [answers, mayCount] = [await createScopeMatcher(scope), await createCandidateMatcher(plan)];
  const byBun = combineBunCoverage(runs);
  // The command may have built or changed files after its last call.
  exact?.session.index.look();
  const loaded = await loadedFiles(byBun, exact);
  const included = await findSources(root, listIncludeGlobs(scope));
  const paths = listUnmeasuredPaths([...included, ...listChangedPaths(changes)], loaded, runs, answers);
  const { files, unmeasured } = await readUnloaded(paths, root, answers, exact?.session.index);
  const wanted = await applyIgnoreComments(
    loaded.filter(({ path }) => mayCount(path)),
    root,
  );
  return {
    scope,
    coverage: buildCoverage({ files: [...wanted, ...files], unmeasured }, scope, answers),
    notes: await findUnmatchedIncludes(scope, [...included, ...loaded.map(({ path }) => path)], plan.isFolder),
  };
}
