import type { ConsoleRecord } from "./console/read-console.ts";
import type { Junit } from "./read-junit.ts";

export type Exit = {
  code: number;
  signal: string | null;
  cancelled: boolean;
  ms: number;
  /** A command sent Bun a signal. */
  interrupted?: boolean;
  /** A command ended, or killed our stand-in, without waiting for Bun. */
  abandoned?: boolean;
  /** `stall-timeout` ended it. */
  stalled?: boolean;
};

/** The three accounts of a run. `junit` is null when Bun was not asked for the report. */
export type RawOutput = {
  console: ConsoleRecord;
  junit: Junit | null;
  exit: Exit;
  /** stdout came apart from stderr. */
  hadSeparateStreams?: boolean;
  /** The console is a command's, in which other output may be mixed, and the exit was not seen. */
  fromOutput?: { isAlone: boolean };
};

export function wasStopped({ cancelled, interrupted, abandoned, stalled }: Exit): boolean {
  return cancelled || interrupted === true || abandoned === true || stalled === true;
}
