import { info } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { type Exit, wasCutShort } from "../results/evidence.ts";
import type { StepContext } from "./context.ts";
import { type Gathered, gatherEvidence, type OnOutput } from "./gather-evidence.ts";
import { bunArguments, derivedBunfig, reportPaths } from "./plan/command-line.ts";
import type { Invocation } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";
import type { Screen } from "./process/live-log.ts";
import { runProcess, type Supervision } from "./process/run-process.ts";
import type { Start } from "./process/start-process.ts";

/** Starts Bun and hands over its output in whole lines, until it ends. */
export type Launcher = (
  start: Pick<Start, "args" | "cwd" | "env">,
  onOutput: OnOutput,
  supervision: Supervision,
) => Promise<Exit>;

/** Starts Bun as a child of this process. */
export function directLauncher({ host, bun, onStarted }: StepContext): Launcher {
  const { cancelled, temporaryDirectory } = host;
  return (start, onOutput, supervision) =>
    runProcess(temporaryDirectory, { ...start, command: bun.path, cancelled, supervision, onStarted, onOutput });
}

async function executeOnce(
  context: StepContext,
  invocation: Invocation,
  launch: Launcher,
  screen: Screen,
): Promise<Gathered> {
  const { args, config, requested, reporting, cwd, env } = invocation;
  const paths = reportPaths(reporting.scratch);
  if (config) (await import("./plan/bunfig.ts")).writeBunfig(paths.config, derivedBunfig(config, requested, reporting));
  const words = bunArguments(args, requested, reporting, config !== undefined);
  return gatherEvidence(context, invocation, (...given) => launch({ args: words, cwd, env }, ...given), screen);
}

/** Runs the invocation, and again without the JUnit reporter if that is what brought Bun down. */
export async function execute(
  context: StepContext,
  invocation: Invocation,
  launch: Launcher,
  screen: Screen,
): Promise<{ evidence: Gathered; notes: Note[] }> {
  const { bun } = context;
  const first = await executeOnce(context, invocation, launch, screen);
  const crashed =
    first.exit.code !== 0 && !wasCutShort(first.exit) && first.console.lastOutput.includes("Bun has run out of memory");
  if (!crashed || !hasQuirk(bun.version, "junitReporterCrashes")) return { evidence: first, notes: [] };
  const text = `The JUnit reporter of Bun ${bun.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;
  screen.relay(`${text}\n`);
  const second = await executeOnce(
    context,
    { ...invocation, reporting: { ...invocation.reporting, junit: false } },
    launch,
    screen,
  );
  const failedBefore = [...first.console.files.values()].some(({ results }) =>
    results.some(({ status }) => status === "failed"),
  );
  return { evidence: failedBefore && second.exit.code === 0 ? first : second, notes: [info(text)] };
}
