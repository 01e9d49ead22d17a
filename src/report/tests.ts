// Identifies, classifies and counts tests, including the entries that Bun lists as tests although they are not.

import { sum } from "../support/collections.ts";
import type { Counts, Run, TestCase, TestFile, TestName } from "./types.ts";

/** This name is used in place of a test name for an unhandled error, or for a file that failed to load. */
export const ERROR_IN_FILE = "(unhandled error)";

export function getTestKey({ file, name }: TestName): string {
  return `${file}\n${name}`;
}

/** When a `--parallel` worker crashes, Bun lists a test with this name in the file that the worker was running. */
export const WORKER_CRASHED = "(worker crashed)";

/**
 * After a worker crash, Bun lists some files as failed tests. Returns "crash" for the file in which the worker crashed,
 * "unfinished" for a file that Bun then abandoned, and undefined for a real test.
 */
export function getWorkerCrashKind({ name, failure }: TestCase): "crash" | "unfinished" | undefined {
  if (!failure || (name !== WORKER_CRASHED && name !== "(aborted)")) return undefined;
  return /^Aborted\b/.test(failure.message) ? "unfinished" : "crash";
}

/** Bun lists a failed `beforeAll` or `afterAll` under this name. */
export const HOOK_NAME = "(unnamed)";

export function isHook(name: string): boolean {
  return name.endsWith(HOOK_NAME);
}

/** Returns the titles of the `describe` blocks around a hook, each followed by " > ". */
export function getHookPrefix(name: string): string {
  return name.slice(0, -HOOK_NAME.length);
}

function createEmptyCounts(): Counts {
  return { tests: 0, passed: 0, failed: 0, skipped: 0, todo: 0, errors: 0, flaky: 0 };
}

export function isFlaky({ status, retried }: TestCase): boolean {
  return status === "passed" && retried !== undefined;
}

export function countTests(files: TestFile[]): Counts {
  const counts = createEmptyCounts();
  for (const { tests } of files) {
    counts.tests += tests.length;
    for (const test of tests) {
      counts[test.status]++;
      if (isFlaky(test)) counts.flaky++;
    }
  }
  return counts;
}

export function addCounts(countsList: Counts[]): Counts {
  const total = createEmptyCounts();
  for (const counts of countsList) for (const key of Object.keys(total) as (keyof Counts)[]) total[key] += counts[key];
  return total;
}

/** Counts the skipped tests in the files, except those that a name filter left out. */
export function countListedSkips(files: TestFile[]): number {
  return sum(files, ({ tests }) => sum(tests, ({ status, filtered }) => Number(status === "skipped" && !filtered)));
}

/**
 * Counts skipped tests from Bun's summary, except those that a name filter left out. The files can list fewer skipped
 * tests than the summary if Bun's output is quiet, and more with a name filter on Bun 1.2.23.
 */
export function countSkipped(runs: Run[]): number {
  return sum(runs, ({ counts: { skipped }, files }) => {
    if (skipped === 0) return 0;
    const unlisted = Math.max(0, skipped - countTests(files).skipped);
    return Math.min(skipped, countListedSkips(files) + unlisted);
  });
}
