// The step's side of one `bun test` that a command has started.

import { realpathSync } from "node:fs";
import type { Socket } from "node:net";
import { resolve } from "node:path";
import { wasCutShort } from "../../../results/evidence.ts";
import { inScratchFolder, isDirectory } from "../../../support/files.ts";
import { Problem } from "../../../support/problem.ts";
import { withoutOnPath } from "../../../support/process/search-path.ts";
import { quoted } from "../../../support/text/words.ts";
import type { StepContext } from "../../context.ts";
import type { Launcher } from "../../execute.ts";
import { type Call, planInvocation } from "../../plan/invocation.ts";
import { expandPaths } from "../../plan/path-arguments.ts";
import { hasQuirk } from "../../plan/quirks.ts";
import { type RecordedRun, recordRun } from "../../record-run.ts";
import { bunOfCall } from "./bun-of-call.ts";
import { connectTo, type ServedCommand } from "./connection.ts";
import type { Announced } from "./messages.ts";
import { plainExit } from "./plain-exit.ts";

/** The times are those of `performance.now()`. */
export type ServedCall = RecordedRun & { started: number; ended: number; wasCutShort: boolean };

/** `args` may name a config in any spelling, but to Bun the word after a lone `--config` is a filter. */
function withoutIdleConfig(words: string[], bunVersion: string): string[] {
  const idle = hasQuirk(bunVersion, "readsShortConfig") ? /^(?:--config|-c)$/ : /^(?:--config$|-c(?:=|$))/;
  return words.filter((word) => !idle.test(word));
}

/** The call as Bun would understand it, with `args` added. Tests do not see our `bun`: what they start is their business. */
async function callOf(
  context: StepContext,
  standInDirectory: string,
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
  return { cwd, words: own.toSpliced(end, 0, ...added), commandWords: own, env: withoutOnPath(env, standInDirectory) };
}

/** Undefined if the stand-in named no call, or one that is not ours to report. */
export async function serveCall(
  socket: Socket,
  step: StepContext,
  standInDirectory: string,
  command: ServedCommand,
): Promise<ServedCall | undefined> {
  const { host } = step;
  const connection = await connectTo(socket, host, command);
  if (!connection) return undefined;
  const { announced, screen } = connection;
  host.secrets.addEnvironment(announced.env);
  const timing = { started: performance.now(), ended: 0, wasCutShort: false };
  const bun = await bunOfCall(step, announced);
  if (!bun) return connection.pass();
  const context = { ...step, bun };
  const launch: Launcher = async (...given) => {
    const exit = await connection.launch(...given);
    // A stall is the call's own failure.
    Object.assign(timing, { ended: performance.now(), wasCutShort: wasCutShort(exit) && !exit.stalled });
    return exit;
  };

  let code = 1;
  try {
    return await inScratchFolder(host.temporaryDirectory, "bun-test-run-", async (scratch) => {
      const planned = await planInvocation(context, await callOf(context, standInDirectory, announced), scratch);
      const [mistake] = planned.args.mistakes;
      if (mistake) throw new Problem(mistake.replace("`args`", "a `bun test` of the command"));
      // Plain Bun writes no lcov and checks no threshold where the project has coverage off.
      const { requested } = planned;
      const invocation = requested.coverage
        ? planned
        : { ...planned, requested: { ...requested, lcovDirectory: undefined } };
      const recorded = await recordRun(context, invocation, launch, screen);
      const bunfigThreshold = requested.coverage ? recorded.run.bunfigThreshold : null;
      const plain = plainExit(recorded.run, invocation);
      code = plain.code;
      return {
        ...recorded,
        ...timing,
        // Old Bun passes where it finds no test file, and a script over many packages may rely on that.
        run: { ...recorded.run, bunfigThreshold, mayBeEmpty: code === 0 },
        notes: [...recorded.notes, ...plain.notes],
      };
    });
  } finally {
    connection.end(code);
  }
}
