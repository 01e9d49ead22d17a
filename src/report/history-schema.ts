// The one definition of the record that `history` keeps in the cache. It holds no message, source or output.
import * as v from "valibot";
import { amount, count, ratio, testName, text } from "./schema.ts";

const commit = v.pipe(text, v.regex(/^[0-9a-f]{40,64}$/));

/** All of a run that a later one is compared with. `copies` counts tests of one name; several legs are one. */
export const comparableResults = v.object({
  commit: v.nullable(text),
  bunVersions: v.array(text),
  sharded: v.boolean(),
  complete: v.boolean(),
  coverage: v.nullable(
    v.object({
      engine: v.optional(v.literal("exact")),
      lines: ratio,
      statements: v.optional(ratio),
      branches: v.optional(ratio),
      files: v.array(v.object({ path: text, lines: ratio })),
    }),
  ),
  files: v.array(
    v.object({
      path: text,
      hasErrors: v.boolean(),
      tests: v.array(
        v.object({
          name: text,
          status: v.picklist(["passed", "failed", "flaky", "skipped"]),
          copies: count,
          failedCopies: v.optional(count),
          ms: amount,
        }),
      ),
    }),
  ),
});

export const pastRun = v.object({
  commit,
  /** Only of a complete run does it follow that what is not listed as failed passed. */
  complete: v.boolean(),
  engine: v.optional(v.literal("exact")),
  lines: v.nullable(ratio),
  ms: amount,
  failed: v.array(testName),
  retried: v.array(testName),
});

export const historyRecord = v.object({
  formatVersion: v.literal(1),
  job: text,
  branch: text,
  commit,
  /** The last whole run, with each test's usual time. A later part updates only the tests that it ran. */
  latest: comparableResults,
  /** Up to 30. One of over 200 failures lists none. */
  runs: v.pipe(v.array(pastRun), v.minLength(1)),
});
