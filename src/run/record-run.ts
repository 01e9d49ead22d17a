import { readFileSync } from "node:fs";
import type { Note, Run } from "../report/types.ts";
import type { StepContext } from "./context.ts";
import { execute, type Launcher } from "./execute.ts";
import type { Invocation } from "./plan/invocation.ts";
import type { PathArgument } from "./plan/path-arguments.ts";
import type { Screen } from "./process/live-log.ts";

export type RecordedRun = {
  run: Run;
  notes: Note[];
  invocation: Invocation;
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
  invocation: Invocation,
  launch: Launcher,
  screen: Screen,
): Promise<RecordedRun> {
  const killsBefore = outOfMemoryKills();
  let hasEnded = false;
  if (context.session)
    void (await import("./plan/look-ahead.ts")).lookAhead(context.session, invocation, () => hasEnded);
  const { evidence, notes } = await execute(context, invocation, launch, screen).finally(() => {
    hasEnded = true;
  });
  const { readRun } = await import("./read-run.ts");
  const killedForMemory = evidence.exit.signal === "SIGKILL" && outOfMemoryKills() > killsBefore;
  const recorded = await readRun(context, invocation, evidence, killedForMemory);
  context.ledger?.enter(invocation.call, () => [recorded.run]);
  return { ...recorded, notes: [...invocation.notes, ...notes, ...recorded.notes] };
}
