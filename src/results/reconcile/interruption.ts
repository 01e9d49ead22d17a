import { WORKER_CRASHED } from "../../report/runs/test-keys.ts";
import { type ConsoleRecord, type ConsoleResult, ENDED_AFTER_CRASH } from "../console/read-console.ts";
import { type RawOutput, wasStopped } from "../evidence.ts";

function isStoppedWorker({ label, hint = "" }: ConsoleResult): boolean {
  return label === WORKER_CRASHED && /SIG(?:INT|TERM|HUP|KILL)|^aborted/.test(hint);
}

/**
 * When `--parallel` is interrupted, Bun's report lists each file that did not finish as failed, and the console may
 * take a worker that got the signal first for one that crashed. Neither says anything of the tests.
 */
export function dropInterruptedFiles(rawOutput: RawOutput): RawOutput {
  const { console, exit } = rawOutput;
  if (!wasStopped(exit)) return rawOutput;
  const all = [...console.files.values()];
  if (console.endsWithSummary && !all.some(({ results }) => results.some(isStoppedWorker))) return rawOutput;
  const files = [...console.files].map(
    ([path, file]) => [path, { ...file, results: file.results.filter((one) => !isStoppedWorker(one)) }] as const,
  );
  return { ...rawOutput, junit: null, console: { ...console, files: new Map(files), endsWithSummary: false } };
}

/** The files whose workers got a signal before `--parallel` itself did. */
export function listStoppedWorkers({ files }: ConsoleRecord): string[] {
  const hadBegun = ({ hint = "" }: ConsoleResult): boolean =>
    !hint.startsWith("aborted") || hint.startsWith(ENDED_AFTER_CRASH);
  const wasRunning = (result: ConsoleResult): boolean => isStoppedWorker(result) && hadBegun(result);
  return [...files].flatMap(([path, { results }]) => (results.some(wasRunning) ? [path] : []));
}
