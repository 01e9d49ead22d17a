import { getOutcome } from "../report/outcome.ts";
import { createProblem } from "../report/reasons.ts";
import { formatCommit, getMatrixJobKey } from "../report/runs/runs.ts";
import type { DraftReport, GateSettings, JobOutcome, JobReport, Reason, Report, Run } from "../report/types.ts";
import { compareText, groupBy } from "../support/collections.ts";
import { inlineCode } from "../support/text/words.ts";
import { keepLatestAttempts } from "./attempts.ts";
import { addDeferredGates } from "./gating.ts";

/** The commit that this job is for, else the one that most reports tested. */
function withoutOtherCommits(
  parts: JobReport[],
  eventCommit: string | null,
): { kept: JobReport[]; problems: Reason[] } {
  const isOfThisEvent = ({ report }: JobReport): boolean =>
    !eventCommit || (report.origin.eventCommit ?? eventCommit) === eventCommit;
  const byCommit = groupBy(
    parts.filter((part) => isOfThisEvent(part) && part.report.origin.commit),
    ({ report }) => report.origin.commit ?? "",
  );
  const [commit = null] =
    [...byCommit].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b))[0] ?? [];
  const belongs = (part: JobReport): boolean => isOfThisEvent(part) && (part.report.origin.commit ?? commit) === commit;
  const complaint = (part: JobReport): Reason => {
    const { origin } = part.report;
    const [theirs, ours] = isOfThisEvent(part) ? [origin.commit, commit] : [origin.eventCommit, eventCommit];
    return createProblem(
      `${inlineCode(part.source)} is from another commit: ${formatCommit(theirs)}, not ${formatCommit(ours)}.`,
      "Merge only the reports of this workflow run.",
    );
  };
  return { kept: parts.filter(belongs), problems: parts.filter((part) => !belongs(part)).map(complaint) };
}

function endingOf({ source, report }: JobReport): JobOutcome {
  const { gaps, passed } = getOutcome(report);
  return { source, gaps, passed, reasons: report.verdict.reasons };
}

/** What the reports bring besides their runs. */
type Brought = Pick<DraftReport, "parts" | "notes" | "settings" | "baseline" | "history">;

export type Merged = Brought & Pick<DraftReport, "runs" | "commands" | "problems"> & { reports: Report[] };

function ofSeveral(parts: JobReport[], settings: GateSettings): Brought {
  const reports = parts.map(({ report }) => report);
  const left = reports.filter(({ origin }) => origin.sharded).map((report) => report.settings);
  return {
    parts: parts.map(endingOf),
    notes: reports.flatMap(({ notes }) => notes.filter(({ level }) => level === "warning")),
    settings: addDeferredGates(settings, left),
    baseline: null,
  };
}

/** A whole run that is only published again keeps its gates and its comparison, so that it reads as it did. */
function ofOne(part: JobReport, settings: GateSettings): Brought {
  const { notes, baseline, history } = part.report;
  return {
    parts: [{ ...endingOf(part), source: undefined }],
    notes,
    settings: addDeferredGates({ ...part.report.settings, ...settings }, [part.report.settings]),
    baseline,
    history,
  };
}

/** Legs can have different limits, so a shard's goes with its runs. */
function runsOf({ runs, origin, settings: { skipped } }: Report): Run[] {
  return origin.sharded && typeof skipped === "number" ? runs.map((run) => ({ ...run, maxSkipped: skipped })) : runs;
}

function compareRuns(a: Run, b: Run): number {
  return (
    compareText(a.directory, b.directory) ||
    compareText(getMatrixJobKey(a), getMatrixJobKey(b)) ||
    (a.shard?.index ?? 0) - (b.shard?.index ?? 0)
  );
}

/** The same result in whatever order the parts come. `followed` when they are another workflow run's. */
export function mergeJobReports(
  all: JobReport[],
  settings: GateSettings,
  eventCommit: string | null,
  triggeringRun: boolean,
): Merged {
  const { kept, problems } = withoutOtherCommits(
    all.toSorted((a, b) => compareText(a.source, b.source)),
    triggeringRun ? null : eventCommit,
  );
  const { parts, notes } = keepLatestAttempts(kept);
  const reports = parts.map(({ report }) => report);
  const commands = reports.flatMap((report) => report.commands ?? []);
  const [only, another] = parts;
  const isRepublished = triggeringRun && only && !another && !only.report.origin.sharded;
  const brought = isRepublished ? ofOne(only, settings) : ofSeveral(parts, settings);
  return {
    ...brought,
    reports,
    runs: reports.flatMap(runsOf).sort(compareRuns),
    commands: commands.length > 0 ? commands : undefined,
    problems,
    notes: [...notes, ...brought.notes],
  };
}

/** A report that does not say whether it wanted coverage did not if it has none, although it ran to its end. */
function wantedCoverage(report: Report): boolean {
  const { coverageWanted, coverage, runs } = report;
  const hasLostIt = !getOutcome(report).isComplete || runs.some(({ fromOutput }) => fromOutput?.coverageWanted);
  return coverageWanted ?? (coverage !== null || hasLostIt);
}

/** The reports that the merge's coverage is made of. A leg may run with `coverage: false`; a shard that does leaves a hole. */
export function filterReportsWithCoverage(reports: Report[]): Report[] {
  return reports.filter((report) => report.origin.sharded || wantedCoverage(report));
}
