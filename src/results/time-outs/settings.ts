// Where a project has set Bun's time-out, and whether that reached a test.

import type { Location } from "../../report/types.ts";
import { followImports, type Sources } from "../../support/source/sources.ts";

/** How the tests were run. Unknown for a call that only a command's output shows. */
export type TimeoutSettings = {
  /** `--timeout`, or else Bun's own. */
  defaultMs: number;
  /** `timeout` in the `[test]` table. */
  bunfigMs?: number;
  preloads: string[];
  /** The one file that follows the preloads. Undefined where each has its own. */
  firstFile?: string;
  hooksTakeLimit: boolean;
};

/** `ms` is NaN if it is computed. */
export type DefaultTimeoutCall = { location: Location; ms: number };

export const BUN_DEFAULT_TIMEOUT_MS = 5000;

const SETS_DEFAULT = /^(?!\s*(?:\/\/|\/?\*)).*?\b(?:setDefaultTimeout|jest\.setTimeout)\(([^()]*)/;

/** The first call of `setDefaultTimeout` in these files, or in what they import. */
export async function findDefaultTimeoutCall(
  paths: string[],
  sources: Sources,
): Promise<DefaultTimeoutCall | undefined> {
  for (const path of await followImports(paths, sources)) {
    for (const [index, line] of (sources.getLines(path) ?? []).entries()) {
      const value = SETS_DEFAULT.exec(line)?.[1];
      if (value !== undefined)
        return { location: { path, line: index + 1 }, ms: Number(value.replaceAll("_", "") || Number.NaN) };
    }
  }
  return undefined;
}
