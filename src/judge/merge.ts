// Combines the reports of several jobs. It leaves out reports from other commits, and reports that a later attempt of
// the same job has replaced.

import { identifyMatrixJobs } from "../report/matrix-jobs.ts";
import { getOutcome } from "../report/outcome.ts";
import { createProblem, createWarning } from "../report/reasons.ts";
import { formatCommit } from "../report/runs.ts";
import type { DraftReport, GateSettings, JobOutcome, JobReport, Note, Reason, Report, Run } from "../report/types.ts";
import { compareText, groupBy, uniqueBy } from "../support/collections.ts";
import { formatList, inlineCode } from "../support/format.ts";
import { addDeferredGates } from "./evaluate-gates.ts";

/** Two calls of a reusable workflow look like one job unless they have different names. */
export const NAME_EACH_CALL = "Give this action a different `name` input in each call of the reusable workflow.";

function looksLikeSameJob(a: Report, b: Report): boolean {
  const [versionA, versionB] = [a.runs[0]?.bunVersion, b.runs[0]?.bunVersion];
  const isSameJob = a.origin.job === b.origin.job && a.origin.runUrl === b.origin.runUrl;
  return isSameJob && (!versionA || !versionB || versionA === versionB);
}

function hasJobFailed({ report }: JobReport): boolean {
  return !getOutcome(report).passed;
}

/** Checks whether the paths of two reports differ only in their attempt numbers, as two uploads of one job do. */
function differOnlyInAttempt(earlier: JobReport, later: JobReport): boolean {
  const [before = [], after = []] = [earlier, later].map(({ source }) => source.split(/(\d+)/));
  const differing = before.flatMap((chunk, index) => (chunk === after[index] ? [] : [`${chunk} ${after[index]}`]));
  const attempts = `${earlier.report.origin.attempt} ${later.report.origin.attempt}`;
  return before.length === after.length && differing.length === 1 && differing[0] === attempts;
}

function isReplaced(mergedJob: JobReport, jobReports: JobReport[]): boolean {
  const { origin, createdAt } = mergedJob.report;
  const alike = jobReports.filter(({ report }) => looksLikeSameJob(report, mergedJob.report));
  // Runs in a terminal all have the same attempt number. There, a newer report of a shard replaces one that passed.
  if (
    !origin.runUrl &&
    origin.sharded &&
    !hasJobFailed(mergedJob) &&
    alike.some(({ report }) => report.createdAt > createdAt)
  )
    return true;
  const attempts = [...groupBy(alike, ({ report }) => String(report.origin.attempt)).values()];
  // A job runs once in each attempt, so this is the number of different jobs that have the same job key.
  const jobCount = Math.max(...attempts.map((group) => group.length));
  const laterAttempts = attempts.filter(([{ report }]) => report.origin.attempt > origin.attempt);
  if (laterAttempts.flat().some((other) => differOnlyInAttempt(mergedJob, other))) return true;
  // A later attempt in which all of these jobs ran replaces this report, unless it is a failure in a reusable workflow.
  // There, the later report may be from another call of the workflow, whose first report is missing only because its
  // artifact was replaced.
  return (
    !(origin.calledWorkflow && hasJobFailed(mergedJob)) && laterAttempts.some((group) => group.length === jobCount)
  );
}

/**
 * Keeps only the latest attempt of a job that was run again. If it is not certain that two reports are from the same
 * job, both are kept.
 */
export function keepLatestAttempts(jobReports: JobReport[]): { mergedJobs: JobReport[]; notes: Note[] } {
  const distinct = uniqueBy(
    jobReports.toSorted((a, b) => compareText(a.source, b.source)),
    ({ report }) =>
      JSON.stringify([report.origin, report.createdAt, report.runs[0]?.bunVersion, report.counts, report.verdict]),
  );
  const mergedJobs = distinct.filter((mergedJob) => !isReplaced(mergedJob, distinct));
  const possiblyReplaced = mergedJobs
    .filter(hasJobFailed)
    .filter(({ report }) =>
      mergedJobs.some(
        (other) => looksLikeSameJob(other.report, report) && other.report.origin.attempt > report.origin.attempt,
      ),
    );
  const sources = formatList(possiblyReplaced.map(({ source }) => inlineCode(source)));
  const text = `A later report looks the same as ${sources}. It may be from a re-run or from a different job, so both reports count. ${NAME_EACH_CALL} Until then, use "Re-run all jobs".`;
  return { mergedJobs, notes: possiblyReplaced.length > 0 ? [createWarning(text)] : [] };
}

/**
 * Keeps the reports of one commit, and returns a problem for each other report. A report must belong to `eventCommit`,
 * if that is known. If the remaining reports tested different commits, the most common commit is chosen.
 */
function dropOtherCommits(
  mergedJobs: JobReport[],
  eventCommit: string | null,
): { kept: JobReport[]; problems: Reason[] } {
  const isFromThisEvent = ({ report }: JobReport): boolean =>
    !eventCommit || (report.origin.eventCommit ?? eventCommit) === eventCommit;
  const byCommit = groupBy(
    mergedJobs.filter((mergedJob) => isFromThisEvent(mergedJob) && mergedJob.report.origin.commit),
    ({ report }) => report.origin.commit ?? "",
  );
  const [commit = null] =
    [...byCommit].sort(([a, reportsA], [b, reportsB]) => reportsB.length - reportsA.length || compareText(a, b))[0] ??
    [];
  const isFromExpectedCommit = (mergedJob: JobReport): boolean =>
    isFromThisEvent(mergedJob) && (mergedJob.report.origin.commit ?? commit) === commit;
  const createCommitProblem = (mergedJob: JobReport): Reason => {
    const { origin } = mergedJob.report;
    const [actual, expected] = isFromThisEvent(mergedJob) ? [origin.commit, commit] : [origin.eventCommit, eventCommit];
    return createProblem(
      `${inlineCode(mergedJob.source)} is from another commit: ${formatCommit(actual)}, not ${formatCommit(expected)}.`,
      "Merge only the reports of this workflow run.",
    );
  };
  return {
    kept: mergedJobs.filter(isFromExpectedCommit),
    problems: mergedJobs.filter((mergedJob) => !isFromExpectedCommit(mergedJob)).map(createCommitProblem),
  };
}

function toJobOutcome({ source, report }: JobReport): JobOutcome {
  const { gaps, passed } = getOutcome(report);
  return { source, gaps, passed, reasons: report.verdict.reasons };
}

/** The merge takes these fields from the job reports, in addition to their runs. */
type InheritedFields = Pick<DraftReport, "mergedJobs" | "notes" | "settings" | "baseline" | "history">;

type MergeResult = InheritedFields & Pick<DraftReport, "runs" | "commands" | "problems"> & { reports: Report[] };

function inheritFromReports(mergedJobs: JobReport[], settings: GateSettings): InheritedFields {
  const reports = mergedJobs.map(({ report }) => report);
  const deferredSettings = reports.filter(({ origin }) => origin.sharded).map((report) => report.settings);
  return {
    mergedJobs: mergedJobs.map(toJobOutcome),
    notes: reports.flatMap(({ notes }) => notes.filter(({ level }) => level === "warning")),
    settings: addDeferredGates(settings, deferredSettings),
    baseline: null,
  };
}

/** A complete report that is only published again keeps its gates and its comparison, so that it reads the same. */
function inheritFromRepublishedReport(mergedJob: JobReport, settings: GateSettings): InheritedFields {
  const { notes, baseline, history } = mergedJob.report;
  return {
    mergedJobs: [{ ...toJobOutcome(mergedJob), source: undefined }],
    notes,
    settings: addDeferredGates({ ...mergedJob.report.settings, ...settings }, [mergedJob.report.settings]),
    baseline,
    history,
  };
}

/** Matrix jobs can have different `max-skipped` limits, so a shard's limit is stored on each of its runs. */
function getRunsWithSkipLimit({ runs, origin, settings: { skipped } }: Report): Run[] {
  return origin.sharded && typeof skipped === "number" ? runs.map((run) => ({ ...run, maxSkipped: skipped })) : runs;
}

function sortRuns(runs: Run[]): Run[] {
  const { getKey } = identifyMatrixJobs(runs);
  return runs.sort(
    (a, b) =>
      compareText(a.directory, b.directory) ||
      compareText(getKey(a), getKey(b)) ||
      (a.shard?.total ?? 0) - (b.shard?.total ?? 0) ||
      (a.shard?.index ?? 0) - (b.shard?.index ?? 0),
  );
}

/**
 * The result does not depend on the order of the reports. `isFromTriggeringRun` is true if the reports come from
 * another workflow run, which triggered this one.
 */
export function mergeJobReports(
  jobReports: JobReport[],
  settings: GateSettings,
  eventCommit: string | null,
  isFromTriggeringRun: boolean,
): MergeResult {
  const { kept, problems } = dropOtherCommits(
    jobReports.toSorted((a, b) => compareText(a.source, b.source)),
    isFromTriggeringRun ? null : eventCommit,
  );
  const { mergedJobs, notes } = keepLatestAttempts(kept);
  const reports = mergedJobs.map(({ report }) => report);
  const commands = reports.flatMap((report) => report.commands ?? []);
  const [first, second] = mergedJobs;
  const isRepublished = isFromTriggeringRun && first && !second && !first.report.origin.sharded;
  const inherited = isRepublished
    ? inheritFromRepublishedReport(first, settings)
    : inheritFromReports(mergedJobs, settings);
  return {
    ...inherited,
    reports,
    runs: sortRuns(reports.flatMap(getRunsWithSkipLimit)),
    commands: commands.length > 0 ? commands : undefined,
    problems,
    notes: [...notes, ...inherited.notes],
  };
}

/**
 * Older reports lack `coverageWanted`. Assume that coverage was off if such a report has none although its run was
 * complete.
 */
function wasCoverageWanted(report: Report): boolean {
  const { coverageWanted, coverage, runs } = report;
  const mayHaveLostCoverage =
    !getOutcome(report).isComplete || runs.some(({ fromOutput }) => fromOutput?.coverageWanted);
  return coverageWanted ?? (coverage !== null || mayHaveLostCoverage);
}

/**
 * Returns the reports from which the merged coverage is made. A matrix job with `coverage: false` is left out. A shard
 * is always kept, because the merged coverage is incomplete without it.
 */
export function filterReportsWithCoverage(reports: Report[]): Report[] {
  return reports.filter((report) => report.origin.sharded || wasCoverageWanted(report));
}
