// Builds the `-t` pattern that selects a test.

import { hasQuirk } from "../support/bun-quirks.ts";
import { escapeRegExp, getFirstLine, TRUNCATION_MARK } from "../support/text.ts";
import { getHookPrefix, isHook } from "./tests.ts";

export function createNamePattern(name: string, bunVersion: string): string {
  const isCompleteName = !isHook(name) && !name.includes("\n") && !name.endsWith(TRUNCATION_MARK);
  const shown = getFirstLine(name).replace(TRUNCATION_MARK, "");
  const known = isHook(shown) ? getHookPrefix(shown).replace(/ > $/, "") : shown;
  const body = escapeRegExp(known).replaceAll(" > ", " +(> )?");
  return body && `^${hasQuirk(bunVersion, "padsTestNames") ? " *" : ""}${body}${isCompleteName ? "$" : ""}`;
}
