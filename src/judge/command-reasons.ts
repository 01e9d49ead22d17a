import type { CommandErrorKind } from "../report/outcome.ts";
import type { Command, DraftReport, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { inlineCode } from "../support/text/words.ts";

const WHY_NONE =
  "Let the command start `bun test` through `PATH`, or print its output. A task cache may have skipped it (turbo needs `--force`).";

/** Nothing where a test may be the reason after all: make and xargs have exit codes of their own for that. */
function whenItExited({ calls, unseen }: Command, runs: Run[]): string {
  if (unseen || runs.some(({ exitCode }) => exitCode !== 0)) return "";
  return calls > 0 ? ", and not for a failed test" : " before any test ran";
}

/** What a command adds to the reasons that its runs give. */
export function explainCommandError(
  { command, how }: { command: Command; how: CommandErrorKind },
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  const subject = `The command${isOneOfSeveral ? ` in ${inlineCode(command.directory)}` : ""}`;
  if (how === "no-call")
    return [{ kind: "run", text: `${subject} started no \`bun test\` that could be seen.`, remedy: WHY_NONE }];
  if (how === "cancelled")
    return runs.some(({ ending }) => ending === "cancelled")
      ? []
      : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
  const text = `${subject} exited with code ${command.exitCode}${whenItExited(command, runs)}.`;
  return command.failedInTests ? [] : [{ kind: "run", text, output: command.lastOutput }];
}
