// Renders what the history shows: the trends of coverage and duration, and the flaky and slower tests.

import { formatPercent, toFraction } from "../../report/coverage.ts";
import { describeFailureRate } from "../../report/failures.ts";
import type { Report, TestName } from "../../report/types.ts";
import { formatDuration, formatNumber, inlineCode } from "../../support/format.ts";
import { joinParagraphs, renderCode, renderDetails, renderList, renderSentence, type SizeBudget } from "../markdown.ts";

const BARS = "▁▂▃▄▅▆▇█";
const MAX_LISTED_TESTS = 10;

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

export function renderHistorySection(report: Report, budget: SizeBudget): string {
  const { history } = report;
  if (!history) return "";
  const maxTests = Math.min(MAX_LISTED_TESTS, budget.rows);
  const renderTestName = ({ name, file }: TestName): string => `${renderCode(name)} in ${renderCode(file)}`;
  const lists = joinParagraphs(
    renderList(
      history.flaky,
      maxTests,
      (test) => `Flaky: ${renderTestName(test)} failed in ${renderSentence(describeFailureRate(test.failed, history))}`,
      "flaky tests",
    ),
    renderList(
      history.slower,
      maxTests,
      (test) =>
        `Slower: ${renderTestName(test)} took ${formatDuration(test.ms)}, but usually takes ${formatDuration(test.usualMs)}`,
      "slower tests",
    ),
  );
  return joinParagraphs(
    renderSentence(describeTrend(report)),
    renderDetails(`Flaky and slower tests (${formatNumber(history.flaky.length + history.slower.length)})`, lists),
  );
}
