import type { Command, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";

const WHY_NONE =
  "Let the command start `bun test` through `PATH`, or print its output. A task cache may have skipped it (turbo needs `--force`).";

/** Nothing where a test may be the reason after all: make and xargs have exit codes of their own for that. */
function whenItExited({ calls, unseen }: Command, runs: Run[]): string {
  if (unseen || runs.some(({ exitCode }) => exitCode !== 0)) return "";
  return calls > 0 ? ", and not for a failed test" : " before any test ran";
}

/** What a command adds to the reasons that its runs give. */
export function commandReasons(commands: Command[], runs: Run[]): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  return commands.flatMap((command): Reason[] => {
    const { directory, exitCode, cancelled, calls, failedInTests } = command;
    const subject = `The command${isOneOfSeveral ? ` in ${quoted(directory)}` : ""}`;
    if (cancelled)
      return runs.some(({ ending }) => ending === "cancelled")
        ? []
        : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
    if (exitCode !== 0 && !failedInTests)
      return [{ kind: "run", text: `${subject} exited with code ${exitCode}${whenItExited(command, runs)}.` }];
    return calls === 0
      ? [{ kind: "run", text: `${subject} started no \`bun test\` that could be seen.`, remedy: WHY_NONE }]
      : [];
  });
}
