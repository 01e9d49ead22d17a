// What goes into the report folder, and what an earlier step left there. The folder can also hold the project's own files.

import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { renderCobertura } from "../render/files/cobertura.ts";
import { renderIstanbul } from "../render/files/istanbul.ts";
import { renderJunit } from "../render/files/junit.ts";
import { renderLcov } from "../render/files/lcov.ts";
import type { Note, Report } from "../report/types.ts";
import { type FolderContents, ISTANBUL_FILE, REPORT_FILE, writeFolder } from "../store/folder.ts";
import { isFile } from "../support/files.ts";

/** Lists the files that only some reports have. */
function listCoverageFiles({ coverage, createdAt }: Report): FolderContents {
  if (!coverage) return {};
  return {
    "lcov.info": () => renderLcov(coverage),
    "cobertura.xml": () => renderCobertura(coverage, createdAt),
    ...(coverage.engine && { [ISTANBUL_FILE]: () => renderIstanbul(coverage) }),
  };
}

/**
 * Removes an earlier step's report and its coverage files, so that none can be taken for this step's. A file is that
 * step's only if it is no newer than the report and still holds exactly what the report makes.
 */
export async function removeEarlierReport(folder: string): Promise<void> {
  const reportPath = join(folder, REPORT_FILE);
  if (!isFile(reportPath)) return;
  try {
    const report = (await import("../store/read.ts")).readReport(reportPath);
    const writtenAt = statSync(reportPath).mtimeMs;
    rmSync(reportPath);
    for (const [name, render] of Object.entries(listCoverageFiles(report))) {
      const path = join(folder, name);
      if (isFile(path) && statSync(path).mtimeMs <= writtenAt && readFileSync(path, "utf8") === [...render()].join(""))
        rmSync(path);
    }
  } catch {
    // Either the file is not a report of ours, or writing the new one will say what is wrong with the folder.
  }
}

/** Gives a warning for each file that cannot be written. */
export async function writeReportFolder(folder: string, report: Report, summary: string): Promise<Note[]> {
  await removeEarlierReport(folder);
  return writeFolder(folder, {
    "junit.xml": () => renderJunit(report),
    ...listCoverageFiles(report),
    "summary.md": () => [summary],
    // It comes last, so that a folder which has it is complete.
    [REPORT_FILE]: () => [JSON.stringify(report), "\n"],
  });
}
