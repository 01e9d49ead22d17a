// Starts a process that writes into output pipes, for the step and for a stand-in on Node.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync, statSync } from "node:fs";
import { connect, type Socket } from "node:net";

export type Start = {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The addresses of one pipe for both streams, or of one each for stdout and stderr. With none, it shares ours. */
  pipes: string[];
};

export type ProcessEnd = { status: number | null; signal: NodeJS.Signals | null };

/** If it could not be started, there is no `pid` and `ended` rejects. */
export type Started = { pid: number | undefined; kill(signal: NodeJS.Signals): void; ended: Promise<ProcessEnd> };

async function openWriteEnd(address: string): Promise<number | Socket> {
  // Opened as a file, the handle is synchronous, which is what programs on Windows expect of their output.
  if (process.platform === "win32") return openSync(address, "r+");
  if (statSync(address).isFIFO()) return openSync(address, constants.O_WRONLY);
  // `spawn` makes a socket blocking for the child.
  const socket = connect(address);
  await once(socket, "connect");
  return socket;
}

/** With `apart`, the process reads no input and leads a process group, so that one signal reaches all that it starts. */
export async function startProcess({ command, args, cwd, env, pipes }: Start, inOwnGroup: boolean): Promise<Started> {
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
