import { problem } from "../report/reasons.ts";
import { legKey, shortCommit } from "../report/runs.ts";
import { missingShards } from "../report/shards.ts";
import type { Findings, GateSettings, Part, Reason, Report } from "../report/types.ts";
import { compareText, groupBy } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";
import { latestAttempts } from "./attempts.ts";
import { gateReasons } from "./verdict.ts";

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

/** A gate that was left to the merge holds even if the merging step does not repeat it. */
function withDeferredGates(own: GateSettings, left: GateSettings[]): GateSettings {
  const strictest = (
    key: Exclude<keyof GateSettings, "flaky">,
    pick: (...values: number[]) => number,
  ): number | undefined => {
    const values = left.flatMap((settings) => settings[key] ?? []);
    return own[key] ?? (values.length > 0 ? pick(...values) : undefined);
  };
  return {
    lines: strictest("lines", Math.max),
    functions: strictest("functions", Math.max),
    branches: strictest("branches", Math.max),
    statements: strictest("statements", Math.max),
    file: strictest("file", Math.max),
    patch: strictest("patch", Math.max),
    drop: strictest("drop", Math.min),
    flaky: own.flaky || left.some(({ flaky }) => flaky),
  };
}

function problemsOf({ verdict }: Report): Reason[] {
  return verdict.reasons.filter(({ kind }) => kind === "problem");
}

/** What failed a job and cannot be worked out again from its runs. */
function carriedReasons({ source, report }: Part): Reason[] {
  const ownGates = report.origin.sharded ? [] : report.gates.filter(({ id }) => id !== "bunfig");
  const reasons = [...problemsOf(report), ...gateReasons(ownGates)];
  return reasons.map(({ text, remedy }) => problem(`${quoted(source)}: ${text}`, remedy));
}

export type Merged = Pick<
  Findings,
  "runs" | "commands" | "problems" | "notes" | "settings" | "baseline" | "history"
> & {
  reports: Report[];
  /** False when a part is missing, so that any total would be too low. */
  whole: boolean;
};

/** What the reports bring besides their runs. */
type Brought = Omit<Merged, "reports" | "whole" | "runs" | "commands">;

function ofSeveral(parts: Part[], settings: GateSettings): Brought {
  const reports = parts.map(({ report }) => report);
  const left = reports.filter(({ origin }) => origin.sharded).map((report) => report.settings);
  return {
    problems: parts.flatMap(carriedReasons),
    notes: reports.flatMap(({ notes }) => notes.filter(({ level }) => level === "warning")),
    settings: withDeferredGates(settings, left),
    baseline: null,
  };
}

/** A whole run that is only published again keeps its gates and its comparison, so that it reads as it did. */
function ofOne(report: Report, settings: GateSettings): Brought {
  const { notes, baseline, history } = report;
  return {
    problems: problemsOf(report),
    notes,
    settings: withDeferredGates(settings, [report.settings]),
    baseline,
    history,
  };
}

/** The same result in whatever order the parts come. `followed` when they are another workflow run's. */
export function mergeParts(all: Part[], settings: GateSettings, eventCommit: string | null, followed: boolean): Merged {
  const { kept, problems: strays } = withoutOtherCommits(
    all.toSorted((a, b) => compareText(a.source, b.source)),
    followed ? null : eventCommit,
  );
  const { parts, notes } = latestAttempts(kept);
  const reports = parts.map(({ report }) => report);
  const runs = reports
    .flatMap((report) => report.runs)
    .sort(
      (a, b) =>
        compareText(a.directory, b.directory) ||
        compareText(legKey(a), legKey(b)) ||
        (a.shard?.index ?? 0) - (b.shard?.index ?? 0),
    );
  const missing = missingShards(runs);
  const commands = reports.flatMap((report) => report.commands ?? []);
  const [only, another] = reports;
  const brought =
    followed && only && !another && !only.origin.sharded ? ofOne(only, settings) : ofSeveral(parts, settings);
  return {
    ...brought,
    reports,
    runs,
    commands: commands.length > 0 ? commands : undefined,
    whole: strays.length + missing.length === 0 && reports.every((report) => report.runs.length > 0),
    problems: [...strays, ...missing, ...brought.problems],
    notes: [...notes, ...brought.notes],
  };
}
