// Decides which files go into the report folder, and removes those that an earlier step left there. The folder can also
// contain the project's own files, which must not be removed.

import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { renderCobertura } from "../render/files/cobertura.ts";
import { renderIstanbul } from "../render/files/istanbul.ts";
import { renderJunit } from "../render/files/junit.ts";
import { renderLcov } from "../render/files/lcov.ts";
import type { Note, Report } from "../report/types.ts";
import { type FolderContents, HTML_REPORT_FILE, ISTANBUL_FILE, REPORT_FILE, writeFolder } from "../store/folder.ts";
import { isFile } from "../support/files.ts";

/** Lists the coverage files of the folder. A report without coverage has none. */
function listCoverageFiles({ coverage, createdAt }: Report): FolderContents {
  if (!coverage) return {};
  return {
    "lcov.info": () => renderLcov(coverage),
    "cobertura.xml": () => renderCobertura(coverage, createdAt),
    ...(coverage.engine && { [ISTANBUL_FILE]: () => renderIstanbul(coverage) }),
  };
}

/**
 * Removes an earlier step's report and the files made from it, so that nobody mistakes them for this step's files. A
 * coverage file is removed only if it is not newer than the report, and is exactly what that report would produce. The
 * HTML report is removed only if it names the time of that report.
 */
export async function removeEarlierReport(folder: string): Promise<void> {
  const reportPath = join(folder, REPORT_FILE);
  if (!isFile(reportPath)) return;
  try {
    const report = (await import("../store/read.ts")).readReport(reportPath);
    const writtenAt = statSync(reportPath).mtimeMs;
    rmSync(reportPath);
    const htmlPath = join(folder, HTML_REPORT_FILE);
    if (isFile(htmlPath) && readFileSync(htmlPath).includes(`"bun-test-action ${report.createdAt}"`)) rmSync(htmlPath);
    for (const [name, render] of Object.entries(listCoverageFiles(report))) {
      const path = join(folder, name);
      if (isFile(path) && statSync(path).mtimeMs <= writtenAt && readFileSync(path, "utf8") === [...render()].join(""))
        rmSync(path);
    }
  } catch {
    // Either this action did not write the file, or the folder is unusable. Writing the new report will warn about an
    // unusable folder.
  }
}

/** Writes the report and the files that are made from it. Returns a warning for each file that cannot be written. */
export async function writeReportFolder(
  folder: string,
  report: Report,
  summary: string,
  renderHtml?: () => string[],
): Promise<Note[]> {
  await removeEarlierReport(folder);
  return writeFolder(folder, {
    "junit.xml": () => renderJunit(report),
    ...listCoverageFiles(report),
    "summary.md": () => [summary],
    ...(renderHtml && { [HTML_REPORT_FILE]: renderHtml }),
    // report.json is written last, so a folder that has this file is complete.
    [REPORT_FILE]: () => [JSON.stringify(report), "\n"],
  });
}
