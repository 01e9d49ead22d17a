import type { ConsoleRecord } from "./console.ts";
import type { Junit } from "./junit.ts";
/** `abandoned` when a command ended, or killed our stand-in, without waiting for Bun. */
export type Exit = { code: number; signal: string | null; cancelled: boolean; ms: number; abandoned?: boolean };

/** The three accounts of a run. `junit` is null when Bun was not asked for the report. */
export type Evidence = {
  console: ConsoleRecord;
  junit: Junit | null;
  exit: Exit /** stdout came apart from stderr. */;
  wasParted?: boolean;
};
