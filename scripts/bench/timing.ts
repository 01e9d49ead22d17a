// Times processes and formats tables for the benchmark.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../tools.js";

export const ACTION = join(ROOT, "dist/action.js");

/** Returns the milliseconds until the process ends. Its output is read through pipes, as on a runner, and discarded. */
export function timeProcess(
  command: string,
  args: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  expectedCode: number,
): Promise<number> {
  const started = performance.now();
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  child.stdout.resume();
  child.stderr.resume();
  return new Promise((resolve, reject) =>
    child.on("close", (code) =>
      code === expectedCode ? resolve(performance.now() - started) : reject(new Error(`${command} exited ${code}`)),
    ),
  );
}

export function getMedian(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function formatTableHeader(...headings: string[]): string {
  return `\n| ${headings.join(" | ")} |\n|${" --: |".repeat(headings.length)}`;
}
