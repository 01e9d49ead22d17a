import { WORKER_CRASHED } from "../../report/runs/test-keys.ts";
import { type ConsoleRecord, type ConsoleResult, ENDED_AFTER_CRASH } from "../console/read-console.ts";
import { type Evidence, wasCutShort } from "../evidence.ts";

function isStoppedWorker({ label, hint = "" }: ConsoleResult): boolean {
  return label === WORKER_CRASHED && /SIG(?:INT|TERM|HUP|KILL)|^aborted/.test(hint);
}

/**
 * When `--parallel` is interrupted, Bun's report lists each file that did not finish as failed, and the console may
 * take a worker that got the signal first for one that crashed. Neither says anything of the tests.
 */
export function withoutInterruption(evidence: Evidence): Evidence {
  const { console, exit } = evidence;
  if (!wasCutShort(exit)) return evidence;
  const all = [...console.files.values()];
  if (console.endsWithTally && !all.some(({ results }) => results.some(isStoppedWorker))) return evidence;
  const files = [...console.files].map(
    ([path, file]) => [path, { ...file, results: file.results.filter((one) => !isStoppedWorker(one)) }] as const,
  );
  return { ...evidence, junit: null, console: { ...console, files: new Map(files), endsWithTally: false } };
}

/** The files whose workers got a signal before `--parallel` itself did. */
export function stoppedWorkers({ files }: ConsoleRecord): string[] {
  const hadBegun = ({ hint = "" }: ConsoleResult): boolean =>
    !hint.startsWith("aborted") || hint.startsWith(ENDED_AFTER_CRASH);
  const wasRunning = (result: ConsoleResult): boolean => isStoppedWorker(result) && hadBegun(result);
  return [...files].flatMap(([path, { results }]) => (results.some(wasRunning) ? [path] : []));
}
