// Works out which tests `-t` leaves out.

import type { Run } from "../report/types.ts";
import { hasQuirk } from "../support/bun-quirks.ts";

/** Returns a function that matches names as Bun does, with the titles joined by spaces. Throws for a bad pattern. */
export function createNameFilter(pattern: string, bunVersion: string): (name: string) => boolean {
  // The titles in a name are joined by " > ", but a title can contain " > " too. The two cannot be told apart, so " > "
  // is replaced in both the name and the pattern.
  const joinWithSpaces = (text: string): string => text.replaceAll(" > ", " ");
  const filter = new RegExp(joinWithSpaces(pattern));
  const prefixes = hasQuirk(bunVersion, "padsTestNames") ? ["", " "] : [""];
  return (name) => prefixes.some((prefix) => filter.test(prefix + joinWithSpaces(name)));
}

/**
 * Marks the tests that Bun counts as skipped although `-t` left them out. The oldest versions count all such tests as
 * skipped. Bun 1.5.0 still does this for the tests in a skipped `describe`.
 * https://github.com/oven-sh/bun/pull/20749
 */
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
    // Bun accepted a pattern that Node rejects, so Bun's count of skipped tests is used as it is.
  }
}
