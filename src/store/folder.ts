import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createWarning } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { getErrorMessage } from "../support/errors.ts";
import { inlineCode } from "../support/format.ts";

export const REPORT_FILE = "report.json";
export const ISTANBUL_FILE = "coverage-final.json";

/** Each file's text in pieces, which are made only when it is written. Files are written in this order. */
export type FolderContents = Record<string, () => Iterable<string>>;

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

/** Writes what it can, and gives a warning for what it cannot. */
export function writeFolder(folder: string, contents: FolderContents): Note[] {
  const unwritten = (path: string, error: unknown): Note =>
    createWarning(`${inlineCode(path)} could not be written: ${getErrorMessage(error)}.`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    return [unwritten(folder, error)];
  }
  return Object.entries(contents).flatMap(([name, render]) => {
    const path = join(folder, name);
    try {
      writeWhole(path, render());
      return [];
    } catch (error) {
      return [unwritten(path, error)];
    }
  });
}
