import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { warning } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { messageOf, quoted } from "../support/text/words.ts";

export const REPORT_FILE = "report.json";
export const ISTANBUL_FILE = "coverage-final.json";
const FILES = ["junit.xml", "lcov.info", "cobertura.xml", ISTANBUL_FILE, "summary.md", REPORT_FILE] as const;

/** Each file's text in pieces, made only when it is written. Null for a file that this report does not have. */
export type FolderContents = Record<(typeof FILES)[number], (() => Iterable<string>) | null>;

function writeWhole(path: string, pieces: Iterable<string>): void {
  const partial = `${path}.partial`;
  const file = openSync(partial, "w");
  try {
    try {
      for (const piece of pieces) writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** So that a step that is killed outright leaves no earlier verdict behind to be uploaded as its own. */
export function forgetEarlierReport(folder: string): void {
  try {
    rmSync(join(folder, REPORT_FILE), { force: true });
  } catch {
    // Writing the new one will say what is wrong.
  }
}

/** Writes what it can, and gives a warning for what it cannot. */
export function writeFolder(folder: string, contents: FolderContents): Note[] {
  const unwritten = (path: string, error: unknown): Note =>
    warning(`${quoted(path)} could not be written: ${messageOf(error)}.`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    return [unwritten(folder, error)];
  }
  return FILES.flatMap((name) => {
    const path = join(folder, name);
    try {
      const pieces = contents[name];
      if (pieces) writeWhole(path, pieces());
      else rmSync(path, { force: true });
      return [];
    } catch (error) {
      return [unwritten(path, error)];
    }
  });
}
