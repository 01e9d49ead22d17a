// Two preloads, one before the project's and one after, that count what has begun and what has ended. Bun's output does
// not tell a test that hangs from a hook or an import that does.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableOf } from "../../support/tables.ts";
import type { Invocation } from "./invocation.ts";
import { withLastPreload, writePreload } from "./preloads.ts";
import { hasQuirk } from "./quirks.ts";

/** `tests` counts each attempt, and is absent where it cannot be known. */
export type Reading = { isInPreloads: boolean; tests?: { begun: number; ended: number } };

/** Undefined until Bun has come to the preloads, and where it cannot count. */
export type Probe = () => Reading | undefined;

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
function withKnownSeed(invocation: Invocation): Invocation {
  const { args, config, reporting } = invocation;
  const { randomize = args.rest.includes("--randomize"), seed: given = args.seed } = tableOf(config?.test);
  if (!randomize || given !== undefined) return invocation;
  const seed = Math.floor(Math.random() * 2 ** 32);
  const words = [`--seed=${seed}`, ...(reporting.words ?? args.rest)];
  return { ...invocation, args: { ...args, seed }, reporting: { ...reporting, words } };
}

export function withProbe(planned: Invocation): Invocation {
  const countsTests = !hasQuirk(planned.bun.version, "hooksTakeNoTimeOut");
  const invocation = countsTests ? withKnownSeed(planned) : planned;
  const { args, reporting } = invocation;
  const side = (hook: string): { preload: string; counts: string } => {
    const counts = join(reporting.scratch, `${hook}.counts`);
    writeFileSync(counts, Buffer.alloc(8));
    return { counts, preload: writePreload(reporting.scratch, hook, counting(counts, countsTests ? hook : undefined)) };
  };
  const [first, last] = [side("beforeEach"), side("afterEach")];
  return {
    ...invocation,
    reporting: {
      ...reporting,
      preloads: [...reporting.preloads, first.preload],
      words: withLastPreload(reporting.words ?? args.rest, last.preload),
    },
    probe() {
      const [before, after] = [countsIn(first.counts), countsIn(last.counts)];
      // The project's preloads have mocked what the last one counts with.
      if (before.tests > 0 && after.loads === 0) return undefined;
      const tests = countsTests ? { begun: before.tests, ended: after.tests } : undefined;
      return before.loads > 0 ? { isInPreloads: before.loads > after.loads, tests } : undefined;
    },
  };
}
