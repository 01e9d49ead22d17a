// Handles one `bun test` that a command started through the shim. It decides whether to report the call and which Bun
// the call uses, and then runs and records it.

import { realpathSync } from "node:fs";
import type { Socket } from "node:net";
import { basename, resolve } from "node:path";
import { listMissedThresholds } from "../../../report/coverage.ts";
import { createInfo } from "../../../report/reasons.ts";
import type { Note, Run } from "../../../report/types.ts";
import { wasStopped } from "../../../results/raw-output.ts";
import { hasQuirk, OLDEST_BUN, OLDEST_BUN_FOR_EXACT_ENGINE } from "../../../support/bun-quirks.ts";
import { type Bun, isBefore, tryGetBunVersion } from "../../../support/bun-versions.ts";
import { Problem } from "../../../support/errors.ts";
import { isDirectory, isFile, withTemporaryFolder } from "../../../support/files.ts";
import { inlineCode } from "../../../support/format.ts";
import { listAncestorCommandLines } from "../../../support/process-tree.ts";
import { removeFromPath } from "../../../support/tools.ts";
import type { StepContext } from "../../context.ts";
import type { Launcher } from "../../execute.ts";
import { expandPaths } from "../../plan/path-arguments.ts";
import { planRun } from "../../plan/plan-run.ts";
import type { Call, RunPlan } from "../../plan/run-plan.ts";
import { type RecordedRun, recordRun } from "../../run-bun-test.ts";
import { connectToShim, type RunningCommand } from "./connection.ts";
import type { CallMessage } from "./messages.ts";

function isBunTest([program = "", ...argv]: string[]): boolean {
  return /^bun(?:\.exe)?$/.test(basename(program)) && argv.find((argument) => !argument.startsWith("-")) === "test";
}

/** Returns undefined if the call must run unchanged, because a test started it or its Bun is too old for the action. */
async function findBunForCall(
  { bun, session }: StepContext,
  { bun: path, pid, cwd, env }: CallMessage,
): Promise<Bun | undefined> {
  // If a `bun test` bypassed the shim, its tests still have the shim on their PATH.
  if ((await listAncestorCommandLines(pid)).some(isBunTest)) return undefined;
  if ([path, bun.path].every(isFile) && realpathSync.native(path) === realpathSync.native(bun.path)) return bun;
  const otherBun = await tryGetBunVersion(path, cwd, env);
  return otherBun && !isBefore(otherBun.version, session ? OLDEST_BUN_FOR_EXACT_ENGINE : OLDEST_BUN)
    ? otherBun
    : undefined;
}

/**
 * Returns the exit code that Bun would have returned without the action, and a note if the real code was different.
 *
 * The action removes `coverageThreshold` from Bun's configuration, but a script may rely on it, so it is checked here.
 * It is not checked for a shard, because the threshold applies to all the shards together.
 */
function getExitCodeForScript(run: Run, { requested }: RunPlan): { code: number; notes: Note[] } {
  const isChecked = requested.coverage && (requested.textCoverage || !hasQuirk(run.bunVersion, "thresholdNeedsText"));
  const threshold = isChecked && run.exitCode === 0 && !run.shard ? run.bunfigThreshold : null;
  const fileBelowThreshold = run.coverage?.find(
    (file) => threshold && listMissedThresholds(file, threshold).length > 0,
  );
  if (!fileBelowThreshold) return { code: run.exitCode, notes: [] };
  const text = `A \`bun test\` in ${inlineCode(run.directory)} returned exit code 1 to the command, as it would without this action. In that run, the coverage of ${inlineCode(fileBelowThreshold.path)} is below the \`coverageThreshold\` of bunfig.toml.`;
  return { code: 1, notes: [createInfo(text)] };
}

/** `started` and `ended` are values of `performance.now()`. */
export type InterceptedCall = RecordedRun & { started: number; ended: number; wasStopped: boolean };

/**
 * Removes the config flags that Bun would ignore, so that the action does not obey them as it does in the `args` input.
 * In `--config FILE` and `-c FILE`, Bun treats FILE as a test filter. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/6300
 */
function removeIgnoredConfigFlags(argv: string[], bunVersion: string): string[] {
  const ignoredFlag = hasQuirk(bunVersion, "ignoresShortConfigFlag") ? /^(?:--config$|-c(?:=|$))/ : /^(?:--config|-c)$/;
  return argv.filter((argument) => !ignoredFlag.test(argument));
}

/**
 * Interprets the call as Bun would, and adds the `args` input. The shim is removed from PATH, because a `bun test` that
 * a test starts is not reported.
 */
async function toCall(
  context: StepContext,
  shimDirectory: string,
  { cwd: startDirectory, argv, env }: CallMessage,
): Promise<Call> {
  const cwdIndex = argv.findIndex((argument) => /^--cwd(?:=|$)/.test(argument));
  const attachedValue = argv[cwdIndex]?.slice("--cwd=".length);
  const requestedDirectory = resolve(startDirectory, cwdIndex < 0 ? "." : attachedValue || (argv[cwdIndex + 1] ?? "."));
  if (!isDirectory(requestedDirectory))
    throw new Problem(
      `\`bun test\` was given the \`--cwd\` ${inlineCode(requestedDirectory)}, which is not a directory.`,
    );
  const cwd = realpathSync.native(requestedDirectory);
  const commandArguments = removeIgnoredConfigFlags(
    cwdIndex < 0 ? argv : argv.toSpliced(cwdIndex, attachedValue ? 1 : 2),
    context.bun.version,
  );
  const end = commandArguments.includes("--") ? commandArguments.indexOf("--") : commandArguments.length;
  const added = await expandPaths(context.options.args, cwd);
  return {
    cwd,
    argv: commandArguments.toSpliced(end, 0, ...added),
    commandArguments,
    env: removeFromPath(env, shimDirectory),
  };
}

/** Runs and records one call. Returns undefined if the shim sent no call, or if the call is not to be reported. */
export async function interceptCall(
  socket: Socket,
  step: StepContext,
  shimDirectory: string,
  command: RunningCommand,
): Promise<InterceptedCall | undefined> {
  const { host } = step;
  const connection = await connectToShim(socket, host, command);
  if (!connection) return undefined;
  const { callMessage, runLog } = connection;
  host.secrets.addEnvironment(callMessage.env);
  const timing = { started: performance.now(), ended: 0, wasStopped: false };
  const bun = await findBunForCall(step, callMessage);
  if (!bun) return connection.pass();
  const context = { ...step, bun };
  const launch: Launcher = async (...launchArguments) => {
    const exit = await connection.launch(...launchArguments);
    // A stall is a failure of the call itself, so it does not count as being stopped from outside.
    Object.assign(timing, { ended: performance.now(), wasStopped: wasStopped(exit) && !exit.stalled });
    return exit;
  };

  let code = 1;
  try {
    return await withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", async (temporaryFolder) => {
      const planned = await planRun(context, await toCall(context, shimDirectory, callMessage), temporaryFolder);
      const [inputError] = planned.args.inputErrors;
      if (inputError) throw new Problem(inputError.replace("`args`", "a `bun test` that the command started"));
      // If the project has coverage turned off, plain Bun writes no lcov file and checks no threshold.
      const { requested } = planned;
      const runPlan = requested.coverage
        ? planned
        : { ...planned, requested: { ...requested, lcovDirectory: undefined } };
      const recorded = await recordRun(context, runPlan, launch, runLog);
      const bunfigThreshold = requested.coverage ? recorded.run.bunfigThreshold : null;
      const scriptExit = getExitCodeForScript(recorded.run, runPlan);
      code = scriptExit.code;
      return {
        ...recorded,
        ...timing,
        // Old versions of Bun exit with 0 when they find no test file, and a script that loops over packages may rely
        // on that. From 1.2.23, Bun fails instead, unless it is given `--pass-with-no-tests`.
        run: { ...recorded.run, bunfigThreshold, mayBeEmpty: code === 0 },
        notes: [...recorded.notes, ...scriptExit.notes],
      };
    });
  } finally {
    connection.end(code);
  }
}
