// Tracks how far a run has got. Bun's output does not show whether a test, a hook or an import is hanging, and that is
// still true of Bun 1.5.0. So the action adds a progress counter, which consists of two preloads. The first runs before
// the project's preloads and counts the tests that start. The second runs after them and counts the tests that end.
//
// A progress snapshot combines these counts with the console output at one point in time.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isHook } from "../../report/tests.ts";
import type { Hang } from "../../report/types.ts";
import { REPETITION } from "../../results/console/lines.ts";
import type { ConsoleRecord, ConsoleResult } from "../../results/console/read-console.ts";
import { hasQuirk } from "../../support/bun-quirks.ts";
import { sum } from "../../support/collections.ts";
import { asTable } from "../../support/config-files.ts";
import { appendPreload, writePreload } from "../plan/preloads.ts";
import type { ProgressCounts, RunPlan } from "../plan/run-plan.ts";

export type ProgressSnapshot = {
  phase: Hang["phase"];
  /** `file` is the path in the last file header that Bun printed, and `results` has the results under that header. */
  file: string | null;
  results: ConsoleResult[];
  /** In the phase `test`, this is the number of tests that had started but not finished. */
  running: number;
  /** This is true if a preload may be running. Bun loads the preloads after it prints the first file header. */
  mayBeInPreloads: boolean;
  quietMs: number;
};

/**
 * Returns the code of a preload that counts how often it is loaded and how often `hook` runs. The counts are kept in a
 * file, so that they survive both `--isolate` and a killed process. The hook's timeout of 0 means no timeout.
 *
 * Bun refuses `Bun.mmap` on Windows, so the file is rewritten there after each change. Bun 1.5.0 still does this.
 */
function createCounterScript(path: string, hook: string | undefined): string {
  return `try {
  const path = ${JSON.stringify(path)};
  const { readFileSync, writeFileSync } = process.platform === "win32" ? require("node:fs") : {};
  const bytes = readFileSync ? new Uint8Array(readFileSync(path)) : Bun.mmap(path);
  const counts = new Uint32Array(bytes.buffer, bytes.byteOffset, 2);
  const count = (which) => {
    counts[which]++;
    try { writeFileSync?.(path, bytes, { flag: "r+" }); } catch {}
  };
  ${hook ? `require("bun:test").${hook}(() => count(1), 0);` : ""}
  count(0);
} catch {}
`;
}

function readCounts(path: string): { loads: number; tests: number } {
  try {
    const bytes = readFileSync(path);
    return { loads: bytes.readUInt32LE(0), tests: bytes.readUInt32LE(4) };
  } catch {
    // A test may have emptied the temporary folder.
    return { loads: 0, tests: 0 };
  }
}

/**
 * Chooses the seed for a randomised run that has none. Bun prints its own seed only at the end, so the test order of a
 * stuck run would be unknown. Bun 1.5.0 still does this.
 */
function addKnownSeed(runPlan: RunPlan): RunPlan {
  const { args, config, reporting } = runPlan;
  const { randomize = args.rest.includes("--randomize"), seed: configuredSeed = args.seed } = asTable(config?.test);
  if (!randomize || configuredSeed !== undefined) return runPlan;
  const seed = Math.floor(Math.random() * 2 ** 32);
  const argv = [`--seed=${seed}`, ...(reporting.argv ?? args.rest)];
  return { ...runPlan, args: { ...args, seed }, reporting: { ...reporting, argv } };
}

export function addProgressCounter(planned: RunPlan): RunPlan {
  const countsTests = !hasQuirk(planned.bun.version, "hooksTakeNoTimeout");
  const runPlan = countsTests ? addKnownSeed(planned) : planned;
  const { args, reporting } = runPlan;
  const createCounterPreload = (hook: string): { preload: string; counts: string } => {
    const counts = join(reporting.temporaryFolder, `${hook}.counts`);
    writeFileSync(counts, Buffer.alloc(8));
    return {
      counts,
      preload: writePreload(
        reporting.temporaryFolder,
        hook,
        createCounterScript(counts, countsTests ? hook : undefined),
      ),
    };
  };
  const [first, last] = [createCounterPreload("beforeEach"), createCounterPreload("afterEach")];
  return {
    ...runPlan,
    reporting: {
      ...reporting,
      preloads: [...reporting.preloads, first.preload],
      argv: appendPreload(reporting.argv ?? args.rest, last.preload),
    },
    readProgressCounter() {
      const [before, after] = [readCounts(first.counts), readCounts(last.counts)];
      // Tests have started, but the last preload never counted its own load. This means that the project's preloads
      // have mocked something that it needs for counting.
      if (before.tests > 0 && after.loads === 0) return undefined;
      const tests = countsTests ? { started: before.tests, ended: after.tests } : undefined;
      return before.loads > 0 ? { isInPreloads: before.loads > after.loads, tests } : undefined;
    },
  };
}

/**
 * Returns undefined if the progress counter and Bun's output disagree.
 *
 * When an `afterEach` hook fails, Bun skips the later hooks, including the progress counter's hook. Bun 1.5.0 still
 * does this. So after any failure, the counts are used only as far as the printed results confirm them.
 */
function countRunningTests(
  { started, ended }: NonNullable<ProgressCounts["tests"]>,
  allResults: ConsoleResult[],
): number | undefined {
  const ran = allResults.filter(({ status, label }) => (status === "passed" || status === "failed") && !isHook(label));
  const attempts = sum(ran, ({ label }) => Number(REPETITION.exec(label)?.[2] ?? 1));
  const haveAllPassed = (results: ConsoleResult[]): boolean => results.every(({ status }) => status === "passed");
  // A test that has ended but has no result may be stuck in `onTestFinished`, which runs after the counter's
  // `afterEach`. But a test that skips itself leaves the same counts, so every result must be a pass.
  if (started === ended && started > attempts)
    return started === attempts + 1 && haveAllPassed(allResults) ? 1 : undefined;
  if (started === ended || (attempts === ran.length && haveAllPassed(ran))) return started - ended;
  return started >= attempts ? Math.min(started - ended, started - attempts) : undefined;
}

export function takeProgressSnapshot(
  console: ConsoleRecord,
  counts: ProgressCounts | undefined,
  quietMs: number,
): ProgressSnapshot {
  const { files, lastFile: file, endsWithSummary } = console;
  const results = [...(files.get(file ?? "")?.results ?? [])];
  const allResults = [...files.values()].flatMap((fileRecord) => fileRecord.results);
  const running = counts?.tests && countRunningTests(counts.tests, allResults);
  const phases: [Hang["phase"], unknown][] = [
    ["preloads", counts?.isInPreloads],
    ["test", running],
    ["after-tests", endsWithSummary && running === 0],
    [results.length > 0 ? "between-tests" : "before-tests", running === 0],
  ];
  return {
    phase: phases.find(([, applies]) => applies)?.[0] ?? "unknown",
    file,
    results,
    running: running ?? 0,
    mayBeInPreloads: counts ? counts.isInPreloads : files.size === 1 && allResults.length === 0,
    quietMs,
  };
}
