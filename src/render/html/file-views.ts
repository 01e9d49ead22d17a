// Decides which files have their source in the HTML report. The most useful files come first, until the page is full.

import { groupByCause } from "../../report/causes.ts";
import { countUncovered, getLineRatio, isFullyCovered } from "../../report/coverage.ts";
import type { FileCoverage, Report } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { pluralize } from "../../support/format.ts";
import { mapSourcesToBuilds } from "../text/coverage-notes.ts";
import { listPathsBelowGate } from "../text/file-order.ts";
import { renderFileView, type ShownFile, type Source } from "./file-view.ts";
import type { Links } from "./links.ts";
import type { Html } from "./markup.ts";

/** Each sentence completes "The source of … is not shown, because". */
const WHY_MISSING = {
  "no-checkout": "the step that wrote this page had no checkout of the tested commit",
  unreadable: "it could not be read from the checkout",
  different: "it is no longer the text that was measured",
  cancelled: "the step was cancelled",
  "too-large": "the page has reached its size limit",
};

export type WhyMissing = keyof typeof WHY_MISSING;
export type SourceReader = (path: string, coverage: FileCoverage | undefined) => Source | WhyMissing;

/** Puts the files of failures first, and then the changed files. Of the others, the fully covered files come last. */
function listFilesByNeed(report: Report, links: Links): ShownFile[] {
  const failurePaths = new Set(groupByCause(report).failures.map(([{ location }]) => location.path));
  const { coverage, changes } = report;
  const counted = new Map(coverage?.files.map((file) => [file.path, file]));
  const uncounted = new Map(coverage?.uncounted.map((file) => [file.path, file]));
  const changed = new Map(changes?.files?.map((file) => [file.path, file]));
  const [builds, belowGate] = [mapSourcesToBuilds(coverage), listPathsBelowGate(report)];
  return [...links.targets.keys()]
    .map((path) => {
      const measured = counted.get(path) ?? uncounted.get(path);
      const file = {
        path,
        coverage: measured,
        isCounted: counted.has(path),
        change: changed.get(path),
        build: builds.get(path),
      };
      const isIncomplete = measured && !isFullyCovered(measured);
      // Each of these reasons weighs more than all the later ones together.
      const reasons = [failurePaths.has(path), changed.has(path), belowGate.has(path), isIncomplete, file.isCounted];
      return {
        file,
        need: reasons.reduce((need, reason) => 2 * need + Number(Boolean(reason)), 0),
        uncovered: measured ? countUncovered(getLineRatio(measured)) : 0,
      };
    })
    .sort((a, b) => b.need - a.need || b.uncovered - a.uncovered)
    .map(({ file }) => file);
}

function measure({ markup }: Html): number {
  return Buffer.byteLength(markup);
}

/** Returns the views, and a sentence for each reason why some of them have no source. */
export function renderFileViews(
  report: Report,
  links: Links,
  readSource: SourceReader,
  maxBytes: number,
): { views: Html[]; notes: string[] } {
  const renderWithoutSource = (file: ShownFile, why: WhyMissing): Html =>
    renderFileView(file, `The source is not shown, because ${WHY_MISSING[why]}.`, links, report.origin);
  // Every file gets a view, so the space for views without source is set aside first.
  const files = listFilesByNeed(report, links).map((file) => ({
    file,
    fallbackBytes: measure(renderWithoutSource(file, "too-large")),
  }));
  let remainingBytes = maxBytes - sum(files, ({ fallbackBytes }) => fallbackBytes);
  let isFull = false;
  const results = files.map(({ file, fallbackBytes }): { view: Html; why?: WhyMissing } => {
    const source = isFull ? "too-large" : readSource(file.path, file.coverage);
    if (typeof source === "string") return { view: renderWithoutSource(file, source), why: source };
    const view = renderFileView(file, source, links, report.origin);
    const extraBytes = measure(view) - fallbackBytes;
    if (extraBytes > remainingBytes) {
      // One huge file must not keep all later files out of the page.
      isFull = extraBytes < maxBytes / 10;
      return { view: renderWithoutSource(file, "too-large"), why: "too-large" };
    }
    remainingBytes -= extraBytes;
    return { view };
  });
  const notes = Object.entries(WHY_MISSING).flatMap(([key, why]) => {
    const count = sum(results, (result) => Number(result.why === key));
    const order =
      key === "too-large"
        ? " Fully covered files are left out first, and then those with the fewest uncovered lines."
        : "";
    return count > 0
      ? `The source of ${pluralize(count, "file")} is not shown, because ${why}. The figures are complete.${order}`
      : [];
  });
  return { views: results.map(({ view }) => view), notes };
}
