import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { renderRunsAsJunit } from "../render/files/junit.ts";
import { createWarning } from "../report/reasons.ts";
import type { Note, Run } from "../report/types.ts";
import { isFile } from "../support/files.ts";
import { getErrorMessage, inlineCode } from "../support/text/words.ts";
import { getReportPaths } from "./plan/command-line.ts";
import type { RunPlan } from "./plan/invocation.ts";

/** Later steps may read the reports where the project told Bun to put them. Gives a warning for each that cannot go there. */
export function copyProjectReports({ cwd, requested, reporting }: RunPlan, run: Run, hasJunit: boolean): Note[] {
  const paths = getReportPaths(reporting.temporaryFolder);
  if (!hasJunit && requested.junitFile)
    writeFileSync(paths.junit, [...renderRunsAsJunit("bun test", [run], [])].join(""));
  const copies = [
    { from: paths.junit, to: requested.junitFile },
    { from: paths.lcov, to: requested.lcovDirectory && join(requested.lcovDirectory, "lcov.info") },
  ];
  return copies.flatMap(({ from, to }) => {
    if (!to || !isFile(from)) return [];
    try {
      mkdirSync(dirname(resolve(cwd, to)), { recursive: true });
      copyFileSync(from, resolve(cwd, to));
      return [];
    } catch (error) {
      return [
        createWarning(`The project's own report ${inlineCode(to)} could not be written: ${getErrorMessage(error)}.`),
      ];
    }
  });
}
