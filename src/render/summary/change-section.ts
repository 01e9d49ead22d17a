// Renders a part of the change without which some failed tests pass. The job summary and the comment show it first.

import { type Cause, listCausesWithChange } from "../../report/causes.ts";
import type { CausingChange, Origin, Report } from "../../report/types.ts";
import { pluralize } from "../../support/format.ts";
import { shortenMessage } from "../../support/text.ts";
import {
  joinParagraphs,
  renderCode,
  renderDetails,
  renderPermalink,
  renderSentence,
  type SizeBudget,
} from "../markdown.ts";
import {
  describeHiddenHunks,
  describeHunkKind,
  formatChangeTitle,
  formatHunkDiff,
  formatHunkLocation,
  MAX_SHOWN_HUNKS,
  type ShownHunk,
} from "../text/causing-change.ts";
import { describeDiagnosis } from "../text/diagnosis.ts";
import { renderCause, renderCauseTable, renderFoldedBlock } from "./failure-sections.ts";

const MAX_OPEN_ROWS = 5;

function renderHunk(hunk: ShownHunk, origin: Origin, maxLength: number): string {
  const { kind, path, lines, diff } = hunk;
  const label = renderCode(formatHunkLocation(hunk));
  return joinParagraphs(
    (kind === "delete" ? label : renderPermalink(label, origin, path, lines)) + renderSentence(describeHunkKind(hunk)),
    diff && renderFoldedBlock(shortenMessage(formatHunkDiff(hunk), maxLength), "diff"),
  );
}

/** Renders the title, the hunks and the line that says what was tried. */
export function renderChange(cause: Cause, change: CausingChange, origin: Origin, budget: SizeBudget): string {
  const shown = change.hunks.slice(0, MAX_SHOWN_HUNKS);
  return joinParagraphs(
    `### 🔎 ${formatChangeTitle(cause, change)}`,
    ...shown.map((hunk) => renderHunk(hunk, origin, budget.messageCharacters)),
    renderSentence(describeHiddenHunks(change)),
    renderSentence(describeDiagnosis(cause[0])),
  );
}

/** Shows the first test in full, and gives each of the others a row. */
function renderFixedTests([first, ...others]: Cause, origin: Origin, budget: SizeBudget): string {
  const rows = others.map((failure): Cause => [failure]);
  const table = renderCauseTable(rows, budget, origin, "of them");
  return joinParagraphs(
    renderCause([first], origin, budget),
    rows.length > MAX_OPEN_ROWS
      ? renderDetails(`${pluralize(rows.length, "more failure")} with the same cause`, table)
      : table && joinParagraphs("With the same cause:", table),
  );
}

export function renderChangeSections(report: Report, budget: SizeBudget): string {
  const { origin } = report;
  const sections = listCausesWithChange(report)
    .slice(0, budget.failures)
    .map(({ cause, change }) =>
      joinParagraphs(renderChange(cause, change, origin, budget), renderFixedTests(cause, origin, budget)),
    );
  return joinParagraphs(...sections);
}
