// What a reader should know of how the calls of a `command` went.

import { info, REACH_THE_STAND_IN, textsAmong, warning } from "../../report/reasons.ts";
import { hasLostTally, isBystander } from "../../report/runs/runs.ts";
import type { Note, Report, Run } from "../../report/types.ts";
import { sum, unique } from "../../support/collections.ts";
import { listOf, plural, quoted } from "../../support/text/words.ts";

const NO_TALLY = `The command passed, but its output has no end for a \`bun test\`, so tests may be missing from the counts. This Bun can drop output. ${REACH_THE_STAND_IN}`;

const calls = (count: number): string => `${plural(count, "call")} of \`bun test\``;

/** Failed tests that passed later are flaky, and have a warning each. */
function retryWarnings({ directory, failedAttempts = [] }: Run): Note[] {
  const troubles = unique(failedAttempts.flatMap(({ otherwise }) => otherwise ?? []));
  const where = directory === "." ? "" : ` in ${quoted(directory)}`;
  const text = `Flaky: \`bun test\`${where} passed only when the command repeated it. Before that it ${troubles.join(", and ")}.`;
  return troubles.length > 0 ? [warning(text)] : [];
}

export function commandNotes({ commands = [], runs, gates }: Report): Note[] {
  const unseen = sum(commands, (command) => (command.calls > 0 && command.unseen) || 0);
  const missing = `The command's output shows ${calls(unseen)} whose tests and coverage are not in this report. ${REACH_THE_STAND_IN}`;
  const read = sum(runs, ({ fromOutput, counts }) => (fromOutput?.coverageWanted ? counts.tests : 0));
  const stopped = runs.filter(isBystander).map(({ stopped: at, directory }) => quoted(at?.file ?? directory));
  const remarks = [
    read > 0 &&
      !gates.some(({ reads, status }) => reads !== "results" && status === "unknown") &&
      `${plural(read, "result was", "results were")} read from the command's output, so coverage is unknown. ${REACH_THE_STAND_IN}`,
    stopped.length > 0 &&
      `After a failure elsewhere, the command stopped ${calls(stopped.length)} in ${listOf(unique(stopped))}.`,
  ];
  return [
    ...(unseen > 0 ? [warning(missing)] : []),
    ...(runs.some(hasLostTally) ? [warning(NO_TALLY)] : []),
    ...runs.flatMap(retryWarnings),
    ...textsAmong(remarks).map(info),
  ];
}
