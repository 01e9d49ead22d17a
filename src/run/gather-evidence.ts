import { classifyLine } from "../results/console/lines.ts";
import { createConsoleReader } from "../results/console/read-console.ts";
import { type Exit, type RawOutput, wasStopped } from "../results/evidence.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import { sum } from "../support/collections.ts";
import { toRepositoryPath } from "../support/files.ts";
import { copyString } from "../support/text/clip.ts";
import { splitLines } from "../support/text/lines.ts";
import type { StepContext } from "./context.ts";
import { getReportPaths } from "./plan/command-line.ts";
import type { RunPlan } from "./plan/invocation.ts";
import { createLiveLog, type RunLog } from "./process/live-log.ts";
import type { Supervision } from "./process/run-process.ts";
import type { ProgressSnapshot } from "./stall/moment.ts";
import { watchRun } from "./stall/watch-run.ts";

/**
 * The console is read while Bun works, the JUnit report only after. Past this many tests, a file whose quick
 * passes both agree on is not read twice. The price is the line numbers of those passing tests.
 */
const LARGE_RUN = 5000;

/** `aside` marks stdout, where a script has parted it from stderr. */
export type OnOutput = (block: string, aside?: boolean) => void;

/** `moment` is how far it had got, if it was stopped from outside. */
export type CollectedOutput = RawOutput & { progress?: ProgressSnapshot };

/** Follows one start of `bun test`, showing its log, and gathers what it says about itself. */
export async function collectOutput(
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
  const found = new Map<string, string>();
  const findFile = (printed: string): string | undefined => {
    const path = found.has(printed) ? undefined : finder.testFile(printed);
    if (path) found.set(copyString(printed), toRepositoryPath(root, cwd, path) ?? printed);
    return found.get(printed);
  };
  let hadSeparateStreams = false;
  const watch = watchRun(context, runPlan, reader.record);
  const onOutput: OnOutput = (block, aside) => {
    hadSeparateStreams ||= aside === true;
    if (aside) return splitLines(block).forEach(reader.aside);
    const lines = splitLines(cleanOutput?.(block) ?? block).map((raw) => classifyLine(raw, findFile));
    for (const line of lines) {
      reader.line(line);
      watch.saw(line);
    }
    if (hadSeparateStreams && lines.some(({ kind }) => kind === "result")) reader.forgetAside();
    liveLog.write(lines);
  };
  const exit = await start(onOutput, watch).finally(watch.stop);
  const { readJunit } = await import("../results/junit/read-junit.ts");
  liveLog.end();
  const pathOf = (printed: string): string => findFile(printed) ?? toRepositoryPath(root, cwd, printed) ?? printed;
  const record = reader.end();
  const passedOnConsole = (path: string): number | undefined => {
    const file = record.files.get(path);
    return file?.plain ? file.results.length : undefined;
  };
  const isLarge = sum([...record.files.values()], ({ results }) => results.length) > LARGE_RUN;
  const junit = junitFile ? readJunit(junitFile, pathOf, isLarge ? passedOnConsole : undefined) : null;
  return {
    console: record,
    hadSeparateStreams,
    junit,
    exit,
    progress: wasStopped(exit) ? watch.stoppedAt() : undefined,
  };
}
