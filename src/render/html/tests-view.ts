// Renders the view of the HTML report that lists every test, the slowest tests, and the trends of earlier runs.

import { keepStrings } from "../../report/reasons.ts";
import { ERROR_IN_FILE, isFlaky } from "../../report/tests.ts";
import type { Report } from "../../report/types.ts";
import { sum, unique } from "../../support/collections.ts";
import { formatDuration } from "../../support/format.ts";
import { type FileResult, findSlowestTests, hasNotRun, listFileResults } from "../text/results.ts";
import { listCountLabels } from "../text/status.ts";
import type { FailureFinder } from "./causes.ts";
import { type Content, type Html, html, renderDetails, renderSentence, renderTable } from "./markup.ts";
import { renderTree } from "./tree.ts";
import { renderTrends } from "./trends.ts";

/** A suite with at most this many tests starts with all its files open. */
const MAX_OPEN_TESTS = 40;
const STATUS_LABELS = {
  failed: "Failed",
  error: "Errors",
  unfinished: "Unfinished",
  flaky: "Flaky",
  passed: "Passed",
  skipped: "Skipped",
  todo: "Todo",
};

type Status = keyof typeof STATUS_LABELS;
/** As in the counts, a flaky test also passed, and a file that did not load is both a failure and an error. */
type Row = { name: string; statuses: [Status, ...Status[]]; ms?: number; failureId?: string };

/** Errors and unfinished tests get rows too, because the file would otherwise look as if nothing had gone wrong. */
function listRows({ path, tests, errors, runningTests }: FileResult, findId: FailureFinder): Row[] {
  const errorRows = errors.map(
    (error): Row => ({
      name: error.failedToLoad ? "(failed to load)" : ERROR_IN_FILE,
      statuses: error.failedToLoad ? ["failed", "error"] : ["error"],
      failureId: findId(path, "", error),
    }),
  );
  const testRows = tests.map((test): Row => {
    const { name, status, ms, retried, failure = retried?.[0] } = test;
    return {
      name,
      statuses: isFlaky(test) ? ["flaky", status] : [status],
      ms: hasNotRun(test) ? undefined : ms,
      failureId: failure && findId(path, name, failure),
    };
  });
  return [
    ...errorRows,
    ...runningTests.map((name): Row => ({ name, statuses: ["unfinished"] })),
    ...testRows.sort((a, b) => Number(b.statuses[0] === "failed") - Number(a.statuses[0] === "failed")),
  ];
}

function renderRow({ name, statuses, ms, failureId }: Row): Html {
  const label = name || "(unnamed test)";
  const note = keepStrings([statuses[0] !== "passed" && statuses[0], ms !== undefined && formatDuration(ms)]).join(
    ", ",
  );
  const title = failureId ? html`<a href="#${failureId}">${label}</a>` : html`<span>${label}</span>`;
  return html`<li class="${statuses.join(" ")}" data-ms="${Number(ms?.toFixed(2) ?? 0)}">${title}<small>${note}</small></li>`;
}

function renderFile({ path, matrixJob, counts, hasFailed, note, ms }: FileResult, rows: Row[], isOpen: boolean): Html {
  const classes = unique(rows.flatMap(({ statuses }) => statuses));
  const facts = keepStrings([...listCountLabels(counts), note, formatDuration(ms)]).join(" · ");
  return html`<li class="${classes.join(" ")}" data-ms="${Number(ms.toFixed(2))}"><details${(isOpen || hasFailed) && html` open`}>
    <summary${hasFailed && html` class="has-failed"`}><span>${path}${matrixJob && html` on ${renderSentence(matrixJob)}`}</span><small>${facts}</small></summary>
    <ul>${rows.map(renderRow)}</ul>
  </details></li>`;
}

function renderAllTests({ runs }: Report, findId: FailureFinder): Content {
  const files = listFileResults(runs)
    .sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed))
    .map((result) => ({ result, rows: listRows(result, findId) }));
  if (files.length === 0) return html`<p>No test ran.</p>`;
  const countRows = (wanted?: string): number =>
    sum(files, ({ rows }) => sum(rows, ({ statuses }) => Number(!wanted || statuses.includes(wanted as Status))));
  const total = countRows();
  const filters = Object.entries(STATUS_LABELS).map(([status, label]) => [status, [label, countRows(status)]]);
  return renderTree(
    {
      name: "status",
      searchLabel: "Search tests",
      filters: { all: ["All", total], ...Object.fromEntries(filters) },
      sortOrders: { "Failed first": "", Name: "name", "Slowest first": "-ms" },
    },
    "",
    files.map(({ result, rows }) => renderFile(result, rows, total <= MAX_OPEN_TESTS)),
  );
}

export function renderTestsView(report: Report, findId: FailureFinder): Html {
  const slowest = findSlowestTests(report.runs).map(({ path, test }) => [
    test.name,
    html`<code>${path}${test.line ? `:${test.line}` : ""}</code>`,
    formatDuration(test.ms),
  ]);
  return html`<section id="tests" class="view">
    <h1>Tests</h1>
    ${renderTrends(report)}
    ${renderDetails("The slowest tests", renderTable(["Test", "File", "Time"], slowest, 2))}
    ${renderAllTests(report, findId)}
  </section>`;
}
