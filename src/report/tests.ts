import { sum } from "../support/collections.ts";
import type { Counts, Run, TestCase, TestFile, TestName } from "./types.ts";

/** Stands for an unhandled error or a failure to load, which has no test name. */
export const ERROR_IN_FILE = "(unhandled error)";

export function getTestKey({ file, name }: TestName): string {
  return `${file}\n${name}`;
}

/** The name under which Bun lists a file whose `--parallel` worker died. */
export const WORKER_CRASHED = "(worker crashed)";

/** Bun lists such files as failed tests: the one that a worker died in, and those that it then gave up. */
export function getWorkerCrashKind({ name, failure }: TestCase): "crash" | "unfinished" | undefined {
  if (!failure || (name !== WORKER_CRASHED && name !== "(aborted)")) return undefined;
  return /^Aborted\b/.test(failure.message) ? "unfinished" : "crash";
}

/** Bun lists a failed `beforeAll` or `afterAll` under this name. */
export const HOOK_NAME = "(unnamed)";

/** A `beforeAll` or `afterAll` that failed, which Bun lists as a test. */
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

/** Without those that a name filter left out. */
export function countListedSkips(files: TestFile[]): number {
  return sum(files, ({ tests }) => sum(tests, ({ status, filtered }) => Number(status === "skipped" && !filtered)));
}

/** The same by Bun's tally. A quiet log lists fewer than that, and Bun 1.2.23 with a name filter more. */
export function countSkipped(runs: Run[]): number {
  return sum(runs, ({ counts: { skipped }, files }) => {
    if (skipped === 0) return 0;
    const unlisted = Math.max(0, skipped - countTests(files).skipped);
    return Math.min(skipped, countListedSkips(files) + unlisted);
  });
}
