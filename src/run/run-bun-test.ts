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
  /** The files in the order that they ran. */
  order: string[];
  pathArguments: PathArgument[];
  /** What the coverage table in the log gives for lines, if the project asked for that table. */
  allFilesPercent?: number;
};

/** Later steps may read the reports where the project told Bun to put them. Gives a warning for each that cannot go there. */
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

/** Makes a run of the report from all that an invocation left. */
export async function readRun(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: CollectedOutput,
  killedForMemory: boolean,
): Promise<RecordedRun> {
  const { root, host } = context;
  const { cwd } = runPlan;
  const results = await readResults(context, runPlan, rawOutput);
  // After a fault of our own, what was running is beside the point.
  const progress = host.cancelled.reason instanceof Error ? undefined : rawOutput.progress;
  const hang = progress && (await findHang(context, runPlan, rawOutput, progress, results));
  const measured = await readRunCoverage(context, runPlan, results);
  const explanation = hang ? undefined : await explainExit(results, root, cwd, killedForMemory);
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

/** How many processes Linux has killed for lack of memory since it started. 0 where that cannot be asked. */
function countOutOfMemoryKills(): number {
  try {
    return Number(/^oom_kill (\d+)/m.exec(readFileSync("/proc/vmstat", "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Runs one invocation of `bun test`, and reads what it left. */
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

/** Runs `bun test` with `args` in one working directory. */
export function runPackage(context: StepContext, { path: cwd, mayBeEmpty }: Package): Promise<RecordedRun> {
  const { host, options } = context;
  return withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", async (temporaryFolder) => {
    const call = { cwd, argv: await expandPaths(options.args, cwd), env: host.env };
    const runPlan = await planRun(context, call, temporaryFolder);
    const recorded = await recordRun(context, runPlan, createDirectLauncher(context), host.log);
    return { ...recorded, run: { ...recorded.run, mayBeEmpty } };
  });
}
