// Writes files into the report folder, so that no file is ever left half written.

import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createWarning } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { getErrorMessage } from "../support/errors.ts";
import { inlineCode } from "../support/format.ts";

export const REPORT_FILE = "report.json";
export const HTML_REPORT_FILE = "report.html";
export const ISTANBUL_FILE = "coverage-final.json";

/**
 * This maps each file name to a function that returns the file's text in chunks. The function is called only when the
 * file is written. Files are written in the order of the keys.
 */
export type FolderContents = Record<string, () => Iterable<string>>;

function writeAtomically(path: string, chunks: Iterable<string>): void {
  const temporaryPath = `${path}.partial`;
  const file = openSync(temporaryPath, "w");
  try {
    try {
      for (const chunk of chunks) writeFileSync(file, chunk);
    } finally {
      closeSync(file);
    }
    renameSync(temporaryPath, path);
  } finally {
    rmSync(temporaryPath, { force: true });
  }
}

/** Writes as many of the files as it can, and returns a warning for each of the others. */
export function writeFolder(folder: string, contents: FolderContents): Note[] {
  const createWriteWarning = (path: string, error: unknown): Note =>
    createWarning(`${inlineCode(path)} could not be written: ${getErrorMessage(error)}.`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    return [createWriteWarning(folder, error)];
  }
  return Object.entries(contents).flatMap(([name, render]) => {
    const path = join(folder, name);
    try {
      writeAtomically(path, render());
      return [];
    } catch (error) {
      return [createWriteWarning(path, error)];
    }
  });
}
