// Keeps the lines that a test prints between two results. To limit memory use, it keeps only the first and last lines.

import { pluralize } from "../../support/format.ts";
import { isAddMaskLine } from "../../support/log.ts";
import { copyString, toPrintable, truncate } from "../../support/text.ts";

const FIRST_LINES = 15;
const LAST_LINES = 60;
const LINE_CHARACTERS = 300;

/**
 * `owner` is the error that the line is part of, if any. The collector learns only later whether that error was thrown
 * or only logged.
 */
export type PrintedLine<Owner> = { text: string; owner?: Owner };

export type PrintedLines<Owner> = {
  add(text: string, owner?: Owner): PrintedLine<Owner>;
  /** Returns the text so far, without the lines that belong to `excludedOwners`. */
  getText(excludedOwners: Set<Owner | undefined>): string;
  clear(): void;
};

export function createPrintedLines<Owner>(): PrintedLines<Owner> {
  let lines: PrintedLine<Owner>[] = [];
  let dropped = 0;
  return {
    add(text: string, owner?: Owner): PrintedLine<Owner> {
      const line = { text: text.length > LINE_CHARACTERS ? copyString(truncate(text, LINE_CHARACTERS)) : text, owner };
      // Lines are dropped in batches, because a test can print millions of them.
      if (lines.push(line) > FIRST_LINES + 4 * LAST_LINES) dropped += lines.splice(FIRST_LINES, 2 * LAST_LINES).length;
      return line;
    },
    getText(excludedOwners: Set<Owner | undefined>): string {
      const kept = lines
        .filter(({ text, owner }) => !excludedOwners.has(owner) && !isAddMaskLine(text))
        .map(({ text }) => text);
      const cutCount = dropped + kept.splice(FIRST_LINES, Math.max(0, kept.length - FIRST_LINES - LAST_LINES)).length;
      if (cutCount > 0) kept.splice(FIRST_LINES, 0, `… ${pluralize(cutCount, "line")} cut`);
      return toPrintable(kept.join("\n")).replace(/^\n+/, "").trimEnd();
    },
    clear(): void {
      if (lines.length > 0) [lines, dropped] = [[], 0];
    },
  };
}
