// Runs one `bun test` and gathers everything that the report needs from it: results, coverage, notes and any hang.

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Package } from "../options/options.ts";
import { renderRunsAsJunit } from "../render/files/junit.ts";
import { createWarning } from "../report/reasons.ts";
import type { Note, Run } from "../report/types.ts";
import { explainExit } from "../results/explain/exit.ts";
import { getErrorMessage } from "../support/errors.ts";
import { isFile, withTemporaryFolder } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import type { StepContext } from "./context.ts";
import { type CollectedOutput, createDirectLauncher, executePlan, type Launcher } from "./execute.ts";
import type { RunLog } from "./live-log.ts";
import { getReportPaths } from "./plan/command-line.ts";
import { checkPathArguments, expandPaths, type PathArgument } from "./plan/path-arguments.ts";
import { planRun } from "./plan/plan-run.ts";
import type { RunPlan } from "./plan/run-plan.ts";
import { readResults, readRunCoverage } from "./read-results.ts";
import { findHang } from "./stall/find-hang.ts";

export type RecordedRun = {
  run: Run;
  notes: Note[];
  runPlan: RunPlan;
  /** This lists the test files in the order in which they ran. */
  order: string[];
  pathArguments: PathArgument[];
  /** This is the line percentage in the "All files" row of Bun's coverage table, if the project asked for the table. */
  allFilesPercent?: number;
};

/**
 * Copies Bun's JUnit and lcov reports to the paths that the project configured, because later steps may read them
 * there. Returns a warning for each report that could not be copied.
 */
function copyProjectReports({ cwd, requested, reporting }: RunPlan, run: Run, hasJunit: boolean): Note[] {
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

/** Builds the report's record of a run from everything that a finished `bun test` produced. */
async function readRun(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: CollectedOutput,
  killedForMemory: boolean,
): Promise<RecordedRun> {
  const { root, host } = context;
  const { cwd } = runPlan;
  const results = await readResults(context, runPlan, rawOutput);
  // If an internal error of the action stopped the run, it does not matter which test was running.
  const progress = host.cancelled.reason instanceof Error ? undefined : rawOutput.progress;
  const hang = progress && (await findHang(context, runPlan, rawOutput, progress, results));
  const measured = await readRunCoverage(context, runPlan, results);
  const explanation = hang ? undefined : explainExit(results, root, cwd, killedForMemory);
  const run: Run = { ...results, hang, explanation, coverage: measured.coverage };
  return {
    run,
    notes: [...measured.notes, ...copyProjectReports(runPlan, run, rawOutput.junit !== null)],
    runPlan,
    order: [...rawOutput.console.files.keys()],
    allFilesPercent: runPlan.requested.textCoverage ? rawOutput.console.allFilesPercent : undefined,
    pathArguments: await checkPathArguments(
      context,
      cwd,
      runPlan.call.commandArguments ?? [],
      run.files.map(({ path }) => resolve(root, path)),
    ),
  };
}

/** Returns how many processes Linux has killed for lack of memory since it booted, or 0 if that is unknown. */
function countOutOfMemoryKills(): number {
  try {
    return Number(/^oom_kill (\d+)/m.exec(readFileSync("/proc/vmstat", "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Runs `bun test` as the plan describes, and reads its results. */
export async function recordRun(
  context: StepContext,
  runPlan: RunPlan,
  launch: Launcher,
  runLog: RunLog,
): Promise<RecordedRun> {
  const killsBefore = countOutOfMemoryKills();
  let hasEnded = false;
  if (context.session)
    void (await import("./plan/exact-engine.ts")).instrumentAhead(context.session, runPlan, () => hasEnded);
  const { rawOutput, notes } = await executePlan(context, runPlan, launch, runLog).finally(() => {
    hasEnded = true;
  });
  const killedForMemory = rawOutput.exit.signal === "SIGKILL" && countOutOfMemoryKills() > killsBefore;
  const recorded = await readRun(context, runPlan, rawOutput, killedForMemory);
  context.partialResults?.register(runPlan.call, () => [recorded.run]);
  return { ...recorded, notes: [...runPlan.notes, ...notes, ...recorded.notes] };
}

/** Runs `bun test` with the `args` input in one working directory. */
export function runPackage(context: StepContext, { path: cwd, mayBeEmpty }: Package): Promise<RecordedRun> {
  const { host, options } = context;
  return withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", async (temporaryFolder) => {
    const call = { cwd, argv: await expandPaths(options.args, cwd), env: host.env };
    const runPlan = await planRun(context, call, temporaryFolder);
    const recorded = await recordRun(context, runPlan, createDirectLauncher(context), host.log);
    return { ...recorded, run: { ...recorded.run, mayBeEmpty } };
  });
}
