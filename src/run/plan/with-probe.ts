// Two preloads, one before the project's and one after, that count what has begun and what has ended. Bun's output does
// not tell a test that hangs from a hook or an import that does.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asTable } from "../../support/tables.ts";
import type { RunPlan } from "./invocation.ts";
import { appendPreload, writePreload } from "./preloads.ts";
import { hasQuirk } from "./quirks.ts";

/** `tests` counts each attempt, and is absent where it cannot be known. */
export type ProgressCounts = { isInPreloads: boolean; tests?: { begun: number; ended: number } };

/** Undefined until Bun has come to the preloads, and where it cannot count. */
export type ProgressCounter = () => ProgressCounts | undefined;

/** The counts are in a file, which outlasts both a kill and `--isolate`. Windows cannot map one. A hook's time-out of 0 is none. */
function counting(path: string, hook: string | undefined): string {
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

function countsIn(path: string): { loads: number; tests: number } {
  try {
    const bytes = readFileSync(path);
    return { loads: bytes.readUInt32LE(0), tests: bytes.readUInt32LE(4) };
  } catch {
    // A test may empty the temporary folder.
    return { loads: 0, tests: 0 };
  }
}

/** Bun tells its seed only at the end, and without that the order of a stuck run is lost. */
function withKnownSeed(runPlan: RunPlan): RunPlan {
  const { args, config, reporting } = runPlan;
  const { randomize = args.rest.includes("--randomize"), seed: given = args.seed } = asTable(config?.test);
  if (!randomize || given !== undefined) return runPlan;
  const seed = Math.floor(Math.random() * 2 ** 32);
  const argv = [`--seed=${seed}`, ...(reporting.argv ?? args.rest)];
  return { ...runPlan, args: { ...args, seed }, reporting: { ...reporting, argv } };
}

export function addProgressCounter(planned: RunPlan): RunPlan {
  const countsTests = !hasQuirk(planned.bun.version, "hooksTakeNoTimeOut");
  const runPlan = countsTests ? withKnownSeed(planned) : planned;
  const { args, reporting } = runPlan;
  const side = (hook: string): { preload: string; counts: string } => {
    const counts = join(reporting.temporaryFolder, `${hook}.counts`);
    writeFileSync(counts, Buffer.alloc(8));
    return {
      counts,
      preload: writePreload(reporting.temporaryFolder, hook, counting(counts, countsTests ? hook : undefined)),
    };
  };
  const [first, last] = [side("beforeEach"), side("afterEach")];
  return {
    ...runPlan,
    reporting: {
      ...reporting,
      preloads: [...reporting.preloads, first.preload],
      argv: appendPreload(reporting.argv ?? args.rest, last.preload),
    },
    progressCounter() {
      const [before, after] = [countsIn(first.counts), countsIn(last.counts)];
      // The project's preloads have mocked what the last one counts with.
      if (before.tests > 0 && after.loads === 0) return undefined;
      const tests = countsTests ? { begun: before.tests, ended: after.tests } : undefined;
      return before.loads > 0 ? { isInPreloads: before.loads > after.loads, tests } : undefined;
    },
  };
}
