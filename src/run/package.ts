import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { combineFiles } from "../coverage/combine.ts";
import { readLcov } from "../coverage/lcov.ts";
import { isTestFile } from "../coverage/scope.ts";
import { isFile, repositoryPath } from "../files.ts";
import type { Package } from "../options/places.ts";
import { junitOfRuns } from "../render/junit.ts";
import type { Note, Run } from "../report/types.ts";
import { addAdvice } from "../results/advice.ts";
import { explainExit, outOfMemoryKills } from "../results/explain-exit.ts";
import { locateFailures } from "../results/locate.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import { quirksOf } from "../results/quirks.ts";
import { type Results, reconcile } from "../results/reconcile.ts";
import { messageOf, quoted } from "../text/words.ts";
import { reportPaths } from "./command.ts";
import { execute } from "./execute.ts";
import { idlePaths } from "./path-arguments.ts";
import { type Plan, plan, type Setting } from "./plan.ts";

export type PackageResult = { run: Run; ignoredByCoverage: string[]; idlePaths: string[] };

/** Later steps may read the reports where the project told Bun to put them. */
function deliverOwnReports({ cwd, project, wishes }: Plan, run: Run, hasJunit: boolean, notes: Note[]): void {
  const paths = reportPaths(wishes.scratch);
  if (!hasJunit && project.junitFile) writeFileSync(paths.junit, [...junitOfRuns("bun test", [run], [])].join(""));
  const copies = [
    { from: paths.junit, to: project.junitFile },
    { from: paths.lcov, to: project.lcovDirectory && join(project.lcovDirectory, "lcov.info") },
  ];
  for (const { from, to } of copies) {
    if (!to || !isFile(from)) continue;
    try {
      mkdirSync(dirname(resolve(cwd, to)), { recursive: true });
      copyFileSync(from, resolve(cwd, to));
    } catch (error) {
      notes.push({
        level: "warning",
        text: `The project's own report ${quoted(to)} could not be written: ${messageOf(error)}.`,
      });
    }
  }
}

function coverageOf(
  { root, notes, bun }: Setting,
  { cwd, wishes, project }: Plan,
  { ending, counts, exitCode }: Results,
): Run["coverage"] {
  const path = reportPaths(wishes.scratch).lcov;
  if (!wishes.coverage || ending === "unfinished" || ending === "cancelled") return null;
  // Bun writes no file when the tests loaded no source, nor when it could not.
  const failedOtherwise = ending === "complete" && exitCode !== 0 && counts.failed + counts.errors === 0;
  if (!isFile(path)) return ending === "bailed" || failedOtherwise ? null : [];
  try {
    const files = readLcov(path);
    const places = createPathFinder(root, cwd).all(files.map((file) => file.path));
    // Files outside the repository are left out.
    const placed = files.map((file) => ({
      ...file,
      path: repositoryPath(root, cwd, places.get(file.path) ?? file.path) ?? "",
    }));
    const skipsTests = quirksOf(bun.version).coversTestFiles && !project.coversTestFiles;
    return combineFiles(placed.filter((file) => file.path && !(skipsTests && isTestFile(file.path))));
  } catch (error) {
    notes.push({ level: "warning", text: `Bun's coverage report cannot be read: ${messageOf(error)}.` });
    return null;
  }
}

export async function runPackage(setting: Setting, { path: cwd, mayBeEmpty }: Package): Promise<PackageResult> {
  const { host, bun, root, options, notes } = setting;
  const directory = repositoryPath(root, cwd, ".") ?? cwd;
  const scratch = mkdtempSync(join(host.temporaryDirectory, "bun-test-run-"));
  try {
    const planned = await plan(setting, cwd, directory, scratch);
    const { args, project, wishes } = planned;
    const killsBefore = outOfMemoryKills();
    const evidence = await execute(setting, planned);
    const results = reconcile(evidence, args.parallel && !wishes.serial);
    locateFailures(results, root, cwd);
    addAdvice(results, root, wishes.coverage && project.coverage !== true);
    const run: Run = {
      directory,
      mayBeEmpty,
      passWithNoTests: args.passWithNoTests,
      bunVersion: bun.version,
      platform: `${process.platform}-${process.arch}`,
      matrix: options.matrix ?? "",
      shard: args.shard,
      ...results,
      explanation: explainExit(results, root, cwd, outOfMemoryKills() > killsBefore),
      retriesUnknown: (results.outputLost && quirksOf(bun.version).junitHidesRetries) || undefined,
      coverage: coverageOf(setting, planned, results),
      bunfigThreshold: wishes.coverage ? project.threshold : null,
    };
    deliverOwnReports(planned, run, evidence.junit !== null, notes);
    const ran = run.files.map(({ path }) => resolve(root, path));
    return { run, ignoredByCoverage: project.ignoredByCoverage, idlePaths: idlePaths(args.rest, cwd, ran) };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 2 });
  }
}
