// From measured files to the report's coverage: the same step for both engines, in a job and in a merge.

import { sumCoverage } from "../report/coverage/sums.ts";
import type { Coverage, FileCoverage, Scope, Unmeasured } from "../report/types.ts";
import { compareText, uniqueBy } from "../support/collections.ts";
import { listIncludeGlobs, type ScopeMatcher } from "./scope/scope.ts";

/** One entry for each path. `unmeasured` is given for the exact engine, and only for that. */
export type Measurements = { files: FileCoverage[]; unmeasured?: Unmeasured[] };

function byPath<T extends { path: string }>(files: T[]): T[] {
  return files.toSorted((a, b) => compareText(a.path, b.path));
}

export function buildCoverage(
  measurements: Measurements,
  scope: Scope,
  { counts, classifyUnloaded }: ScopeMatcher,
): Coverage {
  const loaded = measurements.files.filter((file) => file.loaded);
  const unloaded = (standing: "counts" | "listed"): FileCoverage[] =>
    measurements.files.filter(({ path, loaded }) => !loaded && classifyUnloaded(path) === standing);
  const files = byPath([...loaded.filter(({ path }) => counts(path)), ...unloaded("counts")]);
  const outside = byPath(loaded.filter(({ path }) => !counts(path)));
  const unmeasured = measurements.unmeasured?.filter(({ path, uncounted }) =>
    uncounted ? classifyUnloaded(path) !== "neither" : counts(path),
  );
  return {
    ...sumCoverage(files, unmeasured !== undefined),
    uncounted: byPath(unloaded("listed")),
    outside: outside.length > 0 ? outside : undefined,
    include: listIncludeGlobs(scope),
    ...(unmeasured && {
      engine: "exact",
      // A file counts if it does in any job.
      unmeasured: byPath(
        uniqueBy(
          unmeasured.toSorted((a, b) => Number(a.uncounted ?? 0) - Number(b.uncounted ?? 0)),
          ({ path }) => path,
        ),
      ),
    }),
  };
}
