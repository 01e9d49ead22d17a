// Collects the notes and warnings of a report, for example about the calls of a `command` or about skipped tests.

import { groupByMatrixJob } from "../../report/matrix-jobs.ts";
import { createInfo, createWarning, explainBypassedShim, keepStrings } from "../../report/reasons.ts";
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

const MISSING_SUMMARY_WARNING = `The command passed, but Bun's final summary for a \`bun test\` is missing from its output, so the counts may not include every test. This version of Bun can lose output.`;

const formatCallCount = (count: number): string => `${pluralize(count, "call")} of \`bun test\``;

/**
 * Warns when the command repeated a call that had failed for a reason other than a failed test. A test that failed and
 * then passed is flaky, and gets a warning of its own.
 */
function listRetryWarnings({ directory, failedAttempts = [] }: Run): Note[] {
  const earlierErrors = unique(failedAttempts.flatMap(({ otherwise }) => otherwise ?? []));
  const where = directory === "." ? "" : ` in ${inlineCode(directory)}`;
  const text = `\`bun test\`${where} is flaky: it passed only when the command repeated it. Before that, it ${earlierErrors.join(", and ")}.`;
  return earlierErrors.length > 0 ? [createWarning(text)] : [];
}

function listCommandNotes({ commands = [], runs, gates }: Report): Note[] {
  const remedy = explainBypassedShim(runs);
  const unseen = sum(commands, (command) => (command.calls > 0 && command.unseen) || 0);
  const unseenWarning = `The command's output shows ${formatCallCount(unseen)} whose tests and coverage are not in this report. ${remedy}`;
  const resultsFromOutput = sum(runs, ({ fromOutput, counts }) => (fromOutput?.coverageWanted ? counts.tests : 0));
  const stopped = runs
    .filter(isCancelledSibling)
    .map(({ stopped: stop, directory }) => inlineCode(stop?.file ?? directory));
  const texts = [
    resultsFromOutput > 0 &&
      !gates.some(({ reads, status }) => reads !== "results" && status === "unknown") &&
      `${pluralize(resultsFromOutput, "result was", "results were")} read from the command's output, so coverage is unknown. ${remedy}`,
    stopped.length > 0 &&
      `After a failure elsewhere, the command stopped ${formatCallCount(stopped.length)} in ${formatList(unique(stopped))}.`,
  ];
  return [
    ...(unseen > 0 ? [createWarning(unseenWarning)] : []),
    ...(runs.some(hasLostSummary) ? [createWarning(`${MISSING_SUMMARY_WARNING} ${remedy}`)] : []),
    ...runs.flatMap(listRetryWarnings),
    ...keepStrings(texts).map(createInfo),
  ];
}

function listSelectionNotes({ runs }: Report): Note[] {
  const [selection, directories] = [describeChangedSelection(runs), listUnselectedDirectories(runs)];
  if (!selection) return [];
  const isEverywhere = runs.every(({ directory }) => directories.includes(directory));
  const nothingSelectedWarning = `\`--changed\` selected no test file${isEverywhere ? "" : ` in ${formatList(directories.map(inlineCode))}`}. Bun does not select tests for a deleted module, or for a change to a workspace package, a preload or a file that tests read. Tests that such a change breaks may not have run.`;
  const partialSuiteNote =
    "With `--changed`, the counts and the coverage describe only some of the tests, so this report is never used as a baseline.";
  return [
    ...(directories.length > 0 ? [createWarning(nothingSelectedWarning)] : []),
    ...(isEverywhere ? [] : [createInfo(partialSuiteNote)]),
  ];
}

/**
 * Warns when every test was skipped. It is normal for a single shard or call to have only skipped tests, so this checks
 * all the runs of a package in a matrix job together.
 */
function listAllSkippedNotes({ runs, origin, gates, counts: total }: Report): Note[] {
  if (origin.sharded || gates.some(({ id }) => id === "skipped") || total.skipped === 0) return [];
  const isAllSkipped = (group: Run[]): boolean =>
    group.every(({ counts }) => counts.passed + counts.failed === 0) && countSkipped(group) > 0;
  const skippedIn = groupByMatrixJob(runs).flatMap(({ label, runs: jobRuns }) => {
    const jobSuffix = label && ` on ${label}`;
    if (isAllSkipped(jobRuns)) return [jobSuffix];
    const packages = [...groupBy(jobRuns, ({ directory }) => directory)].filter(([, packageRuns]) =>
      isAllSkipped(packageRuns),
    );
    return packages.map(([directory]) => ` in ${inlineCode(directory)}${jobSuffix}`);
  });
  const where = isAllSkipped(runs) ? "" : ` ${formatList(skippedIn.map((phrase) => phrase.trim()))}`;
  const text = `Every test was skipped${where}. A service or an environment variable may be missing. Set \`max-skipped\` to make the step fail when this happens.`;
  return skippedIn.length > 0 ? [createWarning(text)] : [];
}

/** Returns the notes that are stored in the report, and the notes that are derived from its data. */
export function listNotes(report: Report): Report["notes"] {
  const { runs, origin } = report;
  const shard = origin.sharded ? runs[0]?.shard : undefined;
  const texts = [
    shard &&
      `This is shard ${shard.index}/${shard.total}. The coverage gates are checked later, in the job that merges the shards.`,
    runs.some(({ ending }) => ending === "bailed") && "`--bail` stopped the run early, so later tests did not run.",
  ];
  const lostOutputWarning =
    "Part of Bun's output was lost, so the log has gaps and messages may be missing. The results come from Bun's JUnit report and its exit code.";
  return [
    ...report.notes,
    ...listCommandNotes(report),
    ...listSelectionNotes(report),
    ...listAllSkippedNotes(report),
    ...(runs.some(({ outputLost, fromOutput }) => outputLost && !fromOutput) ? [createWarning(lostOutputWarning)] : []),
    ...listCoverageNotes(report),
    ...keepStrings(texts).map(createInfo),
  ];
}

/**
 * All warnings have the topic `warning`, and are shown with the verdict. Any other note is shown in the section that it
 * is about, or has the topic `step` if it names no section.
 */
export type NoteTopic = "warning" | "step" | NonNullable<Note["about"]>;

export function listNotesAbout(report: Report, topic: NoteTopic): Note[] {
  return listNotes(report).filter(({ level, about = "step" }) => (level === "warning" ? level : about) === topic);
}
