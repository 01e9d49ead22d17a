// Which tests `-t` leaves out. Bun counts some as skipped: all on the oldest versions, and on any those of a skipped `describe`.

import type { Run } from "../report/types.ts";
import { hasQuirk } from "../support/bun-quirks.ts";

/** Bun matches the titles joined by spaces. */
export function createNameFilter(pattern: string, bunVersion: string): (name: string) => boolean {
  // A title can hold the sign that joins titles in a name, so it goes from both sides.
  const joinWithSpaces = (text: string): string => text.replaceAll(" > ", " ");
  const filter = new RegExp(joinWithSpaces(pattern));
  const prefixes = hasQuirk(bunVersion, "padsTestNames") ? ["", " "] : [""];
  return (name) => prefixes.some((prefix) => filter.test(prefix + joinWithSpaces(name)));
}

export function markFilteredTests(
  { files, counts }: Pick<Run, "files" | "counts">,
  pattern: string | undefined,
  bunVersion: string,
): void {
  if (!pattern || counts.skipped === 0) return;
  try {
    const isSelected = createNameFilter(pattern, bunVersion);
    for (const test of files.flatMap(({ tests }) => tests))
      if (test.status === "skipped" && !isSelected(test.name)) test.filtered = true;
  } catch {
    // Bun's engine took a pattern that Node's does not, so its count has to do.
  }
}
