import { info } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import type { Evidence, Exit } from "../results/evidence.ts";
import type { StepContext } from "./context.ts";
import { gatherEvidence, type OnOutput } from "./gather-evidence.ts";
import { bunArguments, derivedBunfig, reportPaths } from "./plan/command-line.ts";
import type { Invocation } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";
import type { Screen } from "./process/live-log.ts";
import type { Start } from "./process/start-process.ts";

/** Starts Bun and hands over its output in whole lines, until it ends. */
export type Launcher = (start: Pick<Start, "args" | "cwd" | "env">, onOutput: OnOutput) => Promise<Exit>;

async function executeOnce(root: string, invocation: Invocation, launch: Launcher, screen: Screen): Promise<Evidence> {
  const { args, config, requested, reporting, cwd, env } = invocation;
  const paths = reportPaths(reporting.scratch);
  if (config) (await import("./plan/bunfig.ts")).writeBunfig(paths.config, derivedBunfig(config, requested, reporting));
  const words = bunArguments(args, requested, reporting, config !== undefined);
  return gatherEvidence(root, invocation, (onOutput) => launch({ args: words, cwd, env }, onOutput), screen);
}

/** Runs the invocation, and again without the JUnit reporter if that is what brought Bun down. */
export async function execute(
  { bun, root }: StepContext,
  invocation: Invocation,
  launch: Launcher,
  screen: Screen,
): Promise<{ evidence: Evidence; notes: Note[] }> {
  const first = await executeOnce(root, invocation, launch, screen);
  const crashed =
    first.exit.code !== 0 && !first.exit.cancelled && first.console.lastOutput.includes("Bun has run out of memory");
  if (!crashed || !hasQuirk(bun.version, "junitReporterCrashes")) return { evidence: first, notes: [] };
  const text = `The JUnit reporter of Bun ${bun.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;
  screen.relay(`${text}\n`);
  const second = await executeOnce(
    root,
    { ...invocation, reporting: { ...invocation.reporting, junit: false } },
    launch,
    screen,
  );
  const failedBefore = [...first.console.files.values()].some(({ results }) =>
    results.some(({ status }) => status === "failed"),
  );
  return { evidence: failedBefore && second.exit.code === 0 ? first : second, notes: [info(text)] };
}
