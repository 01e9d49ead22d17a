// Runs the `command` input and collects the results of every `bun test` that it starts. Most calls are intercepted by
// the shim. Calls that bypass the shim are read from the command's output.

import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { hasRunFailed } from "../../report/outcome.ts";
import { createWarning, errorToReason, keepStrings } from "../../report/reasons.ts";
import { isCancelledSibling } from "../../report/runs.ts";
import type { Command, Note, Reason, Run } from "../../report/types.ts";
import type { Exit } from "../../results/raw-output.ts";
import { formatDirectory } from "../../support/files.ts";
import { prependToPath } from "../../support/tools.ts";
import type { StepContext } from "../context.ts";
import { loadLibrariesEarly } from "../execute.ts";
import { createPipes, getLocalAddress, withSocketFolder } from "../process/output-pipe.ts";
import { runWithPipes } from "../process/run-process.ts";
import type { RecordedRun } from "../run-bun-test.ts";
import { takeProgressSnapshot } from "../stall/progress.ts";
import { describeProgress, startWatch, type Watch } from "../stall/watch.ts";
import { createCommandLog } from "./command-log.ts";
import { createExitOutputReader, type ExitOutput } from "./exit-output.ts";
import { type CallFinder, createCallFinder } from "./find-calls-in-output.ts";
import { createEmptyRun, createTestFileMatcher, readCallsFromOutput } from "./read-calls-from-output.ts";
import { mergeRetries } from "./retries.ts";
import { findBash, prepareShell } from "./shell.ts";
import { installShim } from "./shim/install-shim.ts";
import { type InterceptedCall, interceptCall } from "./shim/intercept-call.ts";

type CommandWatch = Watch & { finder: CallFinder };

/** `recorded` holds the calls that the shim intercepted, and `fromOutput` holds the calls that bypassed the shim. */
type CommandResult = {
  command: Command;
  recorded: RecordedRun[];
  fromOutput: Run[];
  notes: Note[];
  problems: Reason[];
};

type ScriptResult = {
  exit: Exit;
  intercepted: InterceptedCall[];
  problems: Reason[];
  notes: Note[];
  output: ExitOutput;
};

const PIPE_BATCH_SIZE = 16;

/**
 * Watches the command for long silences while no intercepted call is running. The watch never stops the command,
 * because the script may be building something, or a call that bypassed the shim may be writing to a pipe that delays
 * its results.
 */
function watchCommand(context: StepContext, cwd: string): CommandWatch {
  const { host, partialResults } = context;

  function onQuiet(): void {
    const openCall = finder
      .getCallsSoFar()
      .calls.findLast(({ version, summaryLine, fingerprints }) => version && !summaryLine && fingerprints.size > 0);
    partialResults?.onQuiet(
      openCall && describeProgress(takeProgressSnapshot(openCall.reader.record, undefined, 0), [], openCall.parallel),
      false,
    );
  }

  const watch = startWatch(host.log, { onQuiet });
  const finder = createCallFinder(createTestFileMatcher(cwd), watch.onConsoleLine);
  // The partial results assume that the command will pass. That leaves out any `bun test` that a test started.
  partialResults?.register(finder, async () =>
    (await readCallsFromOutput(context, finder.getCallsSoFar(), cwd, true)).attempts.map(({ run }) => run),
  );
  return { ...watch, finder };
}

/** timeout(1) exits with 124, and a shell exits with more than 128 when a signal ended the program. */
function isTimeoutOrSignal(exitCode: number): boolean {
  return exitCode === 124 || exitCode > 128;
}

/**
 * Marks the calls that a task runner stopped because another task had failed. That task can be another call, or a task
 * that runs no tests. In this situation, a task runner starts no more calls and then fails. A call that was stopped for
 * any other reason, such as a time limit, is not marked, because the stop concerns the call itself.
 */
function markCancelledSiblings(calls: InterceptedCall[], exitCode: number): InterceptedCall[] {
  const overlapsFailedCall = ({ started, ended }: InterceptedCall): boolean =>
    calls.some(
      (other) => !other.wasStopped && hasRunFailed(other.run) && other.started < ended && started < other.ended,
    );
  const hasNoLaterCall = ({ ended }: InterceptedCall): boolean =>
    calls.every((other) => other.wasStopped || other.started < ended);
  return calls.map((call) => {
    const { run } = call;
    const wasCancelledByRunner =
      exitCode !== 0 &&
      call.wasStopped &&
      run.ending === "unfinished" &&
      hasNoLaterCall(call) &&
      (overlapsFailedCall(call) || !isTimeoutOrSignal(exitCode));
    if (!wasCancelledByRunner || !run.stopped) return call;
    const stopped = { ...run.stopped, afterOtherFailure: true };
    return { ...call, run: { ...run, stopped, hang: undefined, lastOutput: undefined, explanation: undefined } };
  });
}

function runScript(
  context: StepContext,
  script: string,
  cwd: string,
  { finder, pauseClock }: CommandWatch,
): Promise<ScriptResult> {
  const { host, bun } = context;
  const { cancelled, temporaryDirectory } = host;
  return withSocketFolder(temporaryDirectory, "bun-cmd-", async (folder) => {
    const address = getLocalAddress(folder, "socket");
    const pipes = await createPipes(folder, PIPE_BATCH_SIZE);
    const bash = findBash(host.env);
    const shimDirectory = await installShim(context, { folder, address, bash, pipes });
    const openSockets = new Set<Socket>();
    const calls: Promise<InterceptedCall | Reason | undefined>[] = [];
    const server = createServer((socket) => {
      openSockets.add(socket);
      const isAlone = (): boolean => openSockets.size === 1;
      const interception = interceptCall(socket, context, shimDirectory, {
        pipes,
        isAlone,
        onPrint: finder.addInterceptedOutput,
      });
      // The shim must not be left waiting if an error occurs.
      interception.catch(() => socket.end());
      const resumeClock = pauseClock();
      calls.push(
        interception
          .catch(errorToReason)
          .finally(() => openSockets.delete(socket))
          .finally(resumeClock),
      );
    }).listen(address);
    await once(server, "listening");

    const { notes, ...shell } = prepareShell(script, bash, bun.path, folder);
    const log = createCommandLog(host);
    const env = prependToPath(host.env, shimDirectory);
    const exitOutput = createExitOutputReader();
    const onOutput = (block: string): void => {
      const { logged, outsideCalls } = finder.read(block);
      if (logged.length > 0) log.write(`${logged.join("\n")}\n`);
      exitOutput.add(logged, outsideCalls);
    };
    const onStarted = (): void => loadLibrariesEarly(host);
    const exit = await runWithPipes(pipes, { ...shell, cwd, env, cancelled, onOutput, onStarted }).finally(() => {
      server.close();
      for (const socket of openSockets) socket.destroy();
    });
    log.end();
    const results = (await Promise.all(calls)).filter((result) => result !== undefined);
    const intercepted = results.filter((result) => "run" in result);
    return {
      exit,
      intercepted,
      problems: results.filter((result) => "kind" in result),
      notes,
      output: exitOutput.end(),
    };
  });
}

/** Runs the `command` input in one directory, and records every `bun test` that it starts. */
export async function runCommand(context: StepContext, script: string, cwd: string): Promise<CommandResult> {
  context.host.secrets.addScript(script);
  const watch = watchCommand(context, cwd);
  const { exit, intercepted, problems, notes, output } = await runScript(context, script, cwd, watch).finally(
    watch.stop,
  );
  const passed = exit.code === 0 && !exit.cancelled;
  const { attempts, unseenCount, linesToRestore } = await readCallsFromOutput(context, watch.finder.end(), cwd, passed);
  for (const line of linesToRestore) context.host.log.writeScriptOutput(`${line}\n`);

  const keyedCalls = markCancelledSiblings(intercepted, exit.code).map((call) => {
    const { cwd: directory, args, bun } = call.runPlan;
    return { ...call, key: JSON.stringify([directory, bun.version, args.config, args.rest]) };
  });
  const merged = { intercepted: mergeRetries(keyedCalls), fromOutput: mergeRetries(attempts) };
  // A repeated call counts as a retry only if the command passed. Otherwise every call is kept.
  const kept = passed ? merged : { intercepted: keyedCalls, fromOutput: attempts };
  const hasOnlyUnreadableCalls = passed && unseenCount > 0 && intercepted.length + attempts.length === 0;
  const fromOutput = hasOnlyUnreadableCalls ? [createEmptyRun(context, cwd)] : kept.fromOutput.map(({ run }) => run);
  const failed = [...merged.intercepted, ...merged.fromOutput].filter(
    ({ run }) => run.exitCode !== 0 && !isCancelledSibling(run),
  );
  // A task runner exits with 1 however many tasks failed, so only its own list shows that a build failed too.
  const hasOtherFailedTask =
    output.failedTaskCount > [...keyedCalls, ...attempts].filter(({ run }) => run.exitCode !== 0).length;
  const lastOutput = failed.length > 0 ? output.lastLinesOutsideCalls : output.lastLines;
  const callCount = intercepted.length + problems.length + (hasOnlyUnreadableCalls ? 1 : attempts.length);
  const { args, "stall-timeout": stallTimeout } = context.options;
  const unappliedInputs =
    fromOutput.length > 0 ? keepStrings([args.length > 0 && "`args`", stallTimeout && "`stall-timeout`"]) : [];
  return {
    command: {
      directory: formatDirectory(context.root, cwd),
      exitCode: exit.code,
      cancelled: exit.cancelled,
      ms: exit.ms,
      calls: callCount,
      unseen: unseenCount || undefined,
      failedInTests:
        !hasOtherFailedTask &&
        failed.some(({ run }) => exit.code === 1 || run.exitCode === exit.code || run.fromOutput),
      lastOutput: exit.code !== 0 || callCount === 0 ? lastOutput : undefined,
    },
    recorded: kept.intercepted,
    fromOutput,
    notes: [
      ...notes,
      ...unappliedInputs.map((input) =>
        createWarning(
          `${input} was not applied to a \`bun test\` that the action could only read from the command's output.`,
        ),
      ),
    ],
    problems,
  };
}
