import { asInSerialRun } from "../coverage/bun/parallel-padding.ts";
import { readLcov } from "../coverage/bun/read-lcov.ts";
import { combineFiles } from "../report/coverage/combine-coverage.ts";
import { warning } from "../report/reasons.ts";
import type { Note, Run } from "../report/types.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import type { Results } from "../results/reconcile/reconcile.ts";
import { isFile, repositoryPath } from "../support/files.ts";
import { isTestFile, withoutQuery } from "../support/source/file-kinds.ts";
import { messageOf } from "../support/text/words.ts";
import type { StepContext } from "./context.ts";
import { reportPaths } from "./plan/command-line.ts";
import { type Invocation, isParallel } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";

/** The coverage that a run wrote, by repository path. Null if it is missing or cannot be trusted. */
export async function coverageOfRun(
  { root, bun }: StepContext,
  invocation: Invocation,
  { ending, counts, exitCode }: Results,
): Promise<{ coverage: Run["coverage"]; notes: Note[] }> {
  const { cwd, reporting, requested } = invocation;
  const path = reportPaths(reporting.scratch).lcov;
  if (!reporting.coverage || ending === "unfinished" || ending === "cancelled") return { coverage: null, notes: [] };
  // Bun writes no file when the tests loaded no source, nor when it could not.
  const failedOtherwise = ending === "complete" && exitCode !== 0 && counts.failed + counts.errors === 0;
  if (!isFile(path)) return { coverage: ending === "bailed" || failedOtherwise ? null : [], notes: [] };
  try {
    // Once any plugin is registered, Bun lists `a.ts?fresh` as a file of its own.
    const files = readLcov(path).map((file) => ({ ...file, path: withoutQuery(file.path) }));
    const places = createPathFinder(root, cwd).all(files.map((file) => file.path));
    // Files outside the repository are left out.
    const placed = files.map((file) => ({
      ...file,
      path: repositoryPath(root, cwd, places.get(file.path) ?? file.path) ?? "",
    }));
    const skipsTests = hasQuirk(bun.version, "coversTestFiles") && !requested.coversTestFiles;
    const combined = combineFiles(placed.filter((file) => file.path && !(skipsTests && isTestFile(file.path))));
    const isPadded = isParallel(invocation) && hasQuirk(bun.version, "padsUnrunFunctions");
    return { coverage: isPadded ? await asInSerialRun(combined, root) : combined, notes: [] };
  } catch (error) {
    return { coverage: null, notes: [warning(`Bun's coverage report cannot be read: ${messageOf(error)}.`)] };
  }
}
