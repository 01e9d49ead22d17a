// Puts the HTML report together. It is one file that loads nothing else.
//
// The page has several views, and the stylesheet shows the one that the URL's fragment points into. So every link works
// without scripts. The script in src/browser adds only search, sorting and keys.

import { createHash } from "node:crypto";
import type { Report } from "../../report/types.ts";
import { getCoverageTitle } from "../text/coverage-notes.ts";
import { formatHeadline, isGreen } from "../text/status.ts";
import { createCauseRenderer } from "./causes.ts";
import { renderChangesBody, renderCoverageBody, renderCoverageSummary } from "./coverage-views.ts";
import { renderFileViews, type SourceReader } from "./file-views.ts";
import { createLinks } from "./links.ts";
import { type Content, type Html, html, renderNote } from "./markup.ts";
import { renderOverview } from "./overview.ts";
import { renderTestsView } from "./tests-view.ts";

/** Source code is added until the page has this size. */
const MAX_PAGE_BYTES = 15_000_000;
/** The views of the files get at least this much, even if the list of tests has already filled the page. */
const MIN_FILE_VIEW_BYTES = 10_000_000;
/** This covers the notes about missing source, and the markup around the views. */
const RESERVED_BYTES = 10_000;

/** These are the bundled stylesheet and script of src/browser. */
export type PageAssets = { stylesheet: string; script: string };

function renderHead(report: Report, { stylesheet, script }: PageAssets): Html {
  // Even if some text were not escaped, the browser would run no other script and send no request.
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${scriptHash}'; base-uri 'none'; form-action 'none'`;
  return html`<head>
    <meta charset="utf-8">
    <meta name="generator" content="bun-test-action ${report.createdAt}">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${formatHeadline(report).replaceAll("`", "")}</title>
    <link rel="icon" href="data:,">
    <style>${{ markup: stylesheet }}</style>
    <script>${{ markup: script }}</script>
  </head>`;
}

function renderNavigation(report: Report): Html {
  return html`<header class="top"><div>
    <span class="title ${isGreen(report) ? "passed" : "failed"}">${report.name}</span>
    <nav aria-label="Views">
      <a href="#overview">Overview</a>
      <a href="#tests">Tests</a>
      <a href="#coverage">Coverage</a>
      ${report.patch && html`<a href="#changes">Changed lines</a>`}
    </nav>
    <button type="button" class="needs-script" data-action="theme" aria-label="Switch between the light and the dark theme" title="Switch between the light and the dark theme">◐</button>
  </div></header>`;
}

function renderLegend({ coverage, patch }: Report): Content {
  if (!coverage) return "";
  return html`<aside class="legend" aria-label="Legend">
    <span class="c">covered</span>${coverage.engine && html`<span class="p">partly covered</span>`}<span class="u">uncovered</span>
    ${coverage.files.some(({ ignored }) => ignored?.length) && html`<span class="i">ignored</span>`}
    ${patch && html`<span class="d">changed</span>`}
    <div class="needs-script">
      <button type="button" data-action="previous" aria-keyshortcuts="p">↑ Previous <kbd>p</kbd></button>
      <button type="button" data-action="next" aria-keyshortcuts="n">↓ Next uncovered <kbd>n</kbd></button>
    </div>
  </aside>`;
}

/** Returns the page in chunks. */
export function renderPage(report: Report, assets: PageAssets, readSource: SourceReader): string[] {
  const links = createLinks(report);
  const causes = createCauseRenderer(links, report.origin);
  const head = renderHead(report, assets);
  const overview = renderOverview(report, causes, renderCoverageSummary(report, links));
  const tests = renderTestsView(report, causes.findId);
  const coverage = html`${renderCoverageBody(report, links)}`;
  const changes = html`${renderChangesBody(report, links)}`;

  // The views of the files are rendered last, because they need to know the links to them and the space that is left.
  const usedBytes = Buffer.byteLength(html`${[head, overview, tests, coverage, changes]}`.markup) + RESERVED_BYTES;
  const files = renderFileViews(report, links, readSource, Math.max(MAX_PAGE_BYTES - usedBytes, MIN_FILE_VIEW_BYTES));
  const sourceNotes = files.notes.map((text) => renderNote("info", text));
  const firstViews = html`<!doctype html><html lang="en">${head}<body>
    ${renderNavigation(report)}
    ${renderLegend(report)}
    <main>
      ${overview}
      ${tests}
      <section id="coverage" class="view"><h1>${getCoverageTitle(report)}</h1>${sourceNotes}${coverage}</section>
      ${report.patch && html`<section id="changes" class="view"><h1>Changed lines</h1>${changes}</section>`}`;
  return [firstViews, ...files.views, html`</main></body></html>`].map(({ markup }) => `${markup}\n`);
}
