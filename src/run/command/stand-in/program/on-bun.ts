// Bun has `node:net` and `node:child_process` too, but loading them takes it as long as the rest of its start.

import { closeSync, constants, openSync } from "node:fs";
import type { Started } from "../../../process/start-process.ts";
import type { Runtime } from "./runtime.ts";

type Socket = { write(bytes: Uint8Array): number };
type Handlers = { data(socket: Socket, bytes: Uint8Array): void; drain(socket: Socket): void; close(): void };
type Child = Omit<Started, "ended"> & {
  exited: Promise<number>;
  exitCode: number | null;
  signalCode: NodeJS.Signals | null;
};
declare const Bun: {
  connect(options: { unix: string; socket: Handlers }): Promise<Socket>;
  spawn(command: string[], options: object): Child;
};

export const bunRuntime: Runtime = {
  async connect(unix, onText, close) {
    const decoder = new TextDecoder();
    // Bun's socket keeps nothing that it cannot send at once.
    let unsent = Buffer.alloc(0);
    const drain = (socket: Socket): void => {
      unsent = unsent.subarray(Math.max(0, socket.write(unsent)));
    };
    const data: Handlers["data"] = (_socket, bytes) => onText(decoder.decode(bytes, { stream: true }));
    const socket = await Bun.connect({ unix, socket: { data, drain, close } });
    return (text) => {
      unsent = Buffer.concat([unsent, Buffer.from(text)]);
      drain(socket);
    };
  },
  async start({ command, args, cwd, env, pipes }) {
    const ends = pipes.map((fifo) => openSync(fifo, constants.O_WRONLY));
    const [out = "inherit", errors = out] = ends;
    const child = Bun.spawn([command, ...args], { cwd, env, stdio: ["inherit", out, errors] });
    for (const end of ends) closeSync(end);
    const ended = child.exited.then(() => ({ status: child.exitCode, signal: child.signalCode }));
    return { pid: child.pid, kill: (signal) => child.kill(signal), ended };
  },
};
