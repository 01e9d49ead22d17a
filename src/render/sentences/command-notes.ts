// What a reader should know of how the calls of a `command` went.

import { createInfo, createWarning, HOW_TO_REACH_SHIM, keepStrings } from "../../report/reasons.ts";
import { hasLostSummary, isCancelledSibling } from "../../report/runs/runs.ts";
import type { Note, Report, Run } from "../../report/types.ts";
import { sum, unique } from "../../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../../support/text/words.ts";

const NO_TALLY = `The command passed, but its output has no end for a \`bun test\`, so tests may be missing from the counts. This Bun can drop output. ${HOW_TO_REACH_SHIM}`;

const calls = (count: number): string => `${pluralize(count, "call")} of \`bun test\``;

/** Failed tests that passed later are flaky, and have a warning each. */
function retryWarnings({ directory, failedAttempts = [] }: Run): Note[] {
  const troubles = unique(failedAttempts.flatMap(({ otherwise }) => otherwise ?? []));
  const where = directory === "." ? "" : ` in ${inlineCode(directory)}`;
  const text = `Flaky: \`bun test\`${where} passed only when the command repeated it. Before that it ${troubles.join(", and ")}.`;
  return troubles.length > 0 ? [createWarning(text)] : [];
}

export function listCommandNotes({ commands = [], runs, gates }: Report): Note[] {
  const unseen = sum(commands, (command) => (command.calls > 0 && command.unseen) || 0);
  const missing = `The command's output shows ${calls(unseen)} whose tests and coverage are not in this report. ${HOW_TO_REACH_SHIM}`;
  const read = sum(runs, ({ fromOutput, counts }) => (fromOutput?.coverageWanted ? counts.tests : 0));
  const stopped = runs
    .filter(isCancelledSibling)
    .map(({ stopped: at, directory }) => inlineCode(at?.file ?? directory));
  const remarks = [
    read > 0 &&
      !gates.some(({ reads, status }) => reads !== "results" && status === "unknown") &&
      `${pluralize(read, "result was", "results were")} read from the command's output, so coverage is unknown. ${HOW_TO_REACH_SHIM}`,
    stopped.length > 0 &&
      `After a failure elsewhere, the command stopped ${calls(stopped.length)} in ${formatList(unique(stopped))}.`,
  ];
  return [
    ...(unseen > 0 ? [createWarning(missing)] : []),
    ...(runs.some(hasLostSummary) ? [createWarning(NO_TALLY)] : []),
    ...runs.flatMap(retryWarnings),
    ...keepStrings(remarks).map(createInfo),
  ];
}
