import type { TestCase, TestName } from "../types.ts";

/** Stands for an unhandled error or a failure to load, which has no test name. */
export const ERROR_IN_FILE = "(unhandled error)";

export function getTestKey({ file, name }: TestName): string {
  return `${file}\n${name}`;
}

/** The name under which Bun lists a file whose `--parallel` worker died. */
export const WORKER_CRASHED = "(worker crashed)";

/** Bun lists such files as failed tests: the one that a worker died in, and those that it then gave up. */
export function getWorkerCrashKind({ name, failure }: TestCase): "crash" | "unfinished" | undefined {
  if (!failure || (name !== WORKER_CRASHED && name !== "(aborted)")) return undefined;
  return /^Aborted\b/.test(failure.message) ? "unfinished" : "crash";
}

/** A `beforeAll` or `afterAll` that failed, which Bun lists as a test. */
export function isHook(name: string): boolean {
  return name.endsWith("(unnamed)");
}
