// Starts `bun test` as a run plan describes, shows its log, and collects its raw output.

import { join as joinShellArguments } from "shlex";
import { createInfo } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import { classifyLine } from "../results/console/lines.ts";
import { createConsoleReader } from "../results/console/read-console.ts";
import { type Exit, type RawOutput, wasStopped } from "../results/raw-output.ts";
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
import type { StartOptions } from "./process/start-process.ts";
import type { ProgressSnapshot } from "./stall/progress.ts";
import { watchRun } from "./stall/watch.ts";

/**
 * The console output is read while Bun runs, but the JUnit report can only be read afterwards. To save time in a run
 * with more tests than this, a file's JUnit entries are skipped if both sources agree that all its tests passed
 * quickly. The cost is that those tests have no line numbers.
 */
const LARGE_RUN_TEST_COUNT = 5000;

/** `isSeparateStdout` is true if the block comes from stdout and a script has separated stdout from stderr. */
type OnOutput = (block: string, isSeparateStdout?: boolean) => void;

/** `progress` says how far the run had got. It is set only if the run was stopped from outside. */
export type CollectedOutput = RawOutput & { progress?: ProgressSnapshot };

function loadJunitReader(): Promise<typeof import("../results/read-junit.ts")> {
  return import("../results/read-junit.ts");
}

/**
 * The action has nothing to do while the tests run, so it uses that time to load the libraries that it needs
 * afterwards. If that fails, the error is thrown again where the library is used.
 */
export function loadLibrariesEarly(host: Host): void {
  void Promise.allSettled([loadJunitReader(), host.prepareToPublish?.()]);
}

/** Follows one `bun test` process, shows its log, and collects its console output, JUnit report and exit code. */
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
    const path = foundFiles.has(printed) ? undefined : finder.findTestFile(printed);
    if (path) foundFiles.set(copyString(printed), toRepositoryPath(root, cwd, path) ?? printed);
    return foundFiles.get(printed);
  };
  let hadSeparateStreams = false;
  const watch = watchRun(context, runPlan, reader.record);
  const onOutput: OnOutput = (block, isSeparateStdout) => {
    hadSeparateStreams ||= isSeparateStdout === true;
    if (isSeparateStdout) return splitLines(block).forEach(reader.addStdoutLine);
    const lines = splitLines(cleanOutput?.(block) ?? block).map((raw) => classifyLine(raw, findFile));
    for (const line of lines) {
      reader.addLine(line);
      watch.onConsoleLine(line);
    }
    if (hadSeparateStreams && lines.some(({ kind }) => kind === "result")) reader.forgetStdout();
    liveLog.write(lines);
  };
  const exit = await start(onOutput, watch).finally(watch.stop);
  liveLog.end();
  const { readJunit } = await loadJunitReader();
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

/** Starts Bun and passes on its output in whole lines until it ends. */
export type Launcher = (
  start: Pick<StartOptions, "args" | "cwd" | "env">,
  onOutput: OnOutput,
  supervision: Supervision,
) => Promise<Exit>;

/** Returns a launcher that starts Bun as a child of this process. */
export function createDirectLauncher({ host, bun }: StepContext): Launcher {
  const { cancelled, temporaryDirectory } = host;
  const onStarted = (): void => loadLibrariesEarly(host);
  return (start, onOutput, supervision) =>
    runProcess(temporaryDirectory, { ...start, command: bun.path, cancelled, supervision, onOutput, onStarted });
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

/** Runs the plan. If the JUnit reporter made Bun crash, runs the plan again without that reporter. */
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
  // A second run that passes must not hide a test that failed before the crash.
  return { rawOutput: failedBefore && second.exit.code === 0 ? first : second, notes: [createInfo(text)] };
}
