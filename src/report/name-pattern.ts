// Writes the `-t` pattern that selects one test.

import { hasQuirk } from "../support/bun-quirks.ts";
import { escapeRegExp, getFirstLine, TRUNCATION_MARK } from "../support/text.ts";
import { getHookPrefix, isHook } from "./tests.ts";

/** This matches the separator between two titles, with any spaces and `>` that the titles have next to it. */
const SEPARATOR = /[ >]* > [ >]*/g;
/** A masked secret is three stars, and the name may have more stars next to it. */
const ESCAPED_MASK = /(?:\\\*){3,}/g;
/** A terminal or a browser may change white space other than a plain space when the command is copied. */
const OTHER_WHITE_SPACE = /[^\S ]/g;

function escapeWhiteSpace(character: string): string {
  return character === "\t" ? "\\t" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * Returns the pattern for a test's name, or an empty string if the whole file has to run. Do not use it for a test that
 * has `nameIsInexact`.
 *
 * Bun matches the pattern against the titles joined by spaces. The name does not show whether a " > " lies between two
 * titles or inside one, and it leaves out empty `describe` titles, each of which adds a space. So the pattern accepts
 * every reading. It also accepts any text where the name was masked or truncated, and after its first line.
 */
export function createNamePattern(name: string, bunVersion: string): string {
  const isCompleteName = !isHook(name) && !name.includes("\n") && !name.endsWith(TRUNCATION_MARK);
  const shown = getFirstLine(name).replace(TRUNCATION_MARK, "");
  const known = isHook(shown) ? getHookPrefix(shown) : shown;
  // An incomplete name may end in the middle of a separator.
  const body = escapeRegExp(isCompleteName ? known : known.replace(/[ >]+$/, ""))
    .replace(ESCAPED_MASK, ".+")
    .replace(SEPARATOR, "[ >]+")
    .replace(OTHER_WHITE_SPACE, escapeWhiteSpace);
  // The versions that pad names also give the name "test" to a test whose title is empty.
  const titles = hasQuirk(bunVersion, "padsTestNames") ? body.replace(/(?<=^|\]\+)test$/, "(test)?") : body;
  return titles && `^ *${titles}${isCompleteName ? "$" : ""}`;
}
