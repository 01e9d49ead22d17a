// Reads and validates stored reports and history records. Callers put an error's message after a colon in a sentence of
// their own.

import * as v from "valibot";
import { historyRecord } from "../report/history-schema.ts";
import * as schema from "../report/schema.ts";
import { FORMAT_VERSION, HISTORY_VERSION, type HistoryRecord, type Report } from "../report/types.ts";
import { getErrorMessage } from "../support/errors.ts";
import { readText } from "../support/files.ts";
import { formatNumber } from "../support/format.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { truncate } from "../support/text.ts";

/** A newer release of the action wrote the file. The file is not corrupt, so writing it again does not help. */
export class NewerFormatError extends Error {}

/**
 * Throws if the JSON is nested too deeply or has too many objects. A file that is only brackets needs many times its
 * size in memory when it is parsed, so the brackets are counted first.
 */
function checkJsonLimits(json: string): void {
  let depth = 0;
  let objects = 0;
  let inString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') inString = !inString;
    else if (inString) index += Number(character === "\\");
    else if (character === "}" || character === "]") depth--;
    else if (character === "{" || character === "[") {
      if (++depth > READ_LIMITS.reportJsonDepth)
        throw new Error(`it is nested deeper than the limit of ${READ_LIMITS.reportJsonDepth} levels`);
      if (++objects > READ_LIMITS.reportJsonObjects)
        throw new Error(`it contains more than the limit of ${formatNumber(READ_LIMITS.reportJsonObjects)} objects`);
    }
  }
}

function parseJson(json: string): { formatVersion?: unknown } | null {
  checkJsonLimits(json);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Error(`it is cut off or is not JSON (${truncate(getErrorMessage(error), 200)})`);
  }
}

/**
 * Reads and validates a stored file, or throws an error that says what is wrong. When a new format version is added,
 * the migration from the previous version belongs here.
 */
function readStoredFile<Schema extends v.GenericSchema>(
  path: string,
  kind: string,
  maxVersion: number,
  fileSchema: Schema,
): v.InferOutput<Schema> {
  const data = parseJson(readText(path, READ_LIMITS.reportJsonBytes));
  const version = data?.formatVersion;
  if (typeof version !== "number") throw new Error(`it is not a ${kind} of bun-test-action`);
  if (version > maxVersion) {
    throw new NewerFormatError(
      `it has format version ${version}, but this release reads only up to version ${maxVersion}; upgrade bun-test-action`,
    );
  }
  const result = v.safeParse(fileSchema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(`it is not a valid ${kind} (${v.getDotPath(issue)}: ${truncate(issue.message, 200)})`);
}

export function readReport(path: string): Report {
  return readStoredFile(path, "report", FORMAT_VERSION, schema.report);
}

export function readHistoryRecord(path: string): HistoryRecord {
  return readStoredFile(path, "record", HISTORY_VERSION, historyRecord);
}
