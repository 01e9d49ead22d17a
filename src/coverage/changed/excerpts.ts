import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { ChangedFile, Changes, Coverage, Excerpt } from "../../report/types.ts";
import { readText } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { toPrintable, truncate } from "../../support/text/clip.ts";
import { findUntestedRanges, getLinesForPatch } from "./patch.ts";

const MOST_LINES = 3000;

function readLines(file: string): string[] {
  try {
    return lstatSync(file).isFile() ? readText(file).split("\n") : [];
  } catch {
    return [];
  }
}

/** Adds the text of the changed lines that no test ran, so that a summary can show them, also in a merge without a checkout. */
export function addExcerpts(changes: Changes, coverage: Coverage, root: string): Changes {
  const measured = new Map([...coverage.files, ...coverage.uncounted].map((file) => [file.path, file]));
  let room = MOST_LINES;
  const withText = (changed: ChangedFile): ChangedFile => {
    const file = measured.get(changed.path);
    const ranges =
      file && changed.lines && room > 0 ? findUntestedRanges(getLinesForPatch(file, changed), changed) : [];
    if (ranges.length === 0) return changed;
    const source = readLines(join(root, changed.path));
    const excerpts = ranges.flatMap(([first, last]): Excerpt[] => {
      const lines = source.slice(first - 1, Math.min(last, first - 1 + Math.max(0, room)));
      room -= lines.length;
      return lines.length > 0
        ? [{ firstLine: first, lines: lines.map((text) => truncate(toPrintable(text), READ_LIMITS.excerptCharacters)) }]
        : [];
    });
    return { ...changed, excerpts };
  };
  return { ...changes, files: changes.files?.map(withText) ?? null };
}
