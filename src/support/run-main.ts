import { formatInternalError } from "./errors.ts";
import { escapeWorkflowCommands } from "./log.ts";
import { stopChildProcesses } from "./process-tree.ts";

/**
 * Runs an entry point, and exits with the code that it returns. A signal or an uncaught exception does not end the
 * process. It aborts `cancelled` instead, so that the action can stop Bun and report the results so far.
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
  // If nothing reads the log any more, as after `| head`, the report must still reach its other destinations.
  process.stdout.on("error", () => {});
  process.exitCode = 1;
  const code = await main(cancel.signal).catch(handleInternalError);
  if (cancel.signal.aborted) await stopChildProcesses();
  process.exitCode = code || Number(hasCrashed);
  // The exit is explicit, because an abandoned download or git process would keep this process alive. It waits for the
  // pending writes, so that the end of the log is not lost.
  process.stdout.write("", () => process.exit());
}
