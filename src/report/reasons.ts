import { ownErrorText } from "../support/own-error.ts";
import { Problem } from "../support/problem.ts";
import type { Note, Reason } from "./types.ts";

export function problem(text: string, remedy?: string): Reason {
  return { kind: "problem", text, remedy };
}

export function reasonOf(error: unknown): Reason {
  if (error instanceof Problem) return problem(error.message, error.remedy);
  return problem(
    ownErrorText(error),
    "Unless that names something wrong with the machine, please report it with this step's log.",
  );
}

export function warning(text: string): Note {
  return { level: "warning", text };
}

export function info(text: string): Note {
  return { level: "info", text };
}

/** Remarks that are shown with their subject: the texts among `entries`. */
export function remarksOn(about: NonNullable<Note["about"]>, entries: unknown[]): Note[] {
  return textsAmong(entries).map((text) => ({ ...info(text), about }));
}

/** Each entry is a text, or the condition that kept it from being one. */
export function textsAmong(entries: unknown[]): string[] {
  return entries.filter((entry) => typeof entry === "string").filter(Boolean);
}

export const REACH_THE_STAND_IN =
  "If a task cache replayed it, turn that off (turbo needs `--force`). Otherwise start `bun` through `PATH` and not by `process.execPath`, or put the `bun test` itself in `command`.";
