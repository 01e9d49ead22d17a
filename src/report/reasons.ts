import { formatInternalError, Problem } from "../support/errors.ts";
import type { Note, Reason } from "./types.ts";

export function createProblem(text: string, remedy?: string): Reason {
  return { kind: "problem", text, remedy };
}

export function errorToReason(error: unknown): Reason {
  if (error instanceof Problem) return createProblem(error.message, error.remedy);
  return createProblem(
    formatInternalError(error),
    "Unless that names something wrong with the machine, please report it with this step's log.",
  );
}

export function createWarning(text: string): Note {
  return { level: "warning", text };
}

export function createInfo(text: string): Note {
  return { level: "info", text };
}

/** Remarks that are shown with their subject: the texts among `entries`. */
export function createNotesAbout(about: NonNullable<Note["about"]>, entries: unknown[]): Note[] {
  return keepStrings(entries).map((text) => ({ ...createInfo(text), about }));
}

/** Each entry is a text, or the condition that kept it from being one. */
export function keepStrings(entries: unknown[]): string[] {
  return entries.filter((entry) => typeof entry === "string").filter(Boolean);
}

export const HOW_TO_REACH_SHIM =
  "If a task cache replayed it, turn that off (turbo needs `--force`). Otherwise start `bun` through `PATH` and not by `process.execPath`, or put the `bun test` itself in `command`.";
