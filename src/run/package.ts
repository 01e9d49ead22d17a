import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { combineFiles } from "../coverage/combine.ts";
import { readLcov } from "../coverage/lcov.ts";
import { isFile, repositoryPath } from "../files.ts";
import type { Package } from "../options/places.ts";
import { junitOfRuns } from "../render/junit.ts";
import type { Note, Run } from "../report/types.ts";
import { locateFailures } from "../results/locate.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import { reconcile } from "../results/reconcile.ts";
import { messageOf, quoted } from "../text/words.ts";
import { reportPaths } from "./command.ts";
import { execute } from "./execute.ts";
import { type Plan, plan, type Setting } from "./plan.ts";

export type PackageResult = { run: Run; ignoredByCoverage: string[] };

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

function coverageOf({ root, notes }: Setting, { cwd, wishes }: Plan, ending: Run["ending"]): Run["coverage"] {
  const path = reportPaths(wishes.scratch).lcov;
  if (!wishes.coverage || ending === "unfinished" || ending === "cancelled") return null;
  // Bun writes no file when the tests loaded no source.
  if (!isFile(path)) return ending === "bailed" ? null : [];
  try {
    const files = readLcov(path);
    const places = createPathFinder(root, cwd).all(files.map((file) => file.path));
    // Files outside the repository are left out.
    const placed = files.map((file) => ({
      ...file,
      path: repositoryPath(root, cwd, places.get(file.path) ?? file.path) ?? "",
    }));
    return combineFiles(placed.filter((file) => file.path));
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
    const evidence = await execute(setting, planned);
    const results = reconcile(evidence, args.parallel && !wishes.serial);
    locateFailures(results, root, cwd);
    const run: Run = {
      directory,
      mayBeEmpty,
      passWithNoTests: args.passWithNoTests,
      bunVersion: bun.version,
      platform: `${process.platform}-${process.arch}`,
      matrix: options.matrix ?? "",
      shard: args.shard,
      ...results,
      coverage: coverageOf(setting, planned, results.ending),
      bunfigThreshold: wishes.coverage ? project.threshold : null,
    };
    deliverOwnReports(planned, run, evidence.junit !== null, notes);
    return { run, ignoredByCoverage: project.ignoredByCoverage };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 2 });
  }
}
