import { join as joinShellArguments } from "shlex";
import { createInfo } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { classifyLine } from "../results/console/lines.ts";
import { createConsoleReader } from "../results/console/read-console.ts";
import { type Exit, type RawOutput, wasStopped } from "../results/raw-output.ts";
import { readJunit } from "../results/read-junit.ts";
import { createPathFinder } from "../results/resolve-paths.ts";
import { showsOutOfMemory } from "../support/bun-errors.ts";
import { hasQuirk } from "../support/bun-quirks.ts";
import { sum } from "../support/collections.ts";
import { toRepositoryPath } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import { copyString, splitLines } from "../support/text.ts";
import type { StepContext } from "./context.ts";
import { createLiveLog, type RunLog } from "./live-log.ts";
import { writeBunfig } from "./plan/bunfig.ts";
import { buildBunArguments, deriveBunfig, getReportPaths } from "./plan/command-line.ts";
import type { RunPlan } from "./plan/run-plan.ts";
import { runProcess, type Supervision } from "./process/run-process.ts";
import type { Start } from "./process/start-process.ts";
import type { ProgressSnapshot } from "./stall/progress.ts";
import { watchRun } from "./stall/watch.ts";

/**
 * The console is read while Bun works, the JUnit report only after. Past this many tests, a file whose quick
 * passes both agree on is not read twice. The price is the line numbers of those passing tests.
 */
const LARGE_RUN_TEST_COUNT = 5000;

/** `aside` marks stdout, where a script has parted it from stderr. */
type OnOutput = (block: string, isSeparateStdout?: boolean) => void;

/** `moment` is how far it had got, if it was stopped from outside. */
export type CollectedOutput = RawOutput & { progress?: ProgressSnapshot };

/** Follows one start of `bun test`, showing its log, and gathers what it says about itself. */
async function collectOutput(
  context: StepContext,
  runPlan: RunPlan,
  start: (onOutput: OnOutput, supervision: Supervision) => Promise<Exit>,
  runLog: RunLog,
): Promise<CollectedOutput> {
  const { root } = context;
  const { cwd, quiet, reporting, cleanOutput } = runPlan;
  const junitFile = reporting.junit ? getReportPaths(reporting.temporaryFolder).junit : null;
  const reader = createConsoleReader();
  const liveLog = createLiveLog(runLog, quiet);
  const finder = createPathFinder(root, cwd);
  const foundFiles = new Map<string, string>();
  const findFile = (printed: string): string | undefined => {
    const path = foundFiles.has(printed) ? undefined : finder.testFile(printed);
    if (path) foundFiles.set(copyString(printed), toRepositoryPath(root, cwd, path) ?? printed);
    return foundFiles.get(printed);
  };
  let hadSeparateStreams = false;
  const watch = watchRun(context, runPlan, reader.record);
  const onOutput: OnOutput = (block, isSeparateStdout) => {
    hadSeparateStreams ||= isSeparateStdout === true;
    if (isSeparateStdout) return splitLines(block).forEach(reader.stdoutLines);
    const lines = splitLines(cleanOutput?.(block) ?? block).map((raw) => classifyLine(raw, findFile));
    for (const line of lines) {
      reader.line(line);
      watch.onConsoleLine(line);
    }
    if (hadSeparateStreams && lines.some(({ kind }) => kind === "result")) reader.forgetStdout();
    liveLog.write(lines);
  };
  const exit = await start(onOutput, watch).finally(watch.stop);
  liveLog.end();
  const resolvePrintedPath = (printed: string): string =>
    findFile(printed) ?? toRepositoryPath(root, cwd, printed) ?? printed;
  const record = reader.end();
  const countQuickPasses = (path: string): number | undefined => {
    const file = record.files.get(path);
    return file?.hasOnlyQuickPasses ? file.results.length : undefined;
  };
  const isLarge = sum([...record.files.values()], ({ results }) => results.length) > LARGE_RUN_TEST_COUNT;
  const junit = junitFile ? readJunit(junitFile, resolvePrintedPath, isLarge ? countQuickPasses : undefined) : null;
  return {
    console: record,
    hadSeparateStreams,
    junit,
    exit,
    progress: wasStopped(exit) ? watch.getProgressAtStop() : undefined,
  };
}

/** Starts Bun and hands over its output in whole lines, until it ends. */
export type Launcher = (
  start: Pick<Start, "args" | "cwd" | "env">,
  onOutput: OnOutput,
  supervision: Supervision,
) => Promise<Exit>;

/** Starts Bun as a child of this process. */
export function createDirectLauncher({ host, bun }: StepContext): Launcher {
  const { cancelled, temporaryDirectory } = host;
  return (start, onOutput, supervision) =>
    runProcess(temporaryDirectory, { ...start, command: bun.path, cancelled, supervision, onOutput });
}

function logCommandLine({ log, secrets }: Host, { bun, cwd, env }: RunPlan, argv: string[]): void {
  // Secrets are masked first, because quoting can change a secret so that it is no longer recognised.
  const commandLine = joinShellArguments([bun.path, ...argv].map(secrets.redact));
  const options = env.BUN_OPTIONS ? ` (with BUN_OPTIONS=${env.BUN_OPTIONS})` : "";
  log.debug(`Running in ${cwd}: ${commandLine}${options}`);
}

async function executeOnce(
  context: StepContext,
  runPlan: RunPlan,
  launch: Launcher,
  runLog: RunLog,
): Promise<CollectedOutput> {
  const { args, config, requested, reporting, cwd, env } = runPlan;
  const paths = getReportPaths(reporting.temporaryFolder);
  if (config) writeBunfig(paths.config, deriveBunfig(config, requested, reporting));
  const argv = buildBunArguments(args, requested, reporting, config !== undefined);
  logCommandLine(context.host, runPlan, argv);
  return collectOutput(
    context,
    runPlan,
    (...launchArguments) => launch({ args: argv, cwd, env }, ...launchArguments),
    runLog,
  );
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
  const crashed = first.exit.code !== 0 && !wasStopped(first.exit) && showsOutOfMemory(first.console.lastOutput);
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
