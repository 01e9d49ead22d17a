// Starts a process that writes into output pipes. The step uses this, and so does the shim when it runs on Node.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync, statSync } from "node:fs";
import { connect, type Socket } from "node:net";

export type StartOptions = {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  /**
   * These are pipe addresses. With one address, stdout and stderr share that pipe. With two, the first is for stdout
   * and the second is for stderr. With none, the child inherits the streams of this process.
   */
  pipes: string[];
};

export type ProcessEnd = { status: number | null; signal: NodeJS.Signals | null };

/** If the process could not be started, `pid` is undefined and `ended` rejects. */
export type StartedProcess = {
  pid: number | undefined;
  kill(signal: NodeJS.Signals): void;
  ended: Promise<ProcessEnd>;
};

async function openWriteEnd(address: string): Promise<number | Socket> {
  // Opening the pipe as a file makes the handle synchronous, which programs on Windows expect of their output.
  if (process.platform === "win32") return openSync(address, "r+");
  if (statSync(address).isFIFO()) return openSync(address, constants.O_WRONLY);
  // `spawn` puts the socket into blocking mode for the child.
  const socket = connect(address);
  await once(socket, "connect");
  return socket;
}

/**
 * Starts a process. If `inOwnGroup` is true, the process gets no standard input and leads a new process group (except
 * on Windows), so that one signal reaches every process that it starts.
 */
export async function startProcess(
  { command, args, cwd, env, pipes }: StartOptions,
  inOwnGroup: boolean,
): Promise<StartedProcess> {
  const writeEnds = await Promise.all(pipes.map(openWriteEnd));
  const [stdout = "inherit", stderr = stdout] = writeEnds;
  try {
    const detached = inOwnGroup && process.platform !== "win32";
    const child = spawn(command, args, {
      cwd,
      env,
      detached,
      stdio: [inOwnGroup ? "ignore" : "inherit", stdout, stderr],
    });
    const ended = once(child, "exit").then(([status, signal]) => ({ status, signal }));
    return { pid: child.pid, kill: (signal) => child.kill(signal), ended };
  } finally {
    for (const writeEnd of writeEnds) typeof writeEnd === "number" ? closeSync(writeEnd) : writeEnd.destroy();
  }
}
