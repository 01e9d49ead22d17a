import type { Log } from "../../support/log.ts";

export type Stopwatch = {
  elapsedMs(): number;
  restart(): void;
  /** Stops the time until what it gives is called. */
  hold(): () => void;
  stop(): void;
};

const TICK_MS = 200;

/** Counts the time in which tests are free to get on: none while the log's reader holds them back, or this process stands still. */
export function startStopwatch(log: Pick<Log, "writingMs">, onTick: () => void): Stopwatch {
  const now = (): number => process.uptime() * 1000 - log.writingMs();
  let last = now();
  let elapsed = 0;
  let holds = 0;

  function advance(): number {
    const before = last;
    last = now();
    if (holds === 0) elapsed += Math.min(last - before, 2 * TICK_MS);
    return elapsed;
  }

  const timer = setInterval(onTick, TICK_MS);
  return {
    elapsedMs: advance,
    restart(): void {
      advance();
      elapsed = 0;
    },
    hold(): () => void {
      advance();
      holds++;
      return () => {
        advance();
        holds--;
      };
    },
    stop: () => clearInterval(timer),
  };
}
