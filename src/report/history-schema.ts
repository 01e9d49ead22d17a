// The definition of the record that the `history` input keeps in the cache. Anyone who can open a pull request can read
// the record, so it holds no error messages, source code or output. Never rename a key or a fixed value, because every
// release must be able to read older records.

import * as v from "valibot";
import { amount, count, ratio, testName, text } from "./schema.ts";

const commit = v.pipe(text, v.regex(/^[0-9a-f]{40,64}$/));

/** This is everything about a run that a later run is compared with. The results of all matrix jobs are combined. */
export const comparableResults = v.object({
  commit: v.nullable(text),
  bunVersions: v.array(text),
  /** This is true if the results are from only some shards of a suite. */
  sharded: v.boolean(),
  /** This is true if the complete suite ran. */
  complete: v.boolean(),
  /** This is null if the run was partial or has no coverage. `engine` is absent for Bun's own coverage. */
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
      /** This is true if the file failed to load or had an error outside any test. */
      hasErrors: v.boolean(),
      tests: v.array(
        v.object({
          name: text,
          /** `skipped` also stands for a todo test, and for a file that Bun abandoned after a worker crash. */
          status: v.picklist(["passed", "failed", "flaky", "skipped"]),
          /** This is the number of tests in the file that have this name. */
          copies: count,
          /** If several tests have this name, this is how many of them failed. */
          failedCopies: v.optional(count),
          ms: amount,
        }),
      ),
    }),
  ),
});

export const pastRun = v.object({
  commit,
  /** If this is true, a test that is not listed in `failed` counts as passed. Otherwise the test may not have run. */
  complete: v.boolean(),
  engine: v.optional(v.literal("exact")),
  lines: v.nullable(ratio),
  ms: amount,
  /** A file with an error outside any test is listed under the name "(unhandled error)". */
  failed: v.array(testName),
  /** These tests passed only on retry. */
  retried: v.array(testName),
});

export const historyRecord = v.object({
  formatVersion: v.literal(1),
  /** This is the key of the step and its matrix job, as in `origin.job` of report.json. */
  job: text,
  branch: text,
  /** This is the commit of the newest run. */
  commit,
  /**
   * These are the results of the last complete run, except that each test's `ms` is its usual time over recent runs. A
   * later partial run updates only the tests that it ran.
   */
  latest: comparableResults,
  /**
   * These are the last 30 runs at most, oldest first. A run with more than 200 failures lists none of them, and is
   * stored as not complete.
   */
  runs: v.pipe(v.array(pastRun), v.minLength(1)),
});
