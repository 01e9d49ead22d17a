import { classify } from "../results/console/lines.ts";
import { createConsoleReader } from "../results/console/read-console.ts";
import { type Evidence, type Exit, wasCutShort } from "../results/evidence.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import { sum } from "../support/collections.ts";
import { repositoryPath } from "../support/files.ts";
import { detach } from "../support/text/clip.ts";
import { linesOf } from "../support/text/lines.ts";
import type { StepContext } from "./context.ts";
import { reportPaths } from "./plan/command-line.ts";
import type { Invocation } from "./plan/invocation.ts";
import { createLiveLog, type Screen } from "./process/live-log.ts";
import type { Supervision } from "./process/run-process.ts";
import type { Moment } from "./stall/moment.ts";
import { watchRun } from "./stall/watch-run.ts";

/**
 * The console is read while Bun works, the JUnit report only after. Past this many tests, a file whose quick
 * passes both agree on is not read twice. The price is the line numbers of those passing tests.
 */
const LARGE_RUN = 5000;

/** `aside` marks stdout, where a script has parted it from stderr. */
export type OnOutput = (block: string, aside?: boolean) => void;

/** `moment` is how far it had got, if it was stopped from outside. */
export type Gathered = Evidence & { moment?: Moment };

/** Follows one start of `bun test`, showing its log, and gathers what it says about itself. */
export async function gatherEvidence(
  context: StepContext,
  invocation: Invocation,
  start: (onOutput: OnOutput, supervision: Supervision) => Promise<Exit>,
  screen: Screen,
): Promise<Gathered> {
  const { root } = context;
  const { cwd, quiet, reporting, tidy } = invocation;
  const junitFile = reporting.junit ? reportPaths(reporting.scratch).junit : null;
  const reader = createConsoleReader();
  const liveLog = createLiveLog(screen, quiet);
  const finder = createPathFinder(root, cwd);
  const found = new Map<string, string>();
  const findFile = (printed: string): string | undefined => {
    const path = found.has(printed) ? undefined : finder.testFile(printed);
    if (path) found.set(detach(printed), repositoryPath(root, cwd, path) ?? printed);
    return found.get(printed);
  };
  let wasParted = false;
  const watch = watchRun(context, invocation, reader.record);
  const onOutput: OnOutput = (block, aside) => {
    wasParted ||= aside === true;
    if (aside) return linesOf(block).forEach(reader.aside);
    const lines = linesOf(tidy?.(block) ?? block).map((raw) => classify(raw, findFile));
    for (const line of lines) {
      reader.line(line);
      watch.saw(line);
    }
    if (wasParted && lines.some(({ kind }) => kind === "result")) reader.forgetAside();
    liveLog.write(lines);
  };
  const exit = await start(onOutput, watch).finally(watch.stop);
  const { readJunit } = await import("../results/junit/read-junit.ts");
  liveLog.end();
  const pathOf = (printed: string): string => findFile(printed) ?? repositoryPath(root, cwd, printed) ?? printed;
  const record = reader.end();
  const passedOnConsole = (path: string): number | undefined => {
    const file = record.files.get(path);
    return file?.plain ? file.results.length : undefined;
  };
  const isLarge = sum([...record.files.values()], ({ results }) => results.length) > LARGE_RUN;
  const junit = junitFile ? readJunit(junitFile, pathOf, isLarge ? passedOnConsole : undefined) : null;
  return { console: record, wasParted, junit, exit, moment: wasCutShort(exit) ? watch.stoppedAt() : undefined };
}
