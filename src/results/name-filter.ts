// Which tests `-t` leaves out. Bun reports them as skipped, and tells them from the really skipped only if there are none.

import { countTests } from "../report/runs/counts.ts";
import type { Run } from "../report/types.ts";
import { isBefore } from "../support/versions.ts";

/** Bun matches the titles joined by spaces, and the oldest versions put one before the first title too. */
export function selectedBy(pattern: string, bunVersion: string): (name: string) => boolean {
  // A title can hold the sign that joins titles in a name, so it goes from both sides.
  const spaced = (text: string): string => text.replaceAll(" > ", " ");
  const filter = new RegExp(spaced(pattern));
  const starts = isBefore(bunVersion, "1.2.23") ? ["", " "] : [""];
  return (name) => starts.some((start) => filter.test(start + spaced(name)));
}

type Listing = Pick<Run, "files" | "counts" | "skipsFiltered">;

/** Takes them off the list. The counts stay Bun's, which has all of them on the oldest versions, and on any those of a skipped `describe`. */
export function withoutFiltered<T extends Listing>(results: T, pattern: string | undefined, bunVersion: string): T {
  if (!pattern || results.counts.skipped === 0) return results;
  let isSelected: (name: string) => boolean;
  try {
    isSelected = selectedBy(pattern, bunVersion);
  } catch {
    // Bun's engine took a pattern that Node's does not, so its count has to do.
    return results;
  }
  const files = results.files.map((file) => ({
    ...file,
    tests: file.tests.filter(({ status, name }) => status !== "skipped" || isSelected(name)),
  }));
  const [before, after] = [countTests(results.files).skipped, countTests(files).skipped];
  const skipsFiltered = Math.min(before, results.counts.skipped) - after;
  return { ...results, files, skipsFiltered: skipsFiltered > 0 ? skipsFiltered : undefined };
}
