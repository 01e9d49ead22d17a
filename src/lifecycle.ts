import { defuseCommands } from "./text/commands.ts";
import { messageOf } from "./text/words.ts";

/** Runs an entry point to its exit code. SIGINT and SIGTERM do not end the process: they ask it to report. */
export async function runToExit(main: (cancelled: AbortSignal) => Promise<number>): Promise<void> {
  const cancel = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => cancel.abort(signal));
  // A log that nobody reads any more (`| head`) must not cost the other destinations.
  process.stdout.on("error", () => {});
  process.exitCode = 1;
  try {
    process.exitCode = await main(cancel.signal);
  } catch (error) {
    process.stdout.write(defuseCommands(`bun-test-action stopped on an error of its own: ${messageOf(error)}\n`));
  }
  // An abandoned download or git process would keep us alive; exiting before the log has drained would cut it.
  process.stdout.write("", () => process.exit());
}

/** Settles like `work`, or with `otherwise()` as soon as `signal` fires. */
export function unlessAborted<T>(signal: AbortSignal, work: Promise<T>, otherwise: () => T): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const giveUp = (): void => void Promise.resolve().then(otherwise).then(resolve, reject);
    if (signal.aborted) giveUp();
    signal.addEventListener("abort", giveUp, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}
