// Runs some of a call's files again: silently, and leaving the project's reports and the step's files alone.

import { writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Evidence } from "../results/evidence.ts";
import { inScratchFolder } from "../support/files.ts";
import { tableOf } from "../support/tables.ts";
import type { StepContext } from "./context.ts";
import { directLauncher, execute } from "./execute.ts";
import { type Invocation, planInvocation } from "./plan/invocation.ts";
import type { Screen } from "./process/live-log.ts";

/** What we add to the project's own settings. The counters come with Bun's coverage. */
export type Measuring = "counters" | "coverage" | "nothing";

export type Again = {
  flags: string[];
  files: string[];
  measuring: Measuring;
  /** Whether `randomize` in bunfig.toml holds. */
  mayShuffle: boolean;
  timeUp: AbortSignal;
};

const STEP_FILES = ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STATE", "GITHUB_STEP_SUMMARY"];
/** Windows allows a command line 32,767 characters. */
const LONGEST_FILE_LIST = process.platform === "win32" ? 30_000 : 1_000_000;

/** Gives what `read` makes of it, or undefined once the time is up. */
export function runAgain<T>(
  step: StepContext,
  original: Invocation,
  { flags, files, measuring, mayShuffle, timeUp }: Again,
  read: (invocation: Invocation, evidence: Evidence, context: StepContext) => T | Promise<T>,
): Promise<T | undefined> {
  const { host, root, options } = step;
  const context: StepContext = {
    ...step,
    bun: original.bun,
    options: { ...options, coverage: measuring !== "nothing" },
    host: { ...host, cancelled: timeUp },
    session: measuring === "counters" ? step.session : undefined,
    ledger: undefined,
  };
  const screen: Screen = {
    relay: (block) => void host.log.madeHarmless(block),
    startGroup: () => {},
    endGroup: () => {},
  };
  return inScratchFolder(host.temporaryDirectory, "bun-test-again-", async (scratch) => {
    const paths = files.map((file) => `./${relative(original.cwd, join(root, file)).replaceAll(sep, "/")}`);
    if (timeUp.aborted || paths.join(" ").length > LONGEST_FILE_LIST) return undefined;
    const env = { ...original.call.env };
    for (const name of STEP_FILES.filter((variable) => env[variable])) {
      env[name] = join(scratch, name);
      writeFileSync(join(scratch, name), "");
    }
    const planned = await planInvocation(context, { cwd: original.cwd, words: [...flags, ...paths], env }, scratch);
    const { config, requested } = planned;
    const inOrder = config && { ...config, test: { ...tableOf(config.test), randomize: undefined, seed: undefined } };
    const invocation: Invocation = {
      ...planned,
      config: mayShuffle ? config : inOrder,
      requested: { ...requested, junitFile: undefined, lcovDirectory: undefined },
    };
    const { evidence } = await execute(context, invocation, directLauncher(context), screen);
    return timeUp.aborted ? undefined : read(invocation, evidence, context);
  });
}
