import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { reasonOf } from "../../report/reasons.ts";
import type { Command, Note, Reason } from "../../report/types.ts";
import { inScratchFolder, repositoryPath } from "../../support/files.ts";
import { withFirstOnPath } from "../../support/search-path.ts";
import { stripColours } from "../../support/text/clip.ts";
import type { TestContext } from "../invocation.ts";
import { localAddress, socketParent } from "../output-pipe.ts";
import { runProcess } from "../process.ts";
import type { RecordedRun } from "../record-run.ts";
import { createCommandLog } from "./command-log.ts";
import { serveCall } from "./serve-call.ts";
import { findBash, shellFor } from "./shell.ts";
import { writeShim } from "./shim-files.ts";

export type CommandResult = { command: Command; recorded: RecordedRun[]; notes: Note[]; problems: Reason[] };

/** Each `bun test` prints one first. Those in the command's output that no call of ours printed are calls that we did not see. */
function bannersIn(block: string): number {
  return block.includes("bun test") ? (stripColours(block).match(/\bbun test v\d+\.\d+\.\d+\S* \(/g)?.length ?? 0) : 0;
}

/** Runs the `command` input in one directory, and records every `bun test` that it starts. */
export function runCommand(context: TestContext, script: string, cwd: string): Promise<CommandResult> {
  const { host, bun, root } = context;
  const { cancelled, temporaryDirectory } = host;
  return inScratchFolder(socketParent(temporaryDirectory), "bun-cmd-", async (folder) => {
    const address = localAddress(folder);
    const bash = findBash(host.env);
    const shimDirectory = await writeShim(context, { bun: bun.path, address, folder }, bash);
    const open = new Set<Socket>();
    const calls: Promise<RecordedRun | Reason | undefined>[] = [];
    let unseen = 0;
    const server = createServer((socket) => {
      open.add(socket);
      const onOutput = (block: string): void => {
        unseen -= bannersIn(block);
      };
      const serving = serveCall(socket, { context, shimDirectory, isAlone: () => open.size === 1, onOutput });
      calls.push(serving.catch(reasonOf).finally(() => open.delete(socket)));
    }).listen(address);
    await once(server, "listening");

    const { notes, ...shell } = shellFor(script, bash, bun.path, folder);
    const log = createCommandLog(host.log);
    const env = withFirstOnPath(host.env, shimDirectory);
    const onOutput = (block: string): void => {
      unseen += bannersIn(block);
      log.write(block);
    };
    const exit = await runProcess({ ...shell, cwd, env, cancelled, temporaryDirectory, onOutput }).finally(() => {
      server.close();
      for (const socket of open) socket.destroy();
    });
    const lastOutput = log.end();
    const results = (await Promise.all(calls)).filter((result) => result !== undefined);
    const recorded = results.filter((result) => "run" in result);
    return {
      command: {
        directory: repositoryPath(root, cwd, ".") ?? cwd,
        exitCode: exit.code,
        cancelled: exit.cancelled,
        calls: results.length,
        unseen: unseen > 0 ? unseen : undefined,
        failedInTests:
          recorded.some(({ run }) => run.exitCode !== 0) &&
          (exit.code === 1 || recorded.some(({ run }) => run.exitCode === exit.code)),
        lastOutput: exit.code !== 0 || results.length === 0 ? lastOutput : undefined,
      },
      recorded,
      notes,
      problems: results.filter((result) => "kind" in result),
    };
  });
}
