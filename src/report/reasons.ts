// Creates the reasons and the notes of a report.

import { formatInternalError, Problem } from "../support/errors.ts";
import type { Note, Reason, Run } from "./types.ts";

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

const REPLAYED_REMEDY =
  "turbo replayed the output of an earlier run from its cache. Add `--force` to make it run the tests.";
const NOT_INTERCEPTED_REMEDY =
  "The action sees a `bun test` only if it really runs, and if `bun` is found through `PATH`. Do not replace that variable, and do not start Bun by a full path such as `process.execPath`. You can also put `bun test` directly in `command`.";

/** Says why some calls of `bun test` bypassed the shim, and what to do about it. */
export function explainBypassedShim(runs: Run[]): string {
  const bypassed = runs.flatMap(({ fromOutput }) => fromOutput ?? []);
  const replayedCount = bypassed.filter(({ replayed }) => replayed).length;
  if (replayedCount === 0) return NOT_INTERCEPTED_REMEDY;
  return replayedCount === bypassed.length ? REPLAYED_REMEDY : `${NOT_INTERCEPTED_REMEDY} Also, ${REPLAYED_REMEDY}`;
}
