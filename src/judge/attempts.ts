// Which reports a later attempt of the same job has replaced. Two calls of a reusable workflow look like one job.

import { getOutcome } from "../report/outcome.ts";
import { createWarning } from "../report/reasons.ts";
import type { JobReport, Note, Report } from "../report/types.ts";
import { compareText, groupBy, uniqueBy } from "../support/collections.ts";
import { formatList, inlineCode } from "../support/text/words.ts";

export const NAME_EACH_CALL = "Give each call of the workflow its own `name` input.";

function looksAlike(a: Report, b: Report): boolean {
  const [versionOfA, versionOfB] = [a.runs[0]?.bunVersion, b.runs[0]?.bunVersion];
  const isSameJob = a.origin.job === b.origin.job && a.origin.runUrl === b.origin.runUrl;
  return isSameJob && (!versionOfA || !versionOfB || versionOfA === versionOfB);
}

function isRed({ report }: JobReport): boolean {
  return !getOutcome(report).passed;
}

/** Whether two folders are named alike but for the numbers of their attempts, as two uploads of one job are. */
function namedAsOneJob(earlier: JobReport, later: JobReport): boolean {
  const [before = [], after = []] = [earlier, later].map(({ source }) => source.split(/(\d+)/));
  const differing = before.flatMap((piece, index) => (piece === after[index] ? [] : [`${piece} ${after[index]}`]));
  const attempts = `${earlier.report.origin.attempt} ${later.report.origin.attempt}`;
  return before.length === after.length && differing.length === 1 && differing[0] === attempts;
}

function isReplaced(part: JobReport, all: JobReport[]): boolean {
  const { origin, createdAt } = part.report;
  const alike = all.filter(({ report }) => looksAlike(report, part.report));
  // A terminal has no attempts: there, a shard that is run again is simply newer.
  if (!origin.runUrl && origin.sharded && !isRed(part) && alike.some(({ report }) => report.createdAt > createdAt))
    return true;
  const attempts = [...groupBy(alike, ({ report }) => String(report.origin.attempt)).values()];
  // A job runs once in an attempt, so this many jobs share the key.
  const jobs = Math.max(...attempts.map((same) => same.length));
  const later = attempts.filter(([{ report }]) => report.origin.attempt > origin.attempt);
  if (later.flat().some((other) => namedAsOneJob(part, other))) return true;
  // In a called workflow, the other call's first report may be missing only because its artifact was replaced.
  return !(origin.calledWorkflow && isRed(part)) && later.some((same) => same.length === jobs);
}

/** A job that was run again counts once, its latest attempt. Where that is not sure, both reports count. */
export function keepLatestAttempts(all: JobReport[]): { parts: JobReport[]; notes: Note[] } {
  const distinct = uniqueBy(
    all.toSorted((a, b) => compareText(a.source, b.source)),
    ({ report }) =>
      JSON.stringify([report.origin, report.createdAt, report.runs[0]?.bunVersion, report.counts, report.verdict]),
  );
  const parts = distinct.filter((part) => !isReplaced(part, distinct));
  const doubtful = parts
    .filter(isRed)
    .filter(({ report }) =>
      parts.some((other) => looksAlike(other.report, report) && other.report.origin.attempt > report.origin.attempt),
    );
  const sources = formatList(doubtful.map(({ source }) => inlineCode(source)));
  const text = `${sources} may or may not have been run again, since a later report looks the same, so both count. ${NAME_EACH_CALL} Until then, use "Re-run all jobs".`;
  return { parts, notes: doubtful.length > 0 ? [createWarning(text)] : [] };
}
