// How far a run had got at one time, by its console and the probe.

import { isHook } from "../../report/runs/test-keys.ts";
import type { Hang } from "../../report/types.ts";
import { type ConsoleRecord, type ConsoleResult, REPETITION } from "../../results/console/read-console.ts";
import { sum } from "../../support/collections.ts";
import type { ProgressCounts } from "../plan/with-probe.ts";

export type ProgressSnapshot = {
  phase: Hang["phase"];
  /** The last heading, and the results under it. */
  file: string | null;
  results: ConsoleResult[];
  /** How many tests had begun and not finished, in the phase `test`. */
  running: number;
  /** Bun loads the preloads under its first heading. */
  mayBeInPreloads: boolean;
  quietMs: number;
};

/**
 * Undefined where the two accounts leave doubt. Bun skips the probe's `afterEach` when an earlier one fails, so
 * after any failure the results must bear the probe out.
 */
function countRunning(
  { begun, ended }: NonNullable<ProgressCounts["tests"]>,
  all: ConsoleResult[],
): number | undefined {
  const ran = all.filter(({ status, label }) => (status === "passed" || status === "failed") && !isHook(label));
  const attempts = sum(ran, ({ label }) => Number(REPETITION.exec(label)?.[2] ?? 1));
  const allPassed = (results: ConsoleResult[]): boolean => results.every(({ status }) => status === "passed");
  // `onTestFinished` comes after the probe's `afterEach`. But a test that skips itself has begun too.
  if (begun === ended && begun > attempts) return begun === attempts + 1 && allPassed(all) ? 1 : undefined;
  if (begun === ended || (attempts === ran.length && allPassed(ran))) return begun - ended;
  return begun >= attempts ? Math.min(begun - ended, begun - attempts) : undefined;
}

export function takeProgressSnapshot(
  console: ConsoleRecord,
  reading: ProgressCounts | undefined,
  quietMs: number,
): ProgressSnapshot {
  const { files, lastFile: file, endsWithSummary } = console;
  const results = [...(files.get(file ?? "")?.results ?? [])];
  const all = [...files.values()].flatMap((one) => one.results);
  const running = reading?.tests && countRunning(reading.tests, all);
  const phases: [Hang["phase"], unknown][] = [
    ["preloads", reading?.isInPreloads],
    ["test", running],
    ["after-tests", endsWithSummary && running === 0],
    [results.length > 0 ? "between-tests" : "before-tests", running === 0],
  ];
  return {
    phase: phases.find(([, holds]) => holds)?.[0] ?? "unknown",
    file,
    results,
    running: running ?? 0,
    mayBeInPreloads: reading ? reading.isInPreloads : files.size === 1 && all.length === 0,
    quietMs,
  };
}
