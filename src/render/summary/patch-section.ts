import type { Changes, Origin, Patch, Report } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { formatList } from "../../support/format.ts";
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
import { explainNotLoaded, getUncoveredChangesTitle, mapSourcesToBuilds } from "../text/coverage-notes.ts";
import { numberLines } from "../text/failures.ts";
import { describePatchCoverage, isGreen } from "../text/status.ts";
import { renderRangeLinks } from "./coverage-sections.ts";
import { renderNotesSection } from "./verdict-section.ts";

const MOST_SHOWN_FILES = 10;
const MOST_SHOWN_RANGES = 5;
const MOST_RANGE_LINES = 6;
const MOST_LINKS = 24;

type PatchFile = Patch["files"][number];

function excerptsOf({ path, uncovered }: PatchFile, changes: Changes | null): string {
  const stored = changes?.files?.find((file) => file.path === path)?.excerpts ?? [];
  const text = new Map(
    stored.flatMap(({ firstLine, lines }) => lines.map((line, index) => [firstLine + index, line] as const)),
  );
  const shown = uncovered.slice(0, MOST_SHOWN_RANGES).filter(([first]) => text.has(first));
  const width = String(shown.at(-1)?.[1]).length;
  const blocks = shown.map(([firstLine, last]) => {
    const length = Math.min(last - firstLine + 1, MOST_RANGE_LINES);
    const lines = Array.from({ length }, (_none, index) => text.get(firstLine + index) ?? "");
    return (
      numberLines({ firstLine, lines }, () => "", width) +
      (firstLine + length <= last ? `\n${"…".padStart(width)}` : "")
    );
  });
  return blocks.length > 0 ? renderCodeBlock(blocks.join("\n\n"), getLanguage(path)) : "";
}

function fileLine({ path, uncovered, loaded, counted }: PatchFile, origin: Origin, build: string | undefined): string {
  const remark = loaded ? "" : ` (${renderSentence(explainNotLoaded(build))}${counted ? "" : "; not counted"})`;
  const links = renderRangeLinks(origin, path, uncovered, MOST_LINKS);
  return `${renderPermalink(renderCode(path), origin, path)}${links && `: ${links}`}${remark}`;
}

function missesLine({ misses = [] }: PatchFile, hasBuild: boolean): string {
  const parts = unique(misses.map(({ line, what }) => `${what} (line ${line})`));
  return parts.length > 0
    ? renderSentence(`${hasBuild ? "There is no coverage for" : "No test runs"} ${formatList(parts, 8)}.`)
    : "";
}

/** The changed lines that no test runs, with their text as far as there is room. */
export function renderPatchSection(report: Report, budget: SizeBudget): string {
  const { patch, origin, changes } = report;
  const notes = renderNotesSection(report, "changes", budget);
  if (!patch) return notes;
  const missed = ({ lines }: PatchFile): number => lines.total - lines.hit;
  const untested = patch.files
    .filter((file) => missed(file) > 0 || !file.loaded)
    .sort((a, b) => Number(b.counted) - Number(a.counted) || missed(b) - missed(a));
  const shown = untested.slice(0, Math.min(MOST_SHOWN_FILES, budget.failures));
  const builds = mapSourcesToBuilds(report.coverage);
  const lineOf = (file: PatchFile): string => fileLine(file, origin, builds.get(file.path));
  const body = joinParagraphs(
    ...shown.map((file) =>
      joinParagraphs(lineOf(file), excerptsOf(file, changes), missesLine(file, builds.has(file.path))),
    ),
    renderList(untested.slice(shown.length), budget.rows, lineOf, "files"),
  );
  const title = getUncoveredChangesTitle(untested.some(({ path }) => builds.has(path)));
  const line = renderSentence(describePatchCoverage(report));
  return isGreen(report) || !body
    ? joinParagraphs(line, renderDetails(title, body), notes)
    : joinParagraphs(`### ${title}`, line, body, notes);
}
