import { formatInternalError } from "./errors.ts";
import { escapeWorkflowCommands } from "./log.ts";
import { stopChildProcesses } from "./process-tree.ts";

/**
 * Runs an entry point to its exit code. Neither a signal nor a stray exception ends the process: each
 * becomes the reason of `cancelled`, so that Bun is stopped and what is known is reported.
 */
export async function runMain(main: (cancelled: AbortSignal) => Promise<number>): Promise<void> {
  const cancel = new AbortController();
  let hasCrashed = false;
  const handleInternalError = (error: unknown): void => {
    hasCrashed = true;
    process.stdout.write(escapeWorkflowCommands(`${formatInternalError(error)}\n`));
    cancel.abort(error instanceof Error ? error : new Error(String(error)));
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => cancel.abort(signal));
  process.on("uncaughtException", handleInternalError);
  // A log that nobody reads any more (`| head`) must not cost the other destinations.
  process.stdout.on("error", () => {});
  process.exitCode = 1;
  const code = await main(cancel.signal).catch(handleInternalError);
  if (cancel.signal.aborted) await stopChildProcesses();
  process.exitCode = code || Number(hasCrashed);
  // An abandoned download or git process would keep us alive; exiting before the log has drained would cut it.
  process.stdout.write("", () => process.exit());
}
