// Finds and reads the reports that the `baseline` and `merge` inputs name.

import { join, relative } from "node:path";
import { createProblem } from "../report/reasons.ts";
import type { JobReport, Reason, Report } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { getErrorMessage, Problem } from "../support/errors.ts";
import { isDirectory, isFile, matchPaths } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import { ISTANBUL_FILE, REPORT_FILE } from "./folder.ts";
import { NewerFormatError, readReport } from "./read.ts";

/**
 * Lists the report files that a path stands for. The path can be a JSON file, a report folder, or a folder of report
 * folders. A listed file may not exist.
 */
async function listReportPaths(path: string): Promise<string[]> {
  if (!isDirectory(path)) return path.toLowerCase().endsWith(".json") && !path.endsWith(ISTANBUL_FILE) ? [path] : [];
  const directReport = join(path, REPORT_FILE);
  if (isFile(directReport)) return [directReport];
  // This may be a folder of report folders. A folder without a report belongs to a job that wrote none. Its missing
  // file is listed anyway, so that the error can name it.
  const [subfolders] = await matchPaths(path, ["*"], true);
  const files = (subfolders?.paths ?? []).map((folder) => join(folder, REPORT_FILE));
  return files.some(isFile) ? files : [directReport];
}

/**
 * Reads the baseline. Returns null if there is none yet, as on a project's first run. The report may be in a subfolder,
 * as it can be after an artifact is downloaded.
 */
export async function findBaseline(workspace: string, input: string): Promise<Report | null> {
  const [matches] = await matchPaths(workspace, [input], false);
  const candidates = await Promise.all(
    (matches?.paths ?? []).map((path) => (matches?.literal && isFile(path) ? [path] : listReportPaths(path))),
  );
  const [file, another] = unique(candidates.flat()).filter(isFile);
  if (another)
    throw new Problem(
      `The baseline ${inlineCode(input)} contains several reports.`,
      "Set `baseline` to a single report, from a complete run or from a merge.",
    );
  try {
    return file ? readReport(file) : null;
  } catch (error) {
    throw new Problem(
      `The baseline ${inlineCode(input)} cannot be read: ${getErrorMessage(error)}.`,
      error instanceof NewerFormatError ? undefined : "Delete it, or let the base branch write a new one.",
    );
  }
}

/** Returns true if the patterns match any report file, whether or not it is valid. */
export async function hasReports(workspace: string, patterns: string[]): Promise<boolean> {
  const paths = (await matchPaths(workspace, patterns, false)).flatMap((match) => match.paths);
  return (await Promise.all(paths.map(listReportPaths))).flat().some(isFile);
}

/**
 * Reads the reports that the `merge` input names. The report in `outputFolder`, which this step writes to, is left out
 * unless a plain path (not a glob) leads to that report alone.
 */
export async function findJobReports(
  workspace: string,
  patterns: string[],
  outputFolder: string,
): Promise<{ mergedJobs: JobReport[]; problems: Reason[] }> {
  const problems: Reason[] = [];
  const files: string[] = [];
  for (const { pattern, paths, literal } of await matchPaths(workspace, patterns, false)) {
    const all = (await Promise.all(paths.map(listReportPaths))).flat();
    const found = all.filter((file) => (literal && all.length === 1) || file !== join(outputFolder, REPORT_FILE));
    const remedy =
      "Check that the test jobs upload their `report-dir` even when they fail, and that this job downloads it.";
    if (found.length === 0)
      problems.push(createProblem(`\`merge\` has ${inlineCode(pattern)}, which matches no report.`, remedy));
    files.push(...found);
  }
  const mergedJobs = unique(files).flatMap((file): JobReport[] => {
    const source = relative(workspace, file).replaceAll("\\", "/");
    try {
      if (!isFile(file)) throw new Error("the file does not exist");
      return [{ source, report: readReport(file) }];
    } catch (error) {
      const remedy = error instanceof NewerFormatError ? undefined : "Run the job that writes this report again.";
      problems.push(createProblem(`${inlineCode(source)} cannot be merged: ${getErrorMessage(error)}.`, remedy));
      return [];
    }
  });
  return { mergedJobs, problems };
}
