// Which reports a later attempt of the same job has replaced. Two calls of a reusable workflow look like one job.

import { identifyMatrixJobs } from "../report/matrix-jobs.ts";
import { getOutcome } from "../report/outcome.ts";
import { createProblem, createWarning } from "../report/reasons.ts";
import { formatCommit } from "../report/runs.ts";
import type { DraftReport, GateSettings, JobOutcome, JobReport, Note, Reason, Report, Run } from "../report/types.ts";
import { compareText, groupBy, uniqueBy } from "../support/collections.ts";
import { formatList, inlineCode } from "../support/format.ts";
import { addDeferredGates } from "./evaluate-gates.ts";

export const NAME_EACH_CALL = "Give each call of the workflow its own `name` input.";

function looksLikeSameJob(a: Report, b: Report): boolean {
  const [versionA, versionB] = [a.runs[0]?.bunVersion, b.runs[0]?.bunVersion];
  const isSameJob = a.origin.job === b.origin.job && a.origin.runUrl === b.origin.runUrl;
  return isSameJob && (!versionA || !versionB || versionA === versionB);
}

function hasJobFailed({ report }: JobReport): boolean {
  return !getOutcome(report).passed;
}

/** Whether two folders are named alike but for the numbers of their attempts, as two uploads of one job are. */
function differOnlyInAttempt(earlier: JobReport, later: JobReport): boolean {
  const [before = [], after = []] = [earlier, later].map(({ source }) => source.split(/(\d+)/));
  const differing = before.flatMap((chunk, index) => (chunk === after[index] ? [] : [`${chunk} ${after[index]}`]));
  const attempts = `${earlier.report.origin.attempt} ${later.report.origin.attempt}`;
  return before.length === after.length && differing.length === 1 && differing[0] === attempts;
}

function isReplaced(mergedJob: JobReport, jobReports: JobReport[]): boolean {
  const { origin, createdAt } = mergedJob.report;
  const alike = jobReports.filter(({ report }) => looksLikeSameJob(report, mergedJob.report));
  // A terminal has no attempts: there, a shard that is run again is simply newer.
  if (
    !origin.runUrl &&
    origin.sharded &&
    !hasJobFailed(mergedJob) &&
    alike.some(({ report }) => report.createdAt > createdAt)
  )
    return true;
  const attempts = [...groupBy(alike, ({ report }) => String(report.origin.attempt)).values()];
  // A job runs once in an attempt, so this many jobs share the key.
  const jobCount = Math.max(...attempts.map((group) => group.length));
  const laterAttempts = attempts.filter(([{ report }]) => report.origin.attempt > origin.attempt);
  if (laterAttempts.flat().some((other) => differOnlyInAttempt(mergedJob, other))) return true;
  // In a called workflow, the other call's first report may be missing only because its artifact was replaced.
  return (
    !(origin.calledWorkflow && hasJobFailed(mergedJob)) && laterAttempts.some((group) => group.length === jobCount)
  );
}

/** A job that was run again counts once, its latest attempt. Where that is not sure, both reports count. */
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
  const text = `${sources} may or may not have been run again, since a later report looks the same, so both count. ${NAME_EACH_CALL} Until then, use "Re-run all jobs".`;
  return { mergedJobs, notes: possiblyReplaced.length > 0 ? [createWarning(text)] : [] };
}

/** The commit that this job is for, else the one that most reports tested. */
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

/** What the reports bring besides their runs. */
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

/** A whole run that is only published again keeps its gates and its comparison, so that it reads as it did. */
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

/** Legs can have different limits, so a shard's goes with its runs. */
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

/** The same result in whatever order the parts come. `followed` when they are another workflow run's. */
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

/** A report that does not say whether it wanted coverage did not if it has none, although it ran to its end. */
function wasCoverageWanted(report: Report): boolean {
  const { coverageWanted, coverage, runs } = report;
  const mayHaveLostCoverage =
    !getOutcome(report).isComplete || runs.some(({ fromOutput }) => fromOutput?.coverageWanted);
  return coverageWanted ?? (coverage !== null || mayHaveLostCoverage);
}

/** The reports that the merge's coverage is made of. A leg may run with `coverage: false`; a shard that does leaves a hole. */
export function filterReportsWithCoverage(reports: Report[]): Report[] {
  return reports.filter((report) => report.origin.sharded || wasCoverageWanted(report));
}
