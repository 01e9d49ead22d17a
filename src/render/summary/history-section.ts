import { fraction, percent } from "../../report/coverage/ratios.ts";
import { timesFailed } from "../../report/failures/incidents.ts";
import type { Report, TestName } from "../../report/types.ts";
import { duration, number, quoted } from "../../support/text/words.ts";
import { bullets, code, folded, paragraphs, prose, type Room } from "../markdown.ts";

const BARS = "▁▂▃▄▅▆▇█";
const MOST_LISTED = 10;

/** "80.00% ▁▃█ 82.00%": the oldest value, a bar for each run, and the newest. */
function course(values: number[], texts: string[]): string {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const bars = values.map(
    (value) => BARS[most === least ? 3 : Math.round(((value - least) / (most - least)) * (BARS.length - 1))],
  );
  return `${texts[0]} ${bars.join("")} ${texts.at(-1)}`;
}

export function trendLine({ history }: Report): string {
  if (!history || history.trend.length < 2) return "";
  const covered = history.trend.flatMap(({ lines }) => (lines?.total ? [lines] : []));
  const times = history.trend.map(({ ms }) => ms);
  const coverage =
    covered.length > 1
      ? `coverage ${course(
          covered.map(fraction),
          covered.map((lines) => `${percent(lines)}%`),
        )}, `
      : "";
  return `The last ${history.trend.length} runs on ${quoted(history.branch)}: ${coverage}duration ${course(times, times.map(duration))}.`;
}

export function historySection(report: Report, room: Room): string {
  const { history } = report;
  if (!history) return "";
  const most = Math.min(MOST_LISTED, room.rows);
  const named = ({ name, file }: TestName): string => `${code(name)} in ${code(file)}`;
  const lists = paragraphs(
    bullets(
      history.flaky,
      most,
      (test) => `Flaky: ${named(test)} failed in ${prose(timesFailed(test.failed, history))}`,
      "flaky tests",
    ),
    bullets(
      history.slower,
      most,
      (test) => `Slower: ${named(test)} took ${duration(test.ms)}, and usually ${duration(test.usualMs)}`,
      "slower tests",
    ),
  );
  return paragraphs(
    prose(trendLine(report)),
    folded(`Flakiest and slower tests (${number(history.flaky.length + history.slower.length)})`, lists),
  );
}
