// Renders the section of the job summary about patch coverage.

import type { Changes, Origin, Patch, Report } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { formatList, formatNumber } from "../../support/format.ts";
import { removeCommonIndentation } from "../../support/text.ts";
import {
  getLanguage,
  joinParagraphs,
  renderCode,
  renderCodeBlock,
  renderDetails,
  renderList,
  renderPermalink,
  renderSentence,
  type SizeBudget,
} from "../markdown.ts";
import {
  describeUnloadedFile,
  getUncoveredChangesTitle,
  listUntestedFiles,
  mapSourcesToBuilds,
} from "../text/coverage-notes.ts";
import { numberLine } from "../text/failures.ts";
import { describePatchCoverage } from "../text/status.ts";
import { renderRangeLinks } from "./coverage-section.ts";
import { type Layout, renderSection } from "./section.ts";
import { renderNotesSection } from "./verdict-section.ts";

const MAX_SHOWN_FILES = 10;
const MAX_SHOWN_RANGES = 5;
const MAX_LINES_PER_RANGE = 6;
const MAX_LINKS = 10;

type PatchFile = Patch["files"][number];

function renderExcerpts({ path, uncovered }: PatchFile, changes: Changes | null): string {
  const stored = changes?.files?.find((file) => file.path === path)?.excerpts ?? [];
  const textByLine = new Map(
    stored.flatMap(({ firstLine, lines }) => lines.map((line, index) => [firstLine + index, line] as const)),
  );
  const shown = uncovered.slice(0, MAX_SHOWN_RANGES).filter(([first]) => textByLine.has(first));
  const width = String(shown.at(-1)?.[1]).length;
  const blocks = shown.map(([first, last]) => {
    const length = Math.min(last - first + 1, MAX_LINES_PER_RANGE);
    const lines = removeCommonIndentation(
      Array.from({ length }, (_none, index) => textByLine.get(first + index) ?? ""),
    );
    const cutMark = first + length <= last ? ["…".padStart(width)] : [];
    return [...lines.map((text, index) => numberLine(first + index, text, width)), ...cutMark].join("\n");
  });
  return blocks.length > 0 ? renderCodeBlock(blocks.join("\n\n"), getLanguage(path)) : "";
}

function renderFileLine(
  { path, uncovered, loaded, counted }: PatchFile,
  origin: Origin,
  build: string | undefined,
): string {
  const note = loaded ? "" : renderSentence(describeUnloadedFile(build, counted));
  const links = renderRangeLinks(origin, path, uncovered, MAX_LINKS);
  return `${renderPermalink(renderCode(path), origin, path)}${links && `: ${links}`}${note}`;
}

function renderMisses({ misses = [] }: PatchFile, hasBuild: boolean): string {
  const parts = unique(misses.map(({ line, what }) => `${what} (line ${line})`));
  return parts.length > 0
    ? renderSentence(`${hasBuild ? "There is no coverage for" : "No test runs"} ${formatList(parts, 8)}.`)
    : "";
}

/** Lists the changed lines that no test runs, and shows as much of their source as the size budget allows. */
export function renderPatchSection(report: Report, budget: SizeBudget, layout: Layout): string {
  const { patch, origin, changes } = report;
  const notes = renderNotesSection(report, "changes", budget);
  if (!patch) return renderSection(layout, "Changed lines", notes);
  const untested = listUntestedFiles(patch);
  const shown = untested.slice(0, Math.min(MAX_SHOWN_FILES, Math.ceil(budget.rows / 2)));
  const builds = mapSourcesToBuilds(report.coverage);
  const renderFile = (file: PatchFile): string => renderFileLine(file, origin, builds.get(file.path));
  const body = joinParagraphs(
    ...shown.map((file) =>
      joinParagraphs(renderFile(file), renderExcerpts(file, changes), renderMisses(file, builds.has(file.path))),
    ),
    renderList(untested.slice(shown.length), { ...budget, rows: budget.rows - shown.length }, renderFile, "files"),
  );
  const title = getUncoveredChangesTitle(untested.some(({ path }) => builds.has(path)));
  const summaryLine = renderSentence(describePatchCoverage(report));
  if (layout === "passed") return joinParagraphs(summaryLine, renderDetails(title, body), notes);
  const { hit = 0, total = 0 } = patch.lines ?? {};
  const figures = hit < total ? `${formatNumber(total - hit)} of ${formatNumber(total)}` : "";
  return renderSection(layout, body ? title : "Changed lines", joinParagraphs(summaryLine, body, notes), figures);
}
