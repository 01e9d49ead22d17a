import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { reasonOf, textsAmong, warning } from "../../report/reasons.ts";
import { isBystander } from "../../report/runs/runs.ts";
import type { Command, Note, Reason, Run } from "../../report/types.ts";
import type { Exit } from "../../results/evidence.ts";
import { shownDirectory } from "../../support/files.ts";
import { withFirstOnPath } from "../../support/process/search-path.ts";
import type { StepContext } from "../context.ts";
import { createPipes, inSocketFolder, localAddress } from "../process/output-pipe.ts";
import { runThrough } from "../process/run-process.ts";
import type { RecordedRun } from "../record-run.ts";
import { type CommandWatch, watchCommand } from "../stall/watch-command.ts";
import { withBystanders } from "./bystanders.ts";
import { createCommandLog } from "./command-log.ts";
import { callsFromOutput, emptyRun } from "./from-output/runs-of-calls.ts";
import { foldRetries } from "./retries.ts";
import { findBash, shellFor } from "./shell.ts";
import { installStandIn } from "./stand-in/install-stand-in.ts";
import { type ServedCall, serveCall } from "./stand-in/serve-call.ts";

/** `recorded` has the calls that the stand-in served, and `fromOutput` those that went round it. */
export type CommandResult = {
  command: Command;
  recorded: RecordedRun[];
  fromOutput: Run[];
  notes: Note[];
  problems: Reason[];
};

type ScriptResult = { exit: Exit; served: ServedCall[]; problems: Reason[]; notes: Note[]; lastOutput: string };

const PIPES_AT_A_TIME = 16;

function runScript(
  context: StepContext,
  script: string,
  cwd: string,
  { finder, hold }: CommandWatch,
): Promise<ScriptResult> {
  const { host, bun, onStarted } = context;
  const { cancelled, temporaryDirectory } = host;
  return inSocketFolder(temporaryDirectory, "bun-cmd-", async (folder) => {
    const address = localAddress(folder, "socket");
    const pipes = await createPipes(folder, PIPES_AT_A_TIME);
    const bash = findBash(host.env);
    const standInDirectory = await installStandIn(context, { folder, address, bash, pipes });
    const open = new Set<Socket>();
    const calls: Promise<ServedCall | Reason | undefined>[] = [];
    const server = createServer((socket) => {
      open.add(socket);
      const isAlone = (): boolean => open.size === 1;
      const serving = serveCall(socket, context, standInDirectory, { pipes, isAlone, onPrint: finder.served });
      // Whatever goes wrong, the stand-in must not be left waiting.
      serving.catch(() => socket.end());
      const release = hold();
      calls.push(
        serving
          .catch(reasonOf)
          .finally(() => open.delete(socket))
          .finally(release),
      );
    }).listen(address);
    await once(server, "listening");

    const { notes, ...shell } = shellFor(script, bash, bun.path, folder);
    const log = createCommandLog(host);
    const env = withFirstOnPath(host.env, standInDirectory);
    const onOutput = (block: string): void => log.write(finder.read(block));
    const exit = await runThrough(pipes, { ...shell, cwd, env, cancelled, onStarted, onOutput }).finally(() => {
      server.close();
      for (const socket of open) socket.destroy();
    });
    const lastOutput = log.end();
    const results = (await Promise.all(calls)).filter((result) => result !== undefined);
    const served = results.filter((result) => "run" in result);
    return { exit, served, problems: results.filter((result) => "kind" in result), notes, lastOutput };
  });
}

/** Runs the `command` input in one directory, and records every `bun test` that it starts. */
export async function runCommand(context: StepContext, script: string, cwd: string): Promise<CommandResult> {
  context.host.secrets.addScript(script);
  const watch = watchCommand(context, cwd);
  const { exit, served, problems, notes, lastOutput } = await runScript(context, script, cwd, watch).finally(
    watch.stop,
  );
  const passed = exit.code === 0 && !exit.cancelled;
  const { attempts, unreadable, notBuns } = await callsFromOutput(context, watch.finder.end(), cwd, passed);
  for (const line of notBuns) context.host.log.passOn(`${line}\n`);

  const keyed = withBystanders(served, exit.code).map((call) => {
    const { cwd: directory, args, bun } = call.invocation;
    return { ...call, key: JSON.stringify([directory, bun.version, args.config, args.rest]) };
  });
  const folded = { served: foldRetries(keyed), fromOutput: foldRetries(attempts) };
  // A repeated call counts as a retry only if the command passed. Otherwise every call is kept.
  const kept = passed ? folded : { served: keyed, fromOutput: attempts };
  const isOnlySign = passed && unreadable > 0 && served.length + attempts.length === 0;
  const fromOutput = isOnlySign ? [emptyRun(context, cwd)] : kept.fromOutput.map(({ run }) => run);
  const failed = [...folded.served, ...folded.fromOutput].filter(({ run }) => run.exitCode !== 0 && !isBystander(run));
  const calls = served.length + problems.length + (isOnlySign ? 1 : attempts.length);
  const { args, "stall-timeout": stallTimeout } = context.options;
  const missed =
    fromOutput.length > 0 ? textsAmong([args.length > 0 && "`args`", stallTimeout && "`stall-timeout`"]) : [];
  return {
    command: {
      directory: shownDirectory(context.root, cwd),
      exitCode: exit.code,
      cancelled: exit.cancelled,
      calls,
      unseen: unreadable || undefined,
      failedInTests: failed.some(({ run }) => exit.code === 1 || run.exitCode === exit.code || run.fromOutput),
      lastOutput: exit.code !== 0 || calls === 0 ? lastOutput : undefined,
    },
    recorded: kept.served,
    fromOutput,
    notes: [
      ...notes,
      ...missed.map((input) =>
        warning(`${input} did not reach a \`bun test\` that is known only from the command's output.`),
      ),
    ],
    problems,
  };
}
