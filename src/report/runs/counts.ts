import { sum } from "../../support/collections.ts";
import type { Counts, Run, TestCase, TestFile } from "../types.ts";

function zero(): Counts {
  return { tests: 0, passed: 0, failed: 0, skipped: 0, todo: 0, errors: 0, flaky: 0 };
}

export function isFlaky({ status, retried }: TestCase): boolean {
  return status === "passed" && retried !== undefined;
}

export function countTests(files: TestFile[]): Counts {
  const counts = zero();
  for (const { tests } of files) {
    counts.tests += tests.length;
    for (const test of tests) {
      counts[test.status]++;
      if (isFlaky(test)) counts.flaky++;
    }
  }
  return counts;
}

export function addCounts(all: Counts[]): Counts {
  const total = zero();
  for (const counts of all) for (const key of Object.keys(total) as (keyof Counts)[]) total[key] += counts[key];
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
