import { readFileSync } from "node:fs";
import type { Note, Run } from "../report/types.ts";
import type { StepContext } from "./context.ts";
import { executePlan, type Launcher } from "./execute.ts";
import type { RunPlan } from "./plan/invocation.ts";
import type { PathArgument } from "./plan/path-arguments.ts";
import type { RunLog } from "./process/live-log.ts";

export type RecordedRun = {
  run: Run;
  notes: Note[];
  runPlan: RunPlan;
  /** The files in the order that they ran. */
  order: string[];
  pathArguments: PathArgument[];
  /** What the coverage table in the log gives for lines, if the project asked for that table. */
  allFiles?: number;
};

/** How many processes Linux has killed for lack of memory since it started. 0 where that cannot be asked. */
function outOfMemoryKills(): number {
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
  const killsBefore = outOfMemoryKills();
  let hasEnded = false;
  if (context.session)
    void (await import("./plan/look-ahead.ts")).instrumentAhead(context.session, runPlan, () => hasEnded);
  const { rawOutput, notes } = await executePlan(context, runPlan, launch, runLog).finally(() => {
    hasEnded = true;
  });
  const { readRun } = await import("./read-run.ts");
  const killedForMemory = rawOutput.exit.signal === "SIGKILL" && outOfMemoryKills() > killsBefore;
  const recorded = await readRun(context, runPlan, rawOutput, killedForMemory);
  context.partialResults?.enter(runPlan.call, () => [recorded.run]);
  return { ...recorded, notes: [...runPlan.notes, ...notes, ...recorded.notes] };
}
