// Where a project has set Bun's time-out, and whether that reached a test.

import type { Location } from "../../report/types.ts";
import { type Sources, withImports } from "../../support/source/sources.ts";

/** How the tests were run. Unknown for a call that only a command's output shows. */
export type TimeOutSettings = {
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
export type DefaultSet = { location: Location; ms: number };

export const BUNS_DEFAULT_MS = 5000;

const SETS_DEFAULT = /^(?!\s*(?:\/\/|\/?\*)).*?\b(?:setDefaultTimeout|jest\.setTimeout)\(([^()]*)/;

/** The first call of `setDefaultTimeout` in these files, or in what they import. */
export async function defaultSetBy(paths: string[], sources: Sources): Promise<DefaultSet | undefined> {
  for (const path of await withImports(paths, sources)) {
    for (const [index, line] of (sources.linesOf(path) ?? []).entries()) {
      const value = SETS_DEFAULT.exec(line)?.[1];
      if (value !== undefined)
        return { location: { path, line: index + 1 }, ms: Number(value.replaceAll("_", "") || Number.NaN) };
    }
  }
  return undefined;
}
