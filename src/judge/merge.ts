import { outcomeOf } from "../report/outcome.ts";
import { problem } from "../report/reasons.ts";
import { legKey, shortCommit } from "../report/runs/runs.ts";
import type { Findings, GateSettings, Part, PartEnding, Reason, Report, Run } from "../report/types.ts";
import { compareText, groupBy } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";
import { latestAttempts } from "./attempts.ts";
import { withDeferredGates } from "./gating.ts";

/** The commit that this job is for, else the one that most reports tested. */
function withoutOtherCommits(parts: Part[], eventCommit: string | null): { kept: Part[]; problems: Reason[] } {
  const isOfThisEvent = ({ report }: Part): boolean =>
    !eventCommit || (report.origin.eventCommit ?? eventCommit) === eventCommit;
  const byCommit = groupBy(
    parts.filter((part) => isOfThisEvent(part) && part.report.origin.commit),
    ({ report }) => report.origin.commit ?? "",
  );
  const [commit = null] =
    [...byCommit].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b))[0] ?? [];
  const belongs = (part: Part): boolean => isOfThisEvent(part) && (part.report.origin.commit ?? commit) === commit;
  const complaint = (part: Part): Reason => {
    const { origin } = part.report;
    const [theirs, ours] = isOfThisEvent(part) ? [origin.commit, commit] : [origin.eventCommit, eventCommit];
    return problem(
      `${quoted(part.source)} is from another commit: ${shortCommit(theirs)}, not ${shortCommit(ours)}.`,
      "Merge only the reports of this workflow run.",
    );
  };
  return { kept: parts.filter(belongs), problems: parts.filter((part) => !belongs(part)).map(complaint) };
}

function endingOf({ source, report }: Part): PartEnding {
  const { gaps, passed } = outcomeOf(report);
  return { source, gaps, passed, reasons: report.verdict.reasons };
}

/** What the reports bring besides their runs. */
type Brought = Pick<Findings, "parts" | "notes" | "settings" | "baseline" | "history">;

export type Merged = Brought & Pick<Findings, "runs" | "commands" | "problems"> & { reports: Report[] };

function ofSeveral(parts: Part[], settings: GateSettings): Brought {
  const reports = parts.map(({ report }) => report);
  const left = reports.filter(({ origin }) => origin.sharded).map((report) => report.settings);
  return {
    parts: parts.map(endingOf),
    notes: reports.flatMap(({ notes }) => notes.filter(({ level }) => level === "warning")),
    settings: withDeferredGates(settings, left),
    baseline: null,
  };
}

/** A whole run that is only published again keeps its gates and its comparison, so that it reads as it did. */
function ofOne(part: Part, settings: GateSettings): Brought {
  const { notes, baseline, history } = part.report;
  return {
    parts: [{ ...endingOf(part), source: undefined }],
    notes,
    settings: withDeferredGates({ ...part.report.settings, ...settings }, [part.report.settings]),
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
    compareText(legKey(a), legKey(b)) ||
    (a.shard?.index ?? 0) - (b.shard?.index ?? 0)
  );
}

/** The same result in whatever order the parts come. `followed` when they are another workflow run's. */
export function mergeParts(all: Part[], settings: GateSettings, eventCommit: string | null, followed: boolean): Merged {
  const { kept, problems } = withoutOtherCommits(
    all.toSorted((a, b) => compareText(a.source, b.source)),
    followed ? null : eventCommit,
  );
  const { parts, notes } = latestAttempts(kept);
  const reports = parts.map(({ report }) => report);
  const commands = reports.flatMap((report) => report.commands ?? []);
  const [only, another] = parts;
  const isRepublished = followed && only && !another && !only.report.origin.sharded;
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
  const hasLostIt = !outcomeOf(report).whole || runs.some(({ fromOutput }) => fromOutput?.coverageWanted);
  return coverageWanted ?? (coverage !== null || hasLostIt);
}

/** The reports that the merge's coverage is made of. A leg may run with `coverage: false`; a shard that does leaves a hole. */
export function measuredAmong(reports: Report[]): Report[] {
  return reports.filter((report) => report.origin.sharded || wantedCoverage(report));
}
