// What the stand-in `bun` and the action say to each other: one JSON value on each line of a local socket.

import type { Socket } from "node:net";
import { createLineBuffer, linesOf } from "../../../support/text/lines.ts";

export type FromShim =
  | { kind: "call"; bun: string; pid: number; cwd: string; words: string[]; env: NodeJS.ProcessEnv }
  /** `stdout` when the script has sent that stream elsewhere. Otherwise both streams are in one. */
  | { kind: "output"; block: string; stdout: boolean }
  | { kind: "exit"; code: number; signal: string | null; ms: number; interrupted: boolean };

export type Announced = Extract<FromShim, { kind: "call" }>;

export type ToShim =
  | { kind: "start"; args: string[]; cwd: string; env: NodeJS.ProcessEnv }
  /** The call is not for us to report: start it as it was given. */
  | { kind: "pass" }
  /** Text for the script to see. One answers each block of output, so that neither side runs ahead. */
  | { kind: "print"; text: string; stdout: boolean }
  | { kind: "end"; code: number };

export function send(socket: Socket, message: FromShim | ToShim): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

export function onMessages<T>(socket: Socket, handle: (message: T) => void): void {
  const lines = createLineBuffer((block) => {
    for (const line of linesOf(block)) handle(JSON.parse(line));
  }, Number.POSITIVE_INFINITY);
  socket.setEncoding("utf8").on("data", lines.write);
}

/** Node would obey the script's NODE_OPTIONS, so they come under this name. */
export const KEPT_NODE_OPTIONS = "BUN_TEST_ACTION_NODE_OPTIONS";
/** After one of these, `test` is the flag's value. */
export const TAKE_A_VALUE = ["-e", "--eval", "-p", "--print", "-F", "--filter", "--cwd"];

export type ShimSettings = { address: string; folder: string };
