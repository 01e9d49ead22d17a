// Creates the reasons and the notes of a report.

import { formatInternalError, Problem } from "../support/errors.ts";
import type { Note, Reason } from "./types.ts";

export function createProblem(text: string, remedy?: string): Reason {
  return { kind: "problem", text, remedy };
}

export function errorToReason(error: unknown): Reason {
  if (error instanceof Problem) return { ...createProblem(error.message, error.remedy), output: error.output };
  return createProblem(
    formatInternalError(error),
    "Unless this error points to a problem with the machine, please report it with this step's log.",
  );
}

export function createWarning(text: string): Note {
  return { level: "warning", text };
}

export function createInfo(text: string): Note {
  return { level: "info", text };
}

/** Creates a note for each non-empty string in `entries`. The job summary shows them in the section for `about`. */
export function createNotesAbout(about: NonNullable<Note["about"]>, entries: unknown[]): Note[] {
  return keepStrings(entries).map((text) => ({ ...createInfo(text), about }));
}

/** Keeps the non-empty strings, so that a caller can write entries such as `condition && "text"`. */
export function keepStrings(entries: unknown[]): string[] {
  return entries.filter((entry) => typeof entry === "string").filter(Boolean);
}

/** This advice follows a message about a `bun test` that bypassed the shim. */
export const BYPASSED_SHIM_REMEDY =
  "If a task cache replayed the output, turn the cache off (turbo needs `--force`). Otherwise start `bun` through `PATH` instead of `process.execPath`, or put `bun test` directly in `command`.";
