// Describes what one `bun test` process leaves behind: its console output, its JUnit report and its exit status.

import type { ConsoleRecord } from "./console/read-console.ts";
import type { Junit } from "./read-junit.ts";

export type Exit = {
  code: number;
  signal: string | null;
  cancelled: boolean;
  ms: number;
  /** This is true if the user's command sent Bun a signal. */
  interrupted?: boolean;
  /** This is true if the user's command ended, or killed the shim, without waiting for Bun. */
  abandoned?: boolean;
  /** This is true if the action stopped Bun because of `stall-timeout`. */
  stalled?: boolean;
};

export type RawOutput = {
  console: ConsoleRecord;
  /** This is null if Bun was not asked for a JUnit report. */
  junit: Junit | null;
  exit: Exit;
  /** This is true if stdout and stderr arrived separately, so the order of their lines is not exact. */
  hadSeparateStreams?: boolean;
  /**
   * This is set if the run was read from a command's output. Other output may then be mixed in, and the real exit
   * status is unknown. `isAlone` is false if the run overlapped with another `bun test` that never finished.
   */
  fromOutput?: { isAlone: boolean };
};

export function wasStopped({ cancelled, interrupted, abandoned, stalled }: Exit): boolean {
  return cancelled || interrupted === true || abandoned === true || stalled === true;
}
