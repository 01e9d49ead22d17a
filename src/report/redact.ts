// Masks secrets in every string of a report. A new field is masked unless it is listed here.

import type { DraftReport } from "./types.ts";

type Redact = (text: string) => string;

/** The strings in these fields are compared by code, so masking a part of one could change the verdict or a merge. */
const STRUCTURAL_FIELDS = new Set([
  // These fields hold words from a fixed list.
  ...["about", "ending", "engine", "gaps", "ignored", "kind", "level", "onlyWith", "outcome", "phase", "status"],
  // These hold paths and globs. Anyone can see them in the repository, and annotations need them unchanged.
  ...[
    "directory",
    "file",
    "files",
    "glob",
    "headPath",
    "include",
    "path",
    "paths",
    "renamedFrom",
    "renamedTo",
    "sources",
  ],
  // These hold versions, hashes and times.
  ...["bunVersion", "bunVersions", "change", "commit", "createdAt", "id", "platform", "source", "suite", "wanted"],
]);

/** Returns the masked value. Objects and arrays are changed in place, because a report can hold 100,000 tests. */
function redactValue(value: unknown, field: string, redact: Redact): unknown {
  if (typeof value === "string") return STRUCTURAL_FIELDS.has(field) ? value : redact(value);
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (typeof value[index] !== "number") value[index] = redactValue(value[index], field, redact);
  } else if (typeof value === "object" && value !== null) {
    const fields = value as Record<string, unknown>;
    for (const name in fields)
      if (fields[name] && typeof fields[name] !== "number") fields[name] = redactValue(fields[name], name, redact);
  }
  return value;
}

/**
 * Masks secrets in place. Call it before any text is escaped or shortened for a destination.
 * `origin` holds only what the runner says about the job, and `scope` holds only paths and globs.
 */
export function redactDraft(draft: DraftReport, redact: Redact): void {
  const { origin: _origin, scope: _scope, ...others } = draft;
  Object.assign(draft, redactValue(others, "", redact));
}
