// Notices when no test has finished for a time.

import type { ConsoleLine } from "../../results/console/lines.ts";
import type { Log } from "../../support/log.ts";
import type { ProgressCounter } from "../plan/with-probe.ts";
import type { Supervision } from "../process/run-process.ts";
import { startStopwatch } from "./stopwatch.ts";

export type Watch = Supervision & {
  saw(line: ConsoleLine): void;
  quietMs(): number;
  stop(): void;
};

export type WatchOptions = {
  /** Without it, `stalled` never fires. */
  stallSeconds?: number;
  progressCounter?: ProgressCounter;
  /** Called once for each silence of a minute. */
  onQuiet?(): void;
};

const QUIET_MS = 60_000;

export function startWatch(log: Log, { stallSeconds, progressCounter, onQuiet }: WatchOptions): Watch {
  const stall = new AbortController();
  let hasPrintedProgress = false;
  let lastSteps = 0;
  let hasTold = false;

  /** A test can print what looks like a result, and the probe knows better. */
  function hasGotOn(): boolean {
    const { begun = 0, ended = 0 } = progressCounter?.()?.tests ?? {};
    const hasMoved = begun + ended !== lastSteps || (hasPrintedProgress && begun === ended);
    [lastSteps, hasPrintedProgress] = [begun + ended, false];
    return hasMoved;
  }

  function onTick(): void {
    if (stall.signal.aborted) return;
    if (hasGotOn()) stopwatch.restart();
    const quietMs = stopwatch.elapsedMs();
    if (stallSeconds && quietMs >= stallSeconds * 1000) stall.abort();
    else if (quietMs >= QUIET_MS && !hasTold) onQuiet?.();
    hasTold = quietMs >= QUIET_MS;
  }

  const stopwatch = startStopwatch(log, onTick);
  return {
    stalled: stall.signal,
    hold: stopwatch.hold,
    saw({ kind }: ConsoleLine): void {
      // A file without tests, or with none that `-t` lets run, prints only its heading.
      hasPrintedProgress ||= kind === "result" || kind === "file";
    },
    quietMs: () => (!stall.signal.aborted && hasGotOn() ? 0 : stopwatch.elapsedMs()),
    stop: stopwatch.stop,
  };
}
