// Renders the causes of failure in the HTML report, each with its message, source, diagnosis and rerun command.

import { type Cause, findCausingChange } from "../../report/causes.ts";
import { getFailureKey, type ReportedFailure } from "../../report/failures.ts";
import { formatLocation } from "../../report/runs.ts";
import type { CausingChange, Failure, Location, Origin } from "../../report/types.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import { removeCommonIndentation, toOneLine, toPrintable, truncate } from "../../support/text.ts";
import { describeHunkKind, formatChangeTitle, formatHunkDiff, formatHunkLocation } from "../text/causing-change.ts";
import { describeDiagnosis } from "../text/diagnosis.ts";
import {
  filterStack,
  formatCauseTitle,
  formatFailureName,
  formatMessage,
  getAdvice,
  getOutputTitle,
  listTags,
  summarizeMessage,
} from "../text/failures.ts";
import { formatRerunCommand } from "../text/rerun-command.ts";
import { highlightLines } from "./highlight.ts";
import { getSourceId, type Links, renderGitHubLink } from "./links.ts";
import {
  type Content,
  type Html,
  html,
  joinContent,
  renderDetails,
  renderNote,
  renderOutput,
  renderSentence,
} from "./markup.ts";

const MAX_OPEN_CAUSES = 3;
const VISIBLE_DIFF_LINES = 24;
const MESSAGE_LINES = { expected: /^(?:- |Expected\b)/, received: /^(?:\+ |Received\b)/ };
const HUNK_LINES = { removed: /^-/, added: /^\+/ };
/**
 * A full failure can take tens of kilobytes, so later ones get only the first line of their message. The first failure
 * of each cause is counted apart from the others, so that one large cause cannot hide the details of the next.
 */
const MAX_FULL_FAILURES = { first: 500, other: 200 };

/** Returns the id of the element that shows a failure, once it has been rendered. */
export type FailureFinder = (file: string, name: string, failure: Failure) => string | undefined;

export type CauseRenderer = { render(causes: Cause[], isOpen: boolean): Content; findId: FailureFinder };

/** Gives each line the class whose pattern it matches. The end of a long text is folded. */
function renderDiff(text: string, patternsByClass: Record<string, RegExp>): Content {
  const lines = text.split("\n").map((line) => {
    const [name] = Object.entries(patternsByClass).find(([, pattern]) => pattern.test(line)) ?? [];
    return name ? html`<span class="${name}">${line}</span>` : `${line}\n`;
  });
  const rest = lines.length > VISIBLE_DIFF_LINES * 1.5 ? lines.splice(VISIBLE_DIFF_LINES) : [];
  return [
    html`<pre>${lines}</pre>`,
    rest.length > 0 && renderDetails(pluralize(rest.length, "more line"), html`<pre>${rest}</pre>`),
  ];
}

function renderShortMessage(failure: Failure): Html {
  return html`<code>${truncate(summarizeMessage(failure), 160)}</code>`;
}

function renderExcerpt({ excerpt, location }: Failure): Content {
  if (!excerpt) return "";
  const { firstLine, lines } = excerpt;
  const items = highlightLines(
    removeCommonIndentation(lines.map((line) => toOneLine(toPrintable(line)))),
    location?.path ?? "",
  ).map(
    (code, index) => html`<li${firstLine + index === location?.line && html` class="failing"`}>${code}${"\n"}</li>`,
  );
  return html`<ol class="code" style="counter-reset:line ${firstLine - 1}">${items}</ol>`;
}

function renderLocation(location: Location, links: Links, origin: Origin): Content {
  const { path, line, unlisted } = location;
  const label = html`<code>${formatLocation(location)}</code>`;
  return unlisted
    ? label
    : joinContent([links.toSource(label, path, line), renderGitHubLink(origin, path, line)], " · ");
}

function renderChange(cause: Cause, change: CausingChange, links: Links): Html {
  const hunks = change.hunks.map((hunk) => {
    const label = html`<code>${formatHunkLocation(hunk)}</code>`;
    const link = hunk.kind === "delete" ? label : links.toSource(label, hunk.path, hunk.lines?.[0]);
    return html`<p>${link}${renderSentence(describeHunkKind(hunk))}</p>${hunk.diff && renderDiff(formatHunkDiff(hunk), HUNK_LINES)}`;
  });
  const hidden = change.total - hunks.length;
  return html`<div class="change">
    <h4>${formatChangeTitle(cause, change)}</h4>
    ${hunks}
    ${hidden > 0 && html`<p>The report does not keep the other ${formatNumber(hidden)} hunks.</p>`}
    <p>${renderSentence(describeDiagnosis(cause[0]))}</p>
  </div>`;
}

/** `change` shows the part of the change without which the test passes. */
function renderFailure(reported: ReportedFailure, change: Content): Content {
  const { kind, failures } = reported;
  const [failure] = failures;
  const stack = filterStack(failure).join("\n");
  return [
    // The message of a hang is left out, because the verdict above already shows it.
    kind === "flaky"
      ? failures.map(
          (attempt, index) => html`<p>Attempt ${index + 1}:</p>${renderDiff(formatMessage(attempt), MESSAGE_LINES)}`,
        )
      : kind !== "hang" && renderDiff(formatMessage(failure), MESSAGE_LINES),
    kind !== "crash" && renderExcerpt(failure),
    renderDetails("Stack", stack && renderOutput(stack)),
    renderDetails(getOutputTitle(failure), failure.output && renderOutput(failure.output)),
    change,
    renderNote("advice", getAdvice(reported)),
    // If the diagnosis found a part of the change, its result is shown there.
    renderNote("finding", !findCausingChange(reported) && describeDiagnosis(reported)),
    html`<div class="rerun"><span>Run it again</span><code>${formatRerunCommand(reported)}</code><button type="button" class="needs-script" data-action="copy">Copy</button></div>`,
  ];
}

export function createCauseRenderer(links: Links, origin: Origin): CauseRenderer {
  const ids = new Map<string, string>();
  const remaining = { ...MAX_FULL_FAILURES };
  let nextId = 1;

  function assignId({ file, name, failures, location }: ReportedFailure): string {
    const id = `failure-${nextId++}`;
    ids.set(getFailureKey(file, name, failures[0]), id);
    const lineId = getSourceId(location.path, location.line);
    if (!links.failuresByLine.has(lineId))
      links.failuresByLine.set(lineId, html`<a href="#${id}">Failed here: ${renderShortMessage(failures[0])}</a>`);
    return id;
  }

  function renderBody(reported: ReportedFailure, position: keyof typeof remaining, change?: Content): Content {
    const isFull = remaining[position]-- > 0;
    return isFull ? renderFailure(reported, change) : [renderOutput(summarizeMessage(reported.failures[0])), change];
  }

  function renderWhere({ location, file }: ReportedFailure, tags: string[] = []): Html {
    const testFile = file !== location.path && html`test in <code>${file}</code>`;
    const facts = [renderLocation(location, links, origin), testFile, ...tags.map(renderSentence)];
    return html`<p class="where">${joinContent(facts, " · ")}</p>`;
  }

  function renderOtherFailure(reported: ReportedFailure): Html {
    return html`<details><summary>${formatFailureName(reported)}</summary>
      <div id="${assignId(reported)}">${renderWhere(reported)}${renderBody(reported, "other")}</div>
    </details>`;
  }

  function renderCause(cause: Cause, isOpen: boolean): Html {
    const [first, ...others] = cause;
    const change = findCausingChange(first);
    return html`<details class="cause ${first.kind === "flaky" ? "flaky" : "failed"}"${isOpen && html` open`}>
      <summary><h3>${formatCauseTitle(cause)}</h3>${renderShortMessage(first.failures[0])}</summary>
      <div id="${assignId(first)}">
        ${others.length > 0 && html`<h4>${formatFailureName(first)}</h4>`}
        ${renderWhere(first, listTags(cause))}
        ${renderBody(first, "first", change && renderChange(cause, change, links))}
        ${others.length > 0 && html`<h4>${formatNumber(others.length)} more with the same cause</h4>`}
        ${others.map(renderOtherFailure)}
      </div>
    </details>`;
  }

  return {
    render: (causes, isOpen) => causes.map((cause, index) => renderCause(cause, isOpen && index < MAX_OPEN_CAUSES)),
    findId: (file, name, failure) => ids.get(getFailureKey(file, name, failure)),
  };
}
