// The step's end of the socket to one stand-in: it has Bun started there, and reads its output here.

import { EventEmitter, once } from "node:events";
import type { Socket } from "node:net";
import { unlessAborted } from "../../../support/abort.ts";
import type { Host } from "../../../support/host.ts";
import { defuseCommands } from "../../../support/text/commands.ts";
import type { Launcher } from "../../execute.ts";
import type { Screen } from "../../process/live-log.ts";
import type { Pipes } from "../../process/output-pipe.ts";
import { type OutputReader, readOutput } from "../../process/read-output.ts";
import { exitCodeOf, STOP_GRACE_MS, stopTree } from "../../process/run-process.ts";
import {
  type Announced,
  type Begun,
  decoder,
  type Ended,
  encode,
  type FromStandIn,
  type ToStandIn,
} from "./messages.ts";

/** The command that the stand-in is part of. */
export type ServedCommand = {
  pipes: Pipes;
  /** No other call is running, so that a group of the log would hold only this one's lines. */
  isAlone(): boolean;
  /** Gets what the script is about to be given. */
  onPrint(text: string): void;
};

export type Connection = {
  announced: Announced;
  /** What we would show goes to the script, which may pipe, prefix or keep it as it would Bun's own output. */
  screen: Screen;
  launch: Launcher;
  /** The stand-in runs the call as it was given, without us. */
  pass(): undefined;
  /** The stand-in exits with this code. */
  end(code: number): void;
};

/** Gathers text until it is taken. */
function screenOf({ env, log }: Host, { isAlone }: ServedCommand): Screen & { take(): string } {
  const texts: string[] = [];
  let grouped = false;
  const endGroup = (): void => {
    if (grouped) texts.push("::endgroup::\n");
    grouped = false;
  };
  return {
    relay: (block) => void texts.push(log.madeHarmless(block)),
    startGroup(title: string): void {
      endGroup();
      grouped = env.GITHUB_ACTIONS === "true" && isAlone();
      texts.push(`${grouped ? "::group::" : ""}${defuseCommands(title)}\n`);
    },
    endGroup,
    take: () => texts.splice(0).join(""),
  };
}

/** Undefined if the stand-in went away before it named a call. */
export async function connectTo(socket: Socket, host: Host, command: ServedCommand): Promise<Connection | undefined> {
  const closed = new Promise<undefined>((done) => socket.on("error", () => {}).on("close", () => done(undefined)));
  const inbox = new EventEmitter();
  const receive = decoder<FromStandIn>((message) => inbox.emit(message.kind, message));
  socket.setEncoding("utf8").on("data", receive);
  const send = (message: ToStandIn): void => void (socket.writable && socket.write(encode(message)));
  const next = <T extends FromStandIn>(kind: T["kind"]): Promise<T | undefined> =>
    Promise.race([closed, once(inbox, kind).then(([message]) => message)]);
  const announced = await next<Announced>("call");
  if (!announced) return undefined;

  const screen = screenOf(host, command);
  const print = (text: string, stdout: boolean): void => {
    command.onPrint(text);
    if (text) send({ kind: "print", text, stdout });
  };
  /** Ends a Bun that has stalled, and what it started, and leaves the script to go on as it will. */
  async function stop(
    begun: Promise<Begun | undefined>,
    ended: Promise<Ended | undefined>,
  ): Promise<Ended | undefined> {
    const pid = (await begun)?.pid;
    const kill = pid === undefined ? undefined : await stopTree(pid, "SIGTERM", false);
    const lastResort = setTimeout(send, 2 * STOP_GRACE_MS, { kind: "kill" });
    const told = await ended;
    clearTimeout(lastResort);
    await kill?.();
    return told;
  }

  const launch: Launcher = async (start, onOutput, { stalled, hold }) => {
    const started = performance.now();
    const read = (onBlock: (block: string) => void): Promise<OutputReader> =>
      readOutput(command.pipes, {
        onOutput: onBlock,
        onError: () => socket.destroy(),
        destination: socket,
        onHeld: hold,
      });
    const readAside = (block: string): void => {
      onOutput(block, true);
      print(host.log.madeHarmless(block), true);
    };
    const readers = announced.isParted ? [await read(readAside)] : [];
    const [aside] = readers;
    const readResults = (block: string): void => {
      // What a test printed goes before its result.
      aside?.catchUp();
      onOutput(block);
      print(screen.take(), false);
    };
    readers.push(await read(readResults));
    send({ kind: "start", ...start, pipes: readers.map(({ address }) => address) });
    const [begun, ended] = [next<Begun>("started"), next<Ended>("exit")];
    await unlessAborted(stalled, ended, () => undefined);
    const hasStalled = stalled.aborted;
    const told = await (hasStalled ? stop(begun, ended) : ended);
    // A Bun that nothing waits for any more may still hold its pipes.
    await Promise.all(readers.map(({ finish }) => (told ? finish() : finish(0))));
    const abandoned = { code: 1, signal: null, ms: performance.now() - started, abandoned: true };
    return {
      ...(told ? { ...told, code: exitCodeOf(told) } : abandoned),
      cancelled: host.cancelled.aborted,
      stalled: hasStalled,
    };
  };
  const end = (code: number): void => {
    print(screen.take(), false);
    send({ kind: "end", code });
  };
  return { announced, screen, launch, end, pass: () => void socket.end(encode({ kind: "pass" })) };
}
