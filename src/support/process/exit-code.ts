import { constants } from "node:os";

/** As a shell gives it: 128 + n for a signal. */
export function exitCodeOf(status: number | null, signal: NodeJS.Signals | null): number {
  return signal ? 128 + constants.signals[signal] : (status ?? 1);
}
