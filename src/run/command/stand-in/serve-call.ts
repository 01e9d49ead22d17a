// The step's side of one `bun test` that a command has started.

import { realpathSync } from "node:fs";
import type { Socket } from "node:net";
import { resolve } from "node:path";
import { wasStopped } from "../../../results/evidence.ts";
import { isDirectory, withTemporaryFolder } from "../../../support/files.ts";
import { Problem } from "../../../support/problem.ts";
import { removeFromPath } from "../../../support/process/search-path.ts";
import { inlineCode } from "../../../support/text/words.ts";
import type { StepContext } from "../../context.ts";
import type { Launcher } from "../../execute.ts";
import { type Call, planRun } from "../../plan/invocation.ts";
import { expandPaths } from "../../plan/path-arguments.ts";
import { hasQuirk } from "../../plan/quirks.ts";
import { type RecordedRun, recordRun } from "../../record-run.ts";
import { findBunForCall } from "./bun-of-call.ts";
import { connectToShim, type RunningCommand } from "./connection.ts";
import type { CallMessage } from "./messages.ts";
import { getExitCodeForScript } from "./plain-exit.ts";

/** The times are those of `performance.now()`. */
export type InterceptedCall = RecordedRun & { started: number; ended: number; wasStopped: boolean };

/** `args` may name a config in any spelling, but to Bun the word after a lone `--config` is a filter. */
function withoutIdleConfig(argv: string[], bunVersion: string): string[] {
  const idle = hasQuirk(bunVersion, "readsShortConfig") ? /^(?:--config|-c)$/ : /^(?:--config$|-c(?:=|$))/;
  return argv.filter((word) => !idle.test(word));
}

/** The call as Bun would understand it, with `args` added. Tests do not see our `bun`: what they start is their business. */
async function callOf(
  context: StepContext,
  shimDirectory: string,
  { cwd: start, argv, env }: CallMessage,
): Promise<Call> {
  const at = argv.findIndex((word) => /^--cwd(?:=|$)/.test(word));
  const attached = argv[at]?.slice("--cwd=".length);
  const wanted = resolve(start, at < 0 ? "." : attached || (argv[at + 1] ?? "."));
  if (!isDirectory(wanted))
    throw new Problem(`\`bun test\` was given the \`--cwd\` ${inlineCode(wanted)}, which is no directory.`);
  const cwd = realpathSync.native(wanted);
  const own = withoutIdleConfig(at < 0 ? argv : argv.toSpliced(at, attached ? 1 : 2), context.bun.version);
  const end = own.includes("--") ? own.indexOf("--") : own.length;
  const added = await expandPaths(context.options.args, cwd);
  return { cwd, argv: own.toSpliced(end, 0, ...added), commandArguments: own, env: removeFromPath(env, shimDirectory) };
}

/** Undefined if the stand-in named no call, or one that is not ours to report. */
export async function interceptCall(
  socket: Socket,
  step: StepContext,
  shimDirectory: string,
  command: RunningCommand,
): Promise<InterceptedCall | undefined> {
  const { host } = step;
  const connection = await connectToShim(socket, host, command);
  if (!connection) return undefined;
  const { announced, runLog } = connection;
  host.secrets.addEnvironment(announced.env);
  const timing = { started: performance.now(), ended: 0, wasStopped: false };
  const bun = await findBunForCall(step, announced);
  if (!bun) return connection.pass();
  const context = { ...step, bun };
  const launch: Launcher = async (...given) => {
    const exit = await connection.launch(...given);
    // A stall is the call's own failure.
    Object.assign(timing, { ended: performance.now(), wasStopped: wasStopped(exit) && !exit.stalled });
    return exit;
  };

  let code = 1;
  try {
    return await withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", async (temporaryFolder) => {
      const planned = await planRun(context, await callOf(context, shimDirectory, announced), temporaryFolder);
      const [mistake] = planned.args.inputErrors;
      if (mistake) throw new Problem(mistake.replace("`args`", "a `bun test` of the command"));
      // Plain Bun writes no lcov and checks no threshold where the project has coverage off.
      const { requested } = planned;
      const runPlan = requested.coverage
        ? planned
        : { ...planned, requested: { ...requested, lcovDirectory: undefined } };
      const recorded = await recordRun(context, runPlan, launch, runLog);
      const bunfigThreshold = requested.coverage ? recorded.run.bunfigThreshold : null;
      const plain = getExitCodeForScript(recorded.run, runPlan);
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
