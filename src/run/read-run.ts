import { resolve } from "node:path";
import type { Run } from "../report/types.ts";
import { explainExit } from "../results/explain/explain-exit.ts";
import type { StepContext } from "./context.ts";
import type { CollectedOutput } from "./gather-evidence.ts";
import { copyProjectReports } from "./own-reports.ts";
import type { RunPlan } from "./plan/invocation.ts";
import { checkPathArguments } from "./plan/path-arguments.ts";
import type { RecordedRun } from "./record-run.ts";
import { readRunCoverage } from "./run-coverage.ts";
import { readResults } from "./run-of-results.ts";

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
  const hang =
    progress && (await (await import("./stall/find-hang.ts")).findHang(context, runPlan, rawOutput, progress, results));
  const measured = await readRunCoverage(context, runPlan, results);
  const explanation = hang ? undefined : await explainExit(results, root, cwd, killedForMemory);
  const run: Run = { ...results, hang, explanation, coverage: measured.coverage };
  return {
    run,
    notes: [...measured.notes, ...copyProjectReports(runPlan, run, rawOutput.junit !== null)],
    runPlan,
    order: [...rawOutput.console.files.keys()],
    allFiles: runPlan.requested.textCoverage ? rawOutput.console.allFiles : undefined,
    pathArguments: await checkPathArguments(
      context,
      cwd,
      runPlan.call.commandArguments ?? [],
      run.files.map(({ path }) => resolve(root, path)),
    ),
  };
}
