// Writes the status lines that every destination shares, such as the headline, the counts and the gates. In these
// lines, backticks mark code. Each renderer escapes the rest of the text in its own way.

import { groupByCause } from "../../report/causes.ts";
import { type CoverageTotals, formatChange, formatPercent } from "../../report/coverage.ts";
import { describeChangedSelection, formatCommit } from "../../report/runs.ts";
import type { Counts, Gate, Patch, Range, Ratio, Report } from "../../report/types.ts";
import { sum, unique } from "../../support/collections.ts";
import { formatDuration, formatList, formatNumber, inlineCode, pluralize } from "../../support/format.ts";

const GATE_MARKS: Record<Gate["status"], string> = {
  met: "✅",
  missed: "❌",
  unknown: "❌",
  deferred: "⏭️",
  "no-baseline": "➖",
  "not-applicable": "➖",
};

export function isGreen({ verdict }: Report): boolean {
  return verdict.conclusion === "success";
}

function describeSuccess({ counts }: Report): string {
  if (counts.passed === 0)
    return counts.tests === 0 ? "passed, but no tests ran" : "passed, but no tests ran: all are skipped or todo";
  return `${pluralize(counts.passed, "test")} passed${counts.flaky ? `, ${formatNumber(counts.flaky)} only on retry` : ""}`;
}

/** Returns the text that follows the report's name in the headline, such as "12 tests passed". */
export function describeVerdict(report: Report): string {
  const [first] = report.verdict.reasons;
  if (!first) return describeSuccess(report);
  const clauses = (
    first.kind === "tests" ? report.verdict.reasons.filter(({ kind }) => kind === "tests") : [first]
  ).map(({ text }) => text.replace(/\.$/, ""));
  const { failures } = groupByCause(report);
  const isGrouped = first.kind === "tests" && failures.some((cause) => cause.length > 1 && cause[0].kind !== "crash");
  return [...clauses, ...(isGrouped ? [`from ${pluralize(failures.length, "cause")}`] : [])].join(", ");
}

export function formatHeadline(report: Report): string {
  const needsFailedLabel = !isGreen(report) && report.verdict.reasons[0]?.kind !== "tests";
  return `${isGreen(report) ? "✅" : "❌"} ${report.name}${needsFailedLabel ? " failed" : ""}: ${describeVerdict(report)}`;
}

export function listBunVersions({ runs }: Report): string[] {
  return unique(runs.map(({ bunVersion }) => bunVersion));
}

export function listCountLabels({ passed, failed, skipped, todo, errors, flaky }: Counts): string[] {
  const others = Object.entries({ failed, flaky, skipped, todo }).filter(([, count]) => count > 0);
  return [
    `${formatNumber(passed)} passed`,
    ...others.map(([label, count]) => `${formatNumber(count)} ${label}`),
    ...(errors ? [pluralize(errors, "error")] : []),
  ];
}

/** A command can do much more than run tests, such as a build. */
function formatTimes({ runs, commands = [] }: Report): string {
  const testTime = formatDuration(sum(runs, ({ ms }) => ms));
  const commandMs = sum(commands, ({ ms = 0 }) => ms);
  return commandMs > 0 ? `the command took ${formatDuration(commandMs)}, and the tests ${testTime}` : testTime;
}

/** Returns a line such as "12 passed · 1 failed · 91.30% of lines covered · 1.2 s · Bun 1.3.14". */
export function formatFacts(report: Report): string {
  const { runs, coverage, origin } = report;
  if (runs.length === 0) return "";
  const branches = coverage?.branches?.total ? ` and ${formatPercent(coverage.branches)}% of branches` : "";
  const covered =
    coverage?.lines.total && !origin.sharded ? [`${formatPercent(coverage.lines)}% of lines${branches} covered`] : [];
  const selection = describeChangedSelection(runs);
  return [
    ...listCountLabels(report.counts),
    ...(selection ? [`\`--changed\` selected ${selection}`] : []),
    ...covered,
    ...(report.commands && runs.length > 1 ? [`${formatNumber(runs.length)} calls of bun test`] : []),
    formatTimes(report),
    `Bun ${formatList(listBunVersions(report))}`,
    ...unique(runs.flatMap(({ seed }) => (seed === undefined ? [] : [`\`--seed=${seed}\``]))).slice(0, 5),
  ].join(" · ");
}

/** Leaves out the failed gates, because the verdict's reasons already show them. */
export function listGatesWithoutReason({ gates }: Report): Gate[] {
  return gates.filter(({ reason }) => !reason);
}

export function formatGateTitle({ status, label, glob }: Gate): string {
  return `${GATE_MARKS[status]} ${label}${glob === undefined ? "" : ` of ${inlineCode(glob)}`}`;
}

export function formatGate(gate: Gate): string {
  return `${formatGateTitle(gate)}: ${gate.actual} (required: ${gate.required})`;
}

/** Returns a percentage such as "91.30%", or a dash if there is nothing to measure. */
export function formatRatio(ratio: Ratio | null | undefined): string {
  return ratio?.total ? `${formatPercent(ratio)}%` : "–";
}

export function describeCoverageTotals({
  lines,
  statements,
  branches,
  functions,
  functionsAreLowerBound,
}: CoverageTotals): string {
  return Object.entries({ lines, statements, branches, functions })
    .flatMap(([pluralNoun, ratio]) => {
      if (!ratio?.total) return [];
      const text = `${formatRatio(ratio)} of ${pluralNoun} (${formatNumber(ratio.hit)} of ${formatNumber(ratio.total)})`;
      return ratio === functions && functionsAreLowerBound ? `at least ${text}, a lower bound` : text;
    })
    .join(", ");
}

export function formatRange([first, last]: Range): string {
  return first === last ? String(first) : `${first}–${last}`;
}

/** Returns an empty string if there is a patch coverage gate, because the gate already shows the figure. */
export function describePatchCoverage({ patch, gates }: Report): string {
  return patch && !gates.some(({ id }) => id === "patch") ? describePatch(patch) : "";
}

export function describePatch(patch: Patch): string {
  if (!patch.lines) return `Changed lines were not measured (${patch.whyUnknown}).`;
  const { hit, total } = patch.lines;
  if (total === 0)
    return patch.files.length > 0
      ? "No changed line is in a file that the tests load."
      : "No changed line holds code that a test could cover.";
  return `${formatPercent(patch.lines)}% of the changed lines are tested (${formatNumber(hit)} of ${formatNumber(total)}).`;
}

export function describeBaseline(report: Report): string {
  const { baseline, coverage } = report;
  if (!baseline?.found) return "";
  const describeChange = (metric: string, before: Ratio | null | undefined, after: Ratio | undefined): string =>
    before?.total && after?.total
      ? `${metric} coverage ${formatPercent(before)}% → ${formatPercent(after)}% (${formatChange(before, after)})`
      : "";
  const lists = { added: baseline.added, removed: baseline.removed, "newly skipped": baseline.newlySkipped };
  const tests = Object.entries(lists).flatMap(([label, list]) =>
    list.length > 0 ? [`${pluralize(list.length, "test")} ${label}`] : [],
  );
  const parts = [
    describeChange("line", baseline.lines, coverage?.lines),
    describeChange("statement", baseline.statements, coverage?.statements),
    describeChange("branch", baseline.branches, coverage?.branches),
    ...(tests.length > 0 ? tests : ["no tests added or removed"]),
  ].filter(Boolean);
  const { history } = report;
  const isSubstitute = history?.wanted && history.commit === baseline.commit && history.wanted !== history.commit;
  const substituteNote = isSubstitute
    ? ` (the nearest commit of ${inlineCode(history.branch)} with saved results, because ${formatCommit(history.wanted)} has none)`
    : "";
  return `Compared with the baseline${baseline.commit ? ` at ${formatCommit(baseline.commit)}` : ""}${substituteNote}: ${parts.join(", ")}.`;
}
