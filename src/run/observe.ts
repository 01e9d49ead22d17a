import { sum } from "../collections.ts";
import { repositoryPath } from "../files.ts";
import type { Host } from "../host.ts";
import { inOneWrite } from "../log.ts";
import type { Quiet } from "../options/test-args.ts";
import { createConsoleReader } from "../results/console.ts";
import { classify } from "../results/console-lines.ts";
import type { Evidence } from "../results/ending.ts";
import { createPathFinder } from "../results/moved-paths.ts";
import { detach } from "../text/clip.ts";
import { linesOf } from "../text/lines.ts";
import { createLiveLog } from "./live-log.ts";
import { runProcess } from "./process.ts";

/**
 * The console is read while Bun works, the JUnit report only after. Past this many tests, a file whose quick
 * passes both agree on is not read twice. The price is the line numbers of those passing tests.
 */
const LARGE_RUN = 5000;

export type Invocation = {
  bun: string;
  args: string[];
  root: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
  quiet: Quiet;
  junitFile: string | null;
};

/** Runs `bun test` once, showing its log, and gathers what it says about itself. */
export async function observe(invocation: Invocation, host: Host): Promise<Evidence> {
  const { bun, args, root, cwd, env, quiet, junitFile } = invocation;
  const reader = createConsoleReader();
  const liveLog = createLiveLog(host.log, quiet);
  const finder = createPathFinder(root, cwd);
  const found = new Map<string, string>();
  const findFile = (printed: string): string | undefined => {
    const path = found.has(printed) ? undefined : finder.testFile(printed);
    if (path) found.set(detach(printed), repositoryPath(root, cwd, path) ?? printed);
    return found.get(printed);
  };
  const running = runProcess({
    command: bun,
    args,
    cwd,
    env,
    cancelled: host.cancelled,
    temporaryDirectory: host.temporaryDirectory,
    onOutput(block: string): void {
      const lines = linesOf(block).map((raw) => classify(raw, findFile));
      for (const line of lines) reader.line(line);
      inOneWrite(() => liveLog.write(lines));
    },
  });
  const warmedUp = import("../results/junit.ts").then((junit) => {
    junit.warmUp();
    return junit;
  });
  const [exit, { readJunit }] = await Promise.all([running, warmedUp]);
  liveLog.end();
  const record = reader.end();
  const passedOnConsole = (path: string): number | undefined => {
    const file = record.files.get(path);
    return file?.plain ? file.results.length : undefined;
  };
  const pathOf = (printed: string): string => findFile(printed) ?? repositoryPath(root, cwd, printed) ?? printed;
  const isLarge = sum([...record.files.values()], ({ results }) => results.length) > LARGE_RUN;
  return {
    console: record,
    junit: junitFile ? readJunit(junitFile, pathOf, isLarge ? passedOnConsole : undefined) : null,
    exit,
  };
}
