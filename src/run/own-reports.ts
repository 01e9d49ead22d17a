import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { junitOfRuns } from "../render/files/junit.ts";
import { warning } from "../report/reasons.ts";
import type { Note, Run } from "../report/types.ts";
import { isFile } from "../support/files.ts";
import { messageOf, quoted } from "../support/text/words.ts";
import { reportPaths } from "./plan/command-line.ts";
import type { Invocation } from "./plan/invocation.ts";

/** Later steps may read the reports where the project told Bun to put them. Gives a warning for each that cannot go there. */
export function deliverOwnReports({ cwd, requested, reporting }: Invocation, run: Run, hasJunit: boolean): Note[] {
  const paths = reportPaths(reporting.scratch);
  if (!hasJunit && requested.junitFile) writeFileSync(paths.junit, [...junitOfRuns("bun test", [run], [])].join(""));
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
      return [warning(`The project's own report ${quoted(to)} could not be written: ${messageOf(error)}.`)];
    }
  });
}
