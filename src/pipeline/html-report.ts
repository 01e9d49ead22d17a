// Gives the HTML report what is not in the report itself: its stylesheet and script, and the project's source code.

import { readHeadCommit } from "../changes/commits.ts";
import { hashSource } from "../coverage/exact/source-index.ts";
import type { SourceReader, WhyMissing } from "../render/html/file-views.ts";
import { renderPage } from "../render/html/page.ts";
import type { FileCoverage, Report } from "../report/types.ts";
import { getBundledFile, readText } from "../support/files.ts";
import { createSources } from "../support/source/sources.ts";
import { toPrintable } from "../support/text.ts";
import type { PipelineHost } from "./host.ts";

/** JavaScript also ends a line at the two Unicode separators, and the line numbers of both engines count them. */
const LINE_BREAK = /[\n\u2028\u2029]/;

/** A test or a later step of the command may have rewritten the file. Only the exact engine can tell for certain. */
function isMeasuredText(text: string, lineCount: number, coverage: FileCoverage | undefined): boolean {
  return coverage?.exact ? hashSource(text) === coverage.exact.source : (coverage?.lines.at(-1) ?? 0) <= lineCount;
}

function createSourceReader(root: string, { secrets }: PipelineHost, ifMissing: WhyMissing): SourceReader {
  const { getLines } = createSources(root);
  return (path, coverage) => {
    const original = getLines(path);
    if (!original?.length) return ifMissing;
    const text = original.join("\n");
    const unmasked = text.split(LINE_BREAK);
    if (!isMeasuredText(text, unmasked.length, coverage)) return "different";
    if (unmasked.at(-1) === "") unmasked.pop();
    const alteredLines = new Set<number>();
    // Each line is masked by itself, so that a secret with several lines does not move the lines after it.
    const lines = unmasked.map((line, index) => {
      const shown = secrets.redact(toPrintable(line));
      if (shown !== line) alteredLines.add(index);
      return shown;
    });
    return { lines, alteredLines };
  };
}

async function chooseSourceReader(
  { origin }: Report,
  host: PipelineHost,
  testedRoot: string | undefined,
): Promise<SourceReader> {
  // A cancelled step has only a few seconds left, and the job summary still has to be written.
  if (host.cancelled.aborted) return () => "cancelled";
  if (testedRoot) return createSourceReader(testedRoot, host, "unreadable");
  // A fork may have written the report of a triggering run, and it must not choose which files end up in the page.
  if (origin.runUrl === host.triggeringRun?.runUrl) return () => "no-checkout";
  const root = host.findRoot(host.workspace);
  const commit = await readHeadCommit(root, host.env);
  // On a runner without git, actions/checkout downloads the files without a repository.
  if (!commit) return createSourceReader(root, host, "no-checkout");
  return commit === origin.commit ? createSourceReader(root, host, "unreadable") : () => "no-checkout";
}

/** Returns a function that renders the page. `testedRoot` is the repository in which this step ran tests, if it did. */
export async function prepareHtmlReport(
  report: Report,
  host: PipelineHost,
  testedRoot: string | undefined,
): Promise<() => string[]> {
  const readSource = await chooseSourceReader(report, host, testedRoot);
  const readAsset = (name: string): string => readText(getBundledFile(name));
  return () =>
    renderPage(report, { stylesheet: readAsset("report-page.css"), script: readAsset("report-page.js") }, readSource);
}
