// Renders the HTML report's view of one file: its figures, and its source with the coverage of each line.

import { findUncoveredRanges, sumCoverage } from "../../report/coverage.ts";
import { listPartlyCoveredLines } from "../../report/exact-coverage.ts";
import type { ChangedFile, FileCoverage, Origin, Range } from "../../report/types.ts";
import { toRanges } from "../../support/collections.ts";
import { formatList } from "../../support/format.ts";
import { describeUnloadedFile } from "../text/coverage-notes.ts";
import { describeCoverageTotals, formatRange } from "../text/status.ts";
import { highlightLines, type Mark } from "./highlight.ts";
import { getLineCoverage, type LineState } from "./line-coverage.ts";
import { getSourceId, type Links, renderGitHubLink } from "./links.ts";
import { type Content, type Html, html, renderNote, renderSentence } from "./markup.ts";

/** `build` is the built file that the tests load in place of this one. */
export type ShownFile = {
  path: string;
  coverage?: FileCoverage;
  isCounted: boolean;
  change?: ChangedFile;
  build?: string;
};

/** The lines are printable and have their secrets masked. `alteredLines` has the indexes of those that this changed. */
export type Source = { lines: string[]; alteredLines: Set<number> };

/** The classes have one letter, because the page can have hundreds of thousands of lines. */
const STATE_CLASSES: Record<LineState, string> = { covered: "c", partial: "p", uncovered: "u", ignored: "i" };
const CHANGED_CLASS = "d";

function renderLines({ path, coverage, change }: ShownFile, source: Source, links: Links): Html {
  const { states, missedCode } = (coverage && getLineCoverage(coverage, change)) ?? {};
  const linkedLines = links.targets.get(path);
  const getMarks = (index: number): Mark[] | undefined =>
    source.alteredLines.has(index) ? undefined : missedCode?.get(index + 1)?.marks;
  // The markup is as short as HTML allows, with no closing tags and few quotes, because there can be so many lines.
  let markup = "";
  for (const [index, code] of highlightLines(source.lines, path, getMarks).entries()) {
    const line = index + 1;
    const id = linkedLines?.has(line) && getSourceId(path, line);
    const [state, missed, failure] = [states?.get(line), missedCode?.get(line), id && links.failuresByLine.get(id)];
    const changed = change?.lines?.find(([first, last]) => first <= line && line <= last);
    const stateClass = state ? STATE_CLASSES[state] : failure ? "failing" : "";
    markup += changed ? `<li class="${CHANGED_CLASS} ${stateClass}"` : stateClass ? `<li class=${stateClass}` : "<li";
    // Hidden lines are not counted, so the view of the changed lines needs to know where each range starts.
    if (changed?.[0] === line) markup += ` style="counter-set:line ${line}"`;
    if (id) markup += html` id="${id}"`.markup;
    markup += `>${code.markup}`;
    if (missed) markup += html`<small>${renderSentence(`Not run: ${formatList(missed.descriptions)}`)}</small>`.markup;
    if (failure) markup += html`<small>${failure}</small>`.markup;
    markup += "\n";
  }
  return html`<ol class="code">${{ markup }}</ol>`;
}

function renderFigures({ path, coverage, isCounted, build }: ShownFile, links: Links, hasSource: boolean): Content {
  if (!coverage) return "";
  const renderRanges = (title: string, ranges: Range[]): Content =>
    ranges.length > 0 &&
    html`<p>${title}: ${hasSource ? links.toRanges(path, ranges) : ranges.map(formatRange).join(", ")}</p>`;
  const remarks = [
    !coverage.loaded && describeUnloadedFile(build, isCounted),
    coverage.withoutCounters && " (measured by Bun)",
  ];
  return html`<p>${describeCoverageTotals(sumCoverage([coverage], coverage.exact !== undefined))}${renderSentence(remarks.filter(Boolean).join(""))}</p>
    ${renderRanges("Uncovered lines", findUncoveredRanges(coverage))}
    ${renderRanges("Missed branches and functions", toRanges(listPartlyCoveredLines(coverage)))}`;
}

/** `source` is a sentence if the page does not have the source of the file. */
export function renderFileView(file: ShownFile, source: Source | string, links: Links, origin: Origin): Html {
  const { path, coverage, change } = file;
  const hasSource = typeof source !== "string";
  const figures = renderFigures(file, links, hasSource);
  const linkedLines = links.targets.get(path) ?? new Set();
  // A link to a line that is not shown still leads to its file.
  const otherTargets = [...linkedLines]
    .filter((line) => !hasSource || line > source.lines.length)
    .map((line) => html`<span id="${getSourceId(path, line)}"></span>`);
  const isChanged = coverage !== undefined && Boolean(change?.lines?.length);
  return html`<section id="${getSourceId(path)}" class="view file${isChanged && " changed"}">
    <header><h1>${isChanged ? links.toSource(path, path) : path}</h1>${isChanged && html`<a class="to-changes" href="#changes">Only the changed lines</a>`}${renderGitHubLink(origin, path)}</header>
    ${otherTargets}${figures}
    ${hasSource ? renderLines(file, source, links) : renderNote("info", source)}
  </section>`;
}
