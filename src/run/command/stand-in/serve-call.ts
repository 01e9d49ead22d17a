// The action's side of one `bun test` that a command has started.

import { realpathSync } from "node:fs";
import type { Socket } from "node:net";
import { resolve } from "node:path";
import { type Exit, wasCutShort } from "../../../results/evidence.ts";
import { inScratchFolder, isDirectory } from "../../../support/files.ts";
import { Problem } from "../../../support/problem.ts";
import { withoutOnPath } from "../../../support/process/search-path.ts";
import { defuseCommands } from "../../../support/text/commands.ts";
import { quoted } from "../../../support/text/words.ts";
import type { Launcher } from "../../execute.ts";
import { type Call, type Invocation, planInvocation, type TestContext } from "../../plan/invocation.ts";
import { expandPaths } from "../../plan/path-arguments.ts";
import { quirksOf } from "../../plan/quirks.ts";
import type { Screen } from "../../process/live-log.ts";
import { type RecordedRun, recordRun } from "../../record-run.ts";
import { bunOfCall } from "./bun-of-call.ts";
import { type Announced, type FromShim, onMessages, send } from "./messages.ts";
import { plainExit } from "./plain-exit.ts";

export type Calls = {
  context: TestContext;
  shimDirectory: string;
  /** No other call is running, so that a group of the log would hold only this one's lines. */
  isAlone(): boolean;
  /** Gets what the script is about to be given. */
  onPrint(text: string): void;
};

/** The times are those of `performance.now()`. */
export type ServedCall = RecordedRun & { started: number; ended: number; wasCutShort: boolean };

/** `args` may name a config in any spelling, but to Bun the word after a lone `--config` is a filter. */
function withoutIdleConfig(words: string[], bunVersion: string): string[] {
  const idle = quirksOf(bunVersion).readsShortConfig ? /^(?:--config|-c)$/ : /^(?:--config$|-c(?:=|$))/;
  return words.filter((word) => !idle.test(word));
}

/** The call as Bun would understand it, with `args` added. Tests do not see our `bun`: what they start is their business. */
async function callOf(
  context: TestContext,
  shimDirectory: string,
  { cwd: start, words, env }: Announced,
): Promise<Call> {
  const at = words.findIndex((word) => /^--cwd(?:=|$)/.test(word));
  const attached = words[at]?.slice("--cwd=".length);
  const wanted = resolve(start, at < 0 ? "." : attached || (words[at + 1] ?? "."));
  if (!isDirectory(wanted))
    throw new Problem(`\`bun test\` was given the \`--cwd\` ${quoted(wanted)}, which is no directory.`);
  const cwd = realpathSync.native(wanted);
  const own = withoutIdleConfig(at < 0 ? words : words.toSpliced(at, attached ? 1 : 2), context.bun.version);
  const end = own.includes("--") ? own.indexOf("--") : own.length;
  const added = await expandPaths(context.options.args, cwd);
  return { cwd, words: own.toSpliced(end, 0, ...added), env: withoutOnPath(env, shimDirectory) };
}

/** What we would show goes to the script, which may pipe, prefix or keep it as it would Bun's own output. */
function screenOf({ context: { host }, isAlone }: Calls): Screen & { take(): string } {
  let text = "";
  let grouped = false;
  const endGroup = (): void => {
    if (grouped) text += "::endgroup::\n";
    grouped = false;
  };
  return {
    relay(block: string): void {
      text += host.log.madeHarmless(block);
    },
    startGroup(title: string): void {
      endGroup();
      grouped = host.env.GITHUB_ACTIONS === "true" && isAlone();
      text += `${grouped ? "::group::" : ""}${defuseCommands(title)}\n`;
    },
    endGroup,
    take(): string {
      const taken = text;
      text = "";
      return taken;
    },
  };
}

/** Settles with undefined if the shim went away before it named a call, or if the call is not ours to report. */
export async function serveCall(socket: Socket, calls: Calls): Promise<ServedCall | undefined> {
  const { host } = calls.context;
  const print = (text: string, stdout: boolean): void => {
    calls.onPrint(text);
    send(socket, { kind: "print", text, stdout });
  };
  const screen = screenOf(calls);
  const closed = new Promise<undefined>((done) => socket.on("error", () => {}).on("close", () => done(undefined)));
  let handle: (message: FromShim) => void = () => {};
  onMessages<FromShim>(socket, (message) => handle(message));
  const announced = await Promise.race([
    closed,
    new Promise<FromShim>((done) => {
      handle = done;
    }),
  ]);
  if (announced?.kind !== "call") return undefined;
  const timing = { started: performance.now(), ended: 0, wasCutShort: false };
  const bun = await bunOfCall(calls.context, announced);
  if (!bun) return void send(socket, { kind: "pass" });
  const context = { ...calls.context, bun };

  const launcherOf =
    ({ cwd, env }: Invocation): Launcher =>
    async (args, onOutput) => {
      const started = performance.now();
      const exited = new Promise<Omit<Exit, "cancelled">>((done) => {
        handle = (message) => {
          if (message.kind === "exit") done(message);
          if (message.kind !== "output") return;
          const { block, stdout } = message;
          onOutput(block, stdout);
          print(stdout ? host.log.madeHarmless(block) : screen.take(), stdout);
        };
      });
      send(socket, { kind: "start", args, cwd, env });
      const told = await Promise.race([exited, closed]);
      timing.ended = performance.now();
      const abandoned = { code: 1, signal: null, ms: timing.ended - started, abandoned: true };
      const exit = { ...(told ?? abandoned), cancelled: host.cancelled.aborted };
      timing.wasCutShort = wasCutShort(exit);
      return exit;
    };

  let code = 1;
  try {
    return await inScratchFolder(host.temporaryDirectory, "bun-test-run-", async (scratch) => {
      const planned = await planInvocation(context, await callOf(context, calls.shimDirectory, announced), scratch);
      const [mistake] = planned.args.mistakes;
      if (mistake) throw new Problem(mistake.replace("`args`", "a `bun test` of the command"));
      // Plain Bun writes no lcov and checks no threshold where the project has coverage off.
      const { requested } = planned;
      const invocation = requested.coverage
        ? planned
        : { ...planned, requested: { ...requested, lcovDirectory: undefined } };
      const recorded = await recordRun(context, invocation, launcherOf(invocation), screen);
      const bunfigThreshold = requested.coverage ? recorded.run.bunfigThreshold : null;
      const plain = plainExit(recorded.run, invocation);
      code = plain.code;
      // Old Bun passes where it finds no test file, and a script over many packages may rely on that.
      return {
        ...recorded,
        ...timing,
        run: { ...recorded.run, bunfigThreshold, mayBeEmpty: code === 0 },
        notes: [...recorded.notes, ...plain.notes],
      };
    });
  } finally {
    print(screen.take(), false);
    send(socket, { kind: "end", code });
  }
}
