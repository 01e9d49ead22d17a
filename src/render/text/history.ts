// Describes in plain text what the earlier runs show: the trends, the flaky and slower tests, and the changed tests.

import { formatChange, formatPercent, toFraction } from "../../report/coverage.ts";
import { describeFailureRate } from "../../report/failures.ts";
import type { Baseline, Report, TestName } from "../../report/types.ts";
import { formatDuration, inlineCode } from "../../support/format.ts";
import { formatRatio } from "./status.ts";

type FoundBaseline = Extract<Baseline, { found: true }>;

const BARS = "▁▂▃▄▅▆▇█";

/** Returns the oldest value, a bar for each run, and the newest value, for example "80.00% ▁▃█ 82.00%". */
function formatSparkline(values: number[], labels: string[]): string {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const bars = values.map(
    (value) => BARS[max === min ? 3 : Math.round(((value - min) / (max - min)) * (BARS.length - 1))],
  );
  return `${labels[0]} ${bars.join("")} ${labels.at(-1)}`;
}

export function describeTrend({ history }: Report): string {
  if (!history || history.trend.length < 2) return "";
  const covered = history.trend.flatMap(({ lines }) => (lines?.total ? [lines] : []));
  const times = history.trend.map(({ ms }) => ms);
  const coverage =
    covered.length > 1
      ? `coverage ${formatSparkline(
          covered.map(toFraction),
          covered.map((lines) => `${formatPercent(lines)}%`),
        )}, `
      : "";
  return `The last ${history.trend.length} runs on ${inlineCode(history.branch)}: ${coverage}duration ${formatSparkline(times, times.map(formatDuration))}.`;
}

/** This is a line such as "Flaky: <test> failed in 4 of the last 30 runs". Each destination formats the test's name. */
export type TestFromHistory = { label: string; test: TestName; detail: string };

export function listKnownFlakyTests({ history }: Report): TestFromHistory[] {
  if (!history) return [];
  return history.flaky.map((test) => ({
    label: "Flaky",
    test,
    detail: `failed in ${describeFailureRate(test.failed, history)}`,
  }));
}

export function listSlowerTests({ history }: Report): TestFromHistory[] {
  return (history?.slower ?? []).map((test) => ({
    label: "Slower",
    test,
    detail: `took ${formatDuration(test.ms)}, but usually takes ${formatDuration(test.usualMs)}`,
  }));
}

/** Returns the title and the tests of each list of tests that differ from the baseline. */
export function listTestChanges({ added, removed, newlySkipped }: FoundBaseline): [string, TestName[]][] {
  return Object.entries({ "Tests added": added, "Tests removed": removed, "Tests newly skipped": newlySkipped });
}

/** Returns the line coverage of a file before the change and now, and the difference. */
export function formatCoverageChange({ before, after }: FoundBaseline["files"][number]): string[] {
  return [
    formatRatio(before),
    formatRatio(after),
    before && after ? formatChange(before, after) : after ? "new" : "gone",
  ];
}
