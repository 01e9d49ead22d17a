// What several jobs measured of one file, as one job would have measured it.

import { mergeExactCoverage } from "../report/coverage/exact.ts";
import type { FileCoverage, FileVersions } from "../report/types.ts";
import { compareText, groupBy } from "../support/collections.ts";
import { removeLines } from "./ignore/ignored-lines.ts";

/** Bun's lines can be combined only as it reported them, before ignore comments took some out. */
function byLines(versions: FileVersions, byBun: FileCoverage, withoutCounters: string | undefined): FileCoverage {
  return {
    ...removeLines(
      byBun,
      versions.flatMap(({ ignored = [] }) => ignored),
    ),
    withoutCounters,
  };
}

/**
 * `byBun` is the file as all the runs report it, if any loaded it. `differs` if the jobs had other texts of the file,
 * whose counters cannot be compared, so that only one counts.
 */
export function mergeFileVersions(
  versions: FileVersions,
  byBun: FileCoverage | undefined,
): { file: FileCoverage; differs: boolean } {
  const loaded = versions.filter((file) => file.loaded);
  const telling = loaded.length > 0 ? loaded : versions;
  // Where counters missed a file in one job, they would miss that job's hits.
  const withLines = telling.find(({ exact }) => !exact);
  if (withLines)
    return { file: byBun ? byLines(versions, byBun, withLines.withoutCounters) : withLines, differs: false };
  if (byBun && loaded.length === 0)
    return { file: byLines(versions, byBun, "the job that loads it leaves it out"), differs: false };
  const [chosen = versions, ...others] = [...groupBy(telling, ({ exact }) => String(exact?.source))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => same);
  return { file: mergeExactCoverage(chosen), differs: others.length > 0 };
}
