// What a reader should know of how the calls of a `command` went.

import { groupByMatrixJob } from "../../report/matrix-jobs.ts";
import { createInfo, createWarning, HOW_TO_REACH_SHIM, keepStrings } from "../../report/reasons.ts";
import {
  describeChangedSelection,
  hasLostSummary,
  isCancelledSibling,
  listUnselectedDirectories,
} from "../../report/runs.ts";
import { countSkipped } from "../../report/tests.ts";
import type { Note, Report, Run } from "../../report/types.ts";
import { groupBy, sum, unique } from "../../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../../support/format.ts";
import { listCoverageNotes } from "./coverage-notes.ts";

const NO_TALLY = `The command passed, but its output has no end for a \`bun test\`, so tests may be missing from the counts. This Bun can drop output. ${HOW_TO_REACH_SHIM}`;

const calls = (count: number): string => `${pluralize(count, "call")} of \`bun test\``;

/** Failed tests that passed later are flaky, and have a warning each. */
function retryWarnings({ directory, failedAttempts = [] }: Run): Note[] {
  const troubles = unique(failedAttempts.flatMap(({ otherwise }) => otherwise ?? []));
  const where = directory === "." ? "" : ` in ${inlineCode(directory)}`;
  const text = `Flaky: \`bun test\`${where} passed only when the command repeated it. Before that it ${troubles.join(", and ")}.`;
  return troubles.length > 0 ? [createWarning(text)] : [];
}

function listCommandNotes({ commands = [], runs, gates }: Report): Note[] {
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

function selectionNotes({ runs }: Report): Note[] {
  const [selection, directories] = [describeChangedSelection(runs), listUnselectedDirectories(runs)];
  if (!selection) return [];
  const isEverywhere = runs.every(({ directory }) => directories.includes(directory));
  const nothing = `\`--changed\` selected no test file${isEverywhere ? "" : ` in ${formatList(directories.map(inlineCode))}`}. Bun does not follow a change to a workspace package, a deleted module, a preload or a file that tests read, so tests that it breaks may not have run.`;
  const part = "With `--changed`, the counts and coverage are of a part of the suite, which is never a baseline.";
  return [...(directories.length > 0 ? [createWarning(nothing)] : []), ...(isEverywhere ? [] : [createInfo(part)])];
}

/** A shard or a call may rightly hold only skipped tests, so each package of a leg is taken as a whole. */
function allSkippedNotes({ runs, origin, gates, counts: total }: Report): Note[] {
  if (origin.sharded || gates.some(({ id }) => id === "skipped") || total.skipped === 0) return [];
  const isAllSkipped = (some: Run[]): boolean =>
    some.every(({ counts }) => counts.passed + counts.failed === 0) && countSkipped(some) > 0;
  const places = groupByMatrixJob(runs).flatMap(({ label, runs: ofLeg }) => {
    const on = label && ` on ${label}`;
    if (isAllSkipped(ofLeg)) return [on];
    const packages = [...groupBy(ofLeg, ({ directory }) => directory)].filter(([, same]) => isAllSkipped(same));
    return packages.map(([directory]) => ` in ${inlineCode(directory)}${on}`);
  });
  const where = isAllSkipped(runs) ? "" : ` ${formatList(places.map((place) => place.trim()))}`;
  const text = `Every test was skipped${where}. If a service or a variable is missing, \`max-skipped\` would make that fail.`;
  return places.length > 0 ? [createWarning(text)] : [];
}

/** The report's own notes, and those that follow from its data. */
export function listNotes(report: Report): Report["notes"] {
  const { runs, origin } = report;
  const shard = origin.sharded ? runs[0]?.shard : undefined;
  const texts = [
    shard && `This is shard ${shard.index}/${shard.total}. Every coverage gate is left to the merge.`,
    runs.some(({ ending }) => ending === "bailed") && "`--bail` stopped the run early, so later tests did not run.",
  ];
  const lost =
    "Part of Bun's output was lost, so the log has gaps and messages may be missing. The results are those of its JUnit report and its exit code.";
  return [
    ...report.notes,
    ...listCommandNotes(report),
    ...selectionNotes(report),
    ...allSkippedNotes(report),
    ...(runs.some(({ outputLost, fromOutput }) => outputLost && !fromOutput) ? [createWarning(lost)] : []),
    ...listCoverageNotes(report),
    ...keepStrings(texts).map(createInfo),
  ];
}
