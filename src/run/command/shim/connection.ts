// The step's end of the socket to one stand-in: it has Bun started there, and reads its output here.

import { EventEmitter, once } from "node:events";
import type { Socket } from "node:net";
import { unlessAborted } from "../../../support/abort.ts";
import type { Host } from "../../../support/host.ts";
import { escapeWorkflowCommands } from "../../../support/log.ts";
import type { Launcher } from "../../execute.ts";
import type { RunLog } from "../../live-log.ts";
import type { Pipes } from "../../process/output-pipe.ts";
import { type OutputReader, readOutput } from "../../process/read-output.ts";
import { STOP_GRACE_MS, stopProcessTree, toExitCode } from "../../process/run-process.ts";
import {
  type CallMessage,
  createMessageDecoder,
  type ExitMessage,
  encodeMessage,
  type MessageFromShim,
  type MessageToShim,
  type StartedMessage,
} from "./messages.ts";

/** The command that the stand-in is part of. */
export type RunningCommand = {
  pipes: Pipes;
  /** No other call is running, so that a group of the log would hold only this one's lines. */
  isAlone(): boolean;
  /** Gets what the script is about to be given. */
  onPrint(text: string): void;
};

export type Connection = {
  announced: CallMessage;
  /** What we would show goes to the script, which may pipe, prefix or keep it as it would Bun's own output. */
  runLog: RunLog;
  launch: Launcher;
  /** The stand-in runs the call as it was given, without us. */
  pass(): undefined;
  /** The stand-in exits with this code. */
  end(code: number): void;
};

/** Gathers text until it is taken. */
function screenOf({ env, log }: Host, { isAlone }: RunningCommand): RunLog & { take(): string } {
  const texts: string[] = [];
  let grouped = false;
  const endGroup = (): void => {
    if (grouped) texts.push("::endgroup::\n");
    grouped = false;
  };
  return {
    writeChildOutput: (block) => void texts.push(log.sanitize(block)),
    startGroup(title: string): void {
      endGroup();
      grouped = env.GITHUB_ACTIONS === "true" && isAlone();
      texts.push(`${grouped ? "::group::" : ""}${escapeWorkflowCommands(title)}\n`);
    },
    endGroup,
    take: () => texts.splice(0).join(""),
  };
}

/** Undefined if the stand-in went away before it named a call. */
export async function connectToShim(
  socket: Socket,
  host: Host,
  command: RunningCommand,
): Promise<Connection | undefined> {
  const closed = new Promise<undefined>((done) => socket.on("error", () => {}).on("close", () => done(undefined)));
  const inbox = new EventEmitter();
  const receive = createMessageDecoder<MessageFromShim>((message) => inbox.emit(message.kind, message));
  socket.setEncoding("utf8").on("data", receive);
  const send = (message: MessageToShim): void => void (socket.writable && socket.write(encodeMessage(message)));
  const next = <T extends MessageFromShim>(kind: T["kind"]): Promise<T | undefined> =>
    Promise.race([closed, once(inbox, kind).then(([message]) => message)]);
  const announced = await next<CallMessage>("call");
  if (!announced) return undefined;

  const runLog = screenOf(host, command);
  const print = (text: string, stdout: boolean): void => {
    command.onPrint(text);
    if (text) send({ kind: "print", text, stdout });
  };
  /** Ends a Bun that has stalled, and what it started, and leaves the script to go on as it will. */
  async function stop(
    begun: Promise<StartedMessage | undefined>,
    ended: Promise<ExitMessage | undefined>,
  ): Promise<ExitMessage | undefined> {
    const pid = (await begun)?.pid;
    const kill = pid === undefined ? undefined : await stopProcessTree(pid, "SIGTERM", false);
    const lastResort = setTimeout(send, 2 * STOP_GRACE_MS, { kind: "kill" });
    const told = await ended;
    clearTimeout(lastResort);
    await kill?.();
    return told;
  }

  const launch: Launcher = async (start, onOutput, { stalled, pauseClock }) => {
    const started = performance.now();
    const read = (onBlock: (block: string) => void): Promise<OutputReader> =>
      readOutput(command.pipes, {
        onOutput: onBlock,
        onError: () => socket.destroy(),
        destination: socket,
        onHeld: pauseClock,
      });
    const readAside = (block: string): void => {
      onOutput(block, true);
      print(host.log.sanitize(block), true);
    };
    const readers = announced.hasSeparateStreams ? [await read(readAside)] : [];
    const [aside] = readers;
    const readResults = (block: string): void => {
      // What a test printed goes before its result.
      aside?.catchUp();
      onOutput(block);
      print(runLog.take(), false);
    };
    readers.push(await read(readResults));
    send({ kind: "start", ...start, pipes: readers.map(({ address }) => address) });
    const [begun, ended] = [next<StartedMessage>("started"), next<ExitMessage>("exit")];
    await unlessAborted(stalled, ended, () => undefined);
    const hasStalled = stalled.aborted;
    const told = await (hasStalled ? stop(begun, ended) : ended);
    // A Bun that nothing waits for any more may still hold its pipes.
    await Promise.all(readers.map(({ finish }) => (told ? finish() : finish(0))));
    const abandoned = { code: 1, signal: null, ms: performance.now() - started, abandoned: true };
    return {
      ...(told ? { ...told, code: toExitCode(told) } : abandoned),
      cancelled: host.cancelled.aborted,
      stalled: hasStalled,
    };
  };
  const end = (code: number): void => {
    print(runLog.take(), false);
    send({ kind: "end", code });
  };
  return { announced, runLog, launch, end, pass: () => void socket.end(encodeMessage({ kind: "pass" })) };
}
