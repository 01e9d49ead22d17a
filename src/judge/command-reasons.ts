import type { Command, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";

const NONE_SEEN =
  "A call is not seen if a task cache skips it (turbo needs `--force`), under `bun run --bun`, or when Bun is started by an absolute path or from `node_modules/.bin`.";

/** What a command adds to the reasons that its runs give. */
export function commandReasons(commands: Command[], runs: Run[]): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  return commands.flatMap(({ directory, exitCode, cancelled, calls, failedInTests }): Reason[] => {
    const subject = `The command${isOneOfSeveral ? ` in ${quoted(directory)}` : ""}`;
    if (cancelled)
      return runs.some(({ ending }) => ending === "cancelled")
        ? []
        : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
    if (exitCode !== 0 && !failedInTests)
      return [
        {
          kind: "run",
          text: `${subject} exited with code ${exitCode}${calls > 0 ? ", and not for a failed test" : " before any test ran"}.`,
        },
      ];
    return calls === 0
      ? [{ kind: "run", text: `${subject} started no \`bun test\` that could be seen.`, remedy: NONE_SEEN }]
      : [];
  });
}
