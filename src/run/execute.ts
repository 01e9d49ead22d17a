import { createInfo } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { type Exit, wasStopped } from "../results/evidence.ts";
import type { StepContext } from "./context.ts";
import { type CollectedOutput, collectOutput, type OnOutput } from "./gather-evidence.ts";
import { buildBunArguments, deriveBunfig, getReportPaths } from "./plan/command-line.ts";
import type { RunPlan } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";
import type { RunLog } from "./process/live-log.ts";
import { runProcess, type Supervision } from "./process/run-process.ts";
import type { Start } from "./process/start-process.ts";

/** Starts Bun and hands over its output in whole lines, until it ends. */
export type Launcher = (
  start: Pick<Start, "args" | "cwd" | "env">,
  onOutput: OnOutput,
  supervision: Supervision,
) => Promise<Exit>;

/** Starts Bun as a child of this process. */
export function createDirectLauncher({ host, bun, onStarted }: StepContext): Launcher {
  const { cancelled, temporaryDirectory } = host;
  return (start, onOutput, supervision) =>
    runProcess(temporaryDirectory, { ...start, command: bun.path, cancelled, supervision, onStarted, onOutput });
}

async function executeOnce(
  context: StepContext,
  runPlan: RunPlan,
  launch: Launcher,
  runLog: RunLog,
): Promise<CollectedOutput> {
  const { args, config, requested, reporting, cwd, env } = runPlan;
  const paths = getReportPaths(reporting.temporaryFolder);
  if (config) (await import("./plan/bunfig.ts")).writeBunfig(paths.config, deriveBunfig(config, requested, reporting));
  const argv = buildBunArguments(args, requested, reporting, config !== undefined);
  return collectOutput(context, runPlan, (...given) => launch({ args: argv, cwd, env }, ...given), runLog);
}

/** Runs the invocation, and again without the JUnit reporter if that is what brought Bun down. */
export async function executePlan(
  context: StepContext,
  runPlan: RunPlan,
  launch: Launcher,
  runLog: RunLog,
): Promise<{ rawOutput: CollectedOutput; notes: Note[] }> {
  const { bun } = context;
  const first = await executeOnce(context, runPlan, launch, runLog);
  const crashed =
    first.exit.code !== 0 && !wasStopped(first.exit) && first.console.lastOutput.includes("Bun has run out of memory");
  if (!crashed || !hasQuirk(bun.version, "junitReporterCrashes")) return { rawOutput: first, notes: [] };
  const text = `The JUnit reporter of Bun ${bun.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;
  runLog.writeChildOutput(`${text}\n`);
  const second = await executeOnce(
    context,
    { ...runPlan, reporting: { ...runPlan.reporting, junit: false } },
    launch,
    runLog,
  );
  const failedBefore = [...first.console.files.values()].some(({ results }) =>
    results.some(({ status }) => status === "failed"),
  );
  return { rawOutput: failedBefore && second.exit.code === 0 ? first : second, notes: [createInfo(text)] };
}
