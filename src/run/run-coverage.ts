import { fixParallelCoverage } from "../coverage/bun/parallel-padding.ts";
import { readLcov } from "../coverage/bun/read-lcov.ts";
import { combineFileCoverage } from "../report/coverage/combine-coverage.ts";
import { createWarning } from "../report/reasons.ts";
import type { Note, Run } from "../report/types.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import type { Results } from "../results/reconcile/reconcile.ts";
import { isFile, toRepositoryPath } from "../support/files.ts";
import { isTestFile, stripQuery } from "../support/source/file-kinds.ts";
import { getErrorMessage } from "../support/text/words.ts";
import type { StepContext } from "./context.ts";
import { getReportPaths } from "./plan/command-line.ts";
import { isParallel, type RunPlan } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";

/** The coverage that a run wrote, by repository path. Null if it is missing or cannot be trusted. */
export async function readRunCoverage(
  { root, bun }: StepContext,
  runPlan: RunPlan,
  { ending, counts, exitCode }: Results,
): Promise<{ coverage: Run["coverage"]; notes: Note[] }> {
  const { cwd, reporting, requested } = runPlan;
  const path = getReportPaths(reporting.temporaryFolder).lcov;
  if (!reporting.coverage || ending === "unfinished" || ending === "cancelled") return { coverage: null, notes: [] };
  // Bun writes no file when the tests loaded no source, nor when it could not.
  const failedOtherwise = ending === "complete" && exitCode !== 0 && counts.failed + counts.errors === 0;
  if (!isFile(path)) return { coverage: ending === "bailed" || failedOtherwise ? null : [], notes: [] };
  try {
    // Once any plugin is registered, Bun lists `a.ts?fresh` as a file of its own.
    const files = readLcov(path).map((file) => ({ ...file, path: stripQuery(file.path) }));
    const places = createPathFinder(root, cwd).all(files.map((file) => file.path));
    // Files outside the repository are left out.
    const placed = files.map((file) => ({
      ...file,
      path: toRepositoryPath(root, cwd, places.get(file.path) ?? file.path) ?? "",
    }));
    const skipsTests = hasQuirk(bun.version, "coversTestFiles") && !requested.coversTestFiles;
    const combined = combineFileCoverage(placed.filter((file) => file.path && !(skipsTests && isTestFile(file.path))));
    const isPadded = isParallel(runPlan) && hasQuirk(bun.version, "padsUnrunFunctions");
    return { coverage: isPadded ? await fixParallelCoverage(combined, root) : combined, notes: [] };
  } catch (error) {
    return {
      coverage: null,
      notes: [createWarning(`Bun's coverage report cannot be read: ${getErrorMessage(error)}.`)],
    };
  }
}
