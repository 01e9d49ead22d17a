// Plots the coverage and the duration of the runs that the history has recorded.

import { toFraction } from "../../report/coverage.ts";
import type { Report } from "../../report/types.ts";
import { formatDuration } from "../../support/format.ts";
import { formatRatio } from "../text/status.ts";
import { type Content, html, renderDetails, renderTable } from "./markup.ts";

/** `run` is the position in the history, starting at 0 for the oldest run. */
type Point = { run: number; value: number; label: string };

/** The positions are percentages, so that the plot takes any width while its text and its dots keep their size. */
function renderPlot(title: string, points: Point[], runCount: number): Content {
  const byValue = points.toSorted((a, b) => a.value - b.value);
  const [lowest, highest, oldest, newest] = [byValue[0], byValue.at(-1), points[0], points.at(-1)];
  if (!lowest || !highest || !oldest || !newest) return "";
  const spread = highest.value - lowest.value;
  const positions = points.map(({ run, value, label }) => ({
    x: `${(runCount > 1 ? (100 * run) / (runCount - 1) : 50).toFixed(2)}%`,
    y: `${(spread > 0 ? (100 * (highest.value - value)) / spread : 50).toFixed(2)}%`,
    tooltip: `Run ${run + 1}: ${label}`,
  }));
  const marks = positions.map(({ x, y, tooltip }, index) => {
    const next = positions[index + 1];
    return html`${next && html`<line x1="${x}" y1="${y}" x2="${next.x}" y2="${next.y}"/>`}<circle cx="${x}" cy="${y}" r="3.5"><title>${tooltip}</title></circle>`;
  });
  const axisLabels = spread > 0 ? [highest.label, lowest.label] : [highest.label];
  return html`<figure class="plot">
    <figcaption><strong>${title}</strong> from ${oldest.label} to ${newest.label}</figcaption>
    <div class="y-axis">${axisLabels.map((label) => html`<small>${label}</small>`)}</div>
    <svg role="img" aria-label="${title} was between ${lowest.label} and ${highest.label}.">${marks}</svg>
    <div class="x-axis"><small>oldest run</small><small>newest run</small></div>
  </figure>`;
}

export function renderTrends({ history }: Report): Content {
  if (!history?.trend.length) return "";
  const { trend, branch } = history;
  const coverage = trend.flatMap(({ lines }, run) =>
    lines?.total ? { run, value: toFraction(lines), label: formatRatio(lines) } : [],
  );
  const durations = trend.map(({ ms }, run) => ({ run, value: ms, label: formatDuration(ms) }));
  const rows = trend.map(({ lines, ms }, run) => [run + 1, formatRatio(lines), formatDuration(ms)]);
  return html`<h2>The recorded runs on <code>${branch}</code></h2>
    <div class="plots">${renderPlot("Line coverage", coverage, trend.length)}${renderPlot("Duration", durations, trend.length)}</div>
    ${renderDetails("These runs as a table", renderTable(["Run", "Line coverage", "Duration"], rows))}`;
}
