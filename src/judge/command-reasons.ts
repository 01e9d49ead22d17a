import { WHY_UNSEEN } from "../report/reasons.ts";
import type { Command, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";

/** What a command adds to the reasons that its runs give. */
export function commandReasons(commands: Command[], runs: Run[]): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  return commands.flatMap(({ directory, exitCode, cancelled, calls, unseen, failedInTests }): Reason[] => {
    const subject = `The command${isOneOfSeveral ? ` in ${quoted(directory)}` : ""}`;
    if (cancelled)
      return runs.some(({ ending }) => ending === "cancelled")
        ? []
        : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
    // make and xargs have exit codes of their own for a failed test.
    const when =
      runs.some((run) => run.exitCode !== 0) || unseen
        ? ""
        : calls > 0
          ? ", and not for a failed test"
          : " before any test ran";
    if (exitCode !== 0 && !failedInTests)
      return [{ kind: "run", text: `${subject} exited with code ${exitCode}${when}.` }];
    return calls === 0
      ? [{ kind: "run", text: `${subject} started no \`bun test\` that could be seen.`, remedy: WHY_UNSEEN }]
      : [];
  });
}
