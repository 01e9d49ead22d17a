// Two preloads, one before the project's and one after, that count what has begun and what has ended. Bun's output does
// not tell a test that hangs from a hook or an import that does.
// How far a run had got at one time, by its console and the probe.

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

/** The counts are in a file, which outlasts both a kill and `--isolate`. Windows cannot map one. A hook's time-out of 0 is none. */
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
    // A test may empty the temporary folder.
    return { loads: 0, tests: 0 };
  }
}

/** Bun tells its seed only at the end, and without that the order of a stuck run is lost. */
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
      // The project's preloads have mocked what the last one counts with.
      if (before.tests > 0 && after.loads === 0) return undefined;
      const tests = countsTests ? { started: before.tests, ended: after.tests } : undefined;
      return before.loads > 0 ? { isInPreloads: before.loads > after.loads, tests } : undefined;
    },
  };
}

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
function countRunningTests(
  { started, ended }: NonNullable<ProgressCounts["tests"]>,
  allResults: ConsoleResult[],
): number | undefined {
  const ran = allResults.filter(({ status, label }) => (status === "passed" || status === "failed") && !isHook(label));
  const attempts = sum(ran, ({ label }) => Number(REPETITION.exec(label)?.[2] ?? 1));
  const haveAllPassed = (results: ConsoleResult[]): boolean => results.every(({ status }) => status === "passed");
  // `onTestFinished` comes after the probe's `afterEach`. But a test that skips itself has begun too.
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
