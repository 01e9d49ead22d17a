import { spawn } from "node:child_process";
import { basename } from "node:path";
import type { Exit } from "../../results/evidence.ts";
import { pauseWhileLogIsFull } from "../../support/log.ts";
import { Problem } from "../../support/problem.ts";
import { exitCodeOf } from "../../support/process/exit-code.ts";
import { captureTree } from "../../support/process/process-tree.ts";
import { quoted } from "../../support/text/words.ts";
import { openOutputPipe } from "./output-pipe.ts";
import { readOutput } from "./read-output.ts";

export type Launch = {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  cancelled: AbortSignal;
  temporaryDirectory: string;
  /** Whole lines of stdout and stderr, in the order they were written. */
  onOutput(block: string): void;
};

/** The runner allows 7.5 seconds after SIGINT, and the report must be written in that time too. */
const STOP_GRACE_MS = 1500;

/** Runs a process to its end, handing over its output in whole lines as it comes. */
export async function runProcess(launch: Launch): Promise<Exit> {
  const { command, args, cwd, env, cancelled } = launch;
  const pipe = await openOutputPipe(launch.temporaryDirectory);
  const started = performance.now();
  // Its own process group, so that one signal reaches all that the tests started.
  const child = spawn(command, args, {
    cwd,
    env,
    stdio: ["ignore", pipe.writeEnd, pipe.writeEnd],
    detached: process.platform !== "win32",
  });
  pipe.release();
  let killing: NodeJS.Timeout | undefined;
  let signalTree: ((signal: NodeJS.Signals) => void) | undefined;

  function stop(): void {
    if (child.pid === undefined || signalTree) return;
    signalTree = captureTree(child.pid);
    signalTree(cancelled.reason === "SIGINT" ? "SIGINT" : "SIGTERM");
    killing = setTimeout(() => signalTree?.("SIGKILL"), STOP_GRACE_MS);
  }

  return new Promise<Exit>((resolve, reject) => {
    const onError = (error: unknown): void => {
      stop();
      reject(error);
    };
    const reading = readOutput(pipe, { onOutput: launch.onOutput, holdBack: pauseWhileLogIsFull, onError });

    function finish(exit: Omit<Exit, "cancelled">): Exit {
      cancelled.removeEventListener("abort", stop);
      clearTimeout(killing);
      signalTree?.("SIGKILL");
      return { ...exit, cancelled: cancelled.aborted };
    }

    child.on("error", (error) =>
      reject(new Problem(`${quoted(basename(command))} could not be started: ${error.message}.`)),
    );
    child.on("exit", (status, signal) => {
      const exit = { code: exitCodeOf(status, signal), signal, ms: performance.now() - started };
      if (signal) stop();
      reading
        .finish()
        .then(() => finish(exit))
        .then(resolve, reject);
    });
    if (cancelled.aborted) stop();
    cancelled.addEventListener("abort", stop);
  });
}
