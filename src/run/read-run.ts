import { resolve } from "node:path";
import type { Run } from "../report/types.ts";
import { explainExit } from "../results/explain/explain-exit.ts";
import type { StepContext } from "./context.ts";
import type { Gathered } from "./gather-evidence.ts";
import { deliverOwnReports } from "./own-reports.ts";
import type { Invocation } from "./plan/invocation.ts";
import { checkPathArguments } from "./plan/path-arguments.ts";
import type { RecordedRun } from "./record-run.ts";
import { coverageOfRun } from "./run-coverage.ts";
import { runOfResults } from "./run-of-results.ts";

/** Makes a run of the report from all that an invocation left. */
export async function readRun(
  context: StepContext,
  invocation: Invocation,
  evidence: Gathered,
  killedForMemory: boolean,
): Promise<RecordedRun> {
  const { root, host } = context;
  const { cwd } = invocation;
  const results = await runOfResults(context, invocation, evidence);
  // After a fault of our own, what was running is beside the point.
  const moment = host.cancelled.reason instanceof Error ? undefined : evidence.moment;
  const hang =
    moment && (await (await import("./stall/find-hang.ts")).findHang(context, invocation, evidence, moment, results));
  const measured = await coverageOfRun(context, invocation, results);
  const explanation = hang ? undefined : await explainExit(results, root, cwd, killedForMemory);
  const run: Run = { ...results, hang, explanation, coverage: measured.coverage };
  return {
    run,
    notes: [...measured.notes, ...deliverOwnReports(invocation, run, evidence.junit !== null)],
    invocation,
    order: [...evidence.console.files.keys()],
    allFiles: invocation.requested.textCoverage ? evidence.console.allFiles : undefined,
    pathArguments: await checkPathArguments(
      context,
      cwd,
      invocation.call.commandWords ?? [],
      run.files.map(({ path }) => resolve(root, path)),
    ),
  };
}
