// What several jobs measured of one file, as one job would have measured it.

import { uniteExact } from "../report/exact.ts";
import type { FileCoverage } from "../report/types.ts";
import { compareText, groupBy } from "../support/collections.ts";
import { withoutLines } from "./ignored-lines.ts";

type Versions = [FileCoverage, ...FileCoverage[]];

/** `byBun` has the lines of all runs. Bun's lines can only be combined before ignore comments take some out. */
function byLines(versions: Versions, byBun: FileCoverage | undefined): FileCoverage {
  const [first] = versions;
  if (!byBun) return first;
  const combined = withoutLines(
    byBun,
    versions.flatMap(({ ignored = [] }) => ignored),
  );
  return { ...combined, withoutCounters: first.withoutCounters };
}

/** `differs` if the jobs had other texts of the file, whose counters cannot be compared, so that only one counts. */
export function unite(versions: Versions, byBun: FileCoverage | undefined): { file: FileCoverage; differs: boolean } {
  const loaded = versions.filter((file) => file.loaded);
  const telling = loaded.length > 0 ? loaded : versions;
  // Where counters missed a file in one job, they would miss that job's hits.
  const withLines = telling.find(({ exact }) => !exact);
  if (withLines) return { file: byLines([withLines, ...versions], byBun), differs: false };
  const [chosen = versions, ...others] = [...groupBy(telling, ({ exact }) => String(exact?.source))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => same);
  return { file: uniteExact(chosen), differs: others.length > 0 };
}
