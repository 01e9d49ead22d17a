// Implements the step's end of the socket to one shim. The step asks the shim to start Bun, and reads Bun's output
// itself.

import { EventEmitter, once } from "node:events";
import type { Socket } from "node:net";
import { raceWithAbort } from "../../../support/abort.ts";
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

/** Describes the command that started the shim. */
export type RunningCommand = {
  pipes: Pipes;
  /** Returns true if no other call is running, so that a log group would contain only the lines of this call. */
  isAlone(): boolean;
  /** Receives each text just before the shim prints it. */
  onPrint(text: string): void;
};

export type Connection = {
  callMessage: CallMessage;
  /** This log is printed by the shim, so the script can pipe, prefix or capture it like Bun's own output. */
  runLog: RunLog;
  launch: Launcher;
  /** Tells the shim to run the call unchanged, without reporting it. */
  pass(): undefined;
  /** Tells the shim to exit with this code. */
  end(code: number): void;
};

/** Creates a log that collects text until `take` is called. */
function createBufferedLog({ env, log }: Host, { isAlone }: RunningCommand): RunLog & { take(): string } {
  const texts: string[] = [];
  let isGroupOpen = false;
  const endGroup = (): void => {
    if (isGroupOpen) texts.push("::endgroup::\n");
    isGroupOpen = false;
  };
  return {
    writeChildOutput: (block) => void texts.push(log.sanitize(block)),
    startGroup(title: string): void {
      endGroup();
      isGroupOpen = env.GITHUB_ACTIONS === "true" && isAlone();
      texts.push(`${isGroupOpen ? "::group::" : ""}${escapeWorkflowCommands(title)}\n`);
    },
    endGroup,
    take: () => texts.splice(0).join(""),
  };
}

/** Returns undefined if the shim disconnected before it sent its call. */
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
  const waitForMessage = <T extends MessageFromShim>(kind: T["kind"]): Promise<T | undefined> =>
    Promise.race([closed, once(inbox, kind).then(([message]) => message)]);
  const callMessage = await waitForMessage<CallMessage>("call");
  if (!callMessage) return undefined;

  const runLog = createBufferedLog(host, command);
  const print = (text: string, stdout: boolean): void => {
    command.onPrint(text);
    if (text) send({ kind: "print", text, stdout });
  };
  /** Stops a stalled Bun and the processes that it started. The script itself keeps running. */
  async function stop(
    startedMessage: Promise<StartedMessage | undefined>,
    exitMessage: Promise<ExitMessage | undefined>,
  ): Promise<ExitMessage | undefined> {
    const pid = (await startedMessage)?.pid;
    const kill = pid === undefined ? undefined : await stopProcessTree(pid, "SIGTERM", false);
    const killTimer = setTimeout(send, 2 * STOP_GRACE_MS, { kind: "kill" });
    const exit = await exitMessage;
    clearTimeout(killTimer);
    await kill?.();
    return exit;
  }

  const launch: Launcher = async (start, onOutput, { stalled, pauseClock }) => {
    const startTime = performance.now();
    const openReader = (onBlock: (block: string) => void): Promise<OutputReader> =>
      readOutput(command.pipes, {
        onOutput: onBlock,
        onError: () => socket.destroy(),
        destination: socket,
        onPause: pauseClock,
      });
    const onStdout = (block: string): void => {
      onOutput(block, true);
      print(host.log.sanitize(block), true);
    };
    const readers = callMessage.hasSeparateStreams ? [await openReader(onStdout)] : [];
    const [stdoutReader] = readers;
    const onResults = (block: string): void => {
      // Read stdout first, so that what a test printed appears before the test's result.
      stdoutReader?.catchUp();
      onOutput(block);
      print(runLog.take(), false);
    };
    readers.push(await openReader(onResults));
    send({ kind: "start", ...start, pipes: readers.map(({ address }) => address) });
    const [startedMessage, exitMessage] = [
      waitForMessage<StartedMessage>("started"),
      waitForMessage<ExitMessage>("exit"),
    ];
    await raceWithAbort(stalled, exitMessage, () => undefined);
    const hasStalled = stalled.aborted;
    const exit = await (hasStalled ? stop(startedMessage, exitMessage) : exitMessage);
    // If the shim has gone, Bun may still be running and keeping the pipes open, so do not wait for them to close.
    await Promise.all(readers.map(({ finish }) => (exit ? finish() : finish(0))));
    const abandoned = { code: 1, signal: null, ms: performance.now() - startTime, abandoned: true };
    return {
      ...(exit ? { ...exit, code: toExitCode(exit) } : abandoned),
      cancelled: host.cancelled.aborted,
      stalled: hasStalled,
    };
  };
  const end = (code: number): void => {
    print(runLog.take(), false);
    send({ kind: "end", code });
  };
  return { callMessage, runLog, launch, end, pass: () => void socket.end(encodeMessage({ kind: "pass" })) };
}
