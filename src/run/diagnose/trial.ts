import { writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { ERROR_IN_FILE, isHook, WORKER_CRASHED, workerMishap } from "../../report/runs/test-keys.ts";
import type { Failure, Run } from "../../report/types.ts";
import { inScratchFolder } from "../../support/files.ts";
import { tableOf } from "../../support/tables.ts";
import type { StepContext } from "../context.ts";
import { type Invocation, planInvocation } from "../plan/invocation.ts";
import type { Screen } from "../process/live-log.ts";
import { recordRun } from "../record-run.ts";
import { flagsForFiles } from "../rerun.ts";
import { directLauncher } from "../run-package.ts";

/** The failures of a file: each failed test by its name, and any error outside a test under one name. */
export function failuresIn(run: Pick<Run, "files" | "errors">, file: string): [string, Failure][] {
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  return [
    ...tests.flatMap((test): [string, Failure][] =>
      test.failure && workerMishap(test) !== "unfinished" ? [[test.name, test.failure]] : [],
    ),
    ...run.errors.filter((error) => error.file === file).map((error): [string, Failure] => [ERROR_IN_FILE, error]),
  ];
}

/** What became of a test, or of a file's errors, in one trial. `absent` if the trial did not get to it. */
export type Fate = { status: "passed" | "absent" } | { status: "failed"; message: string };

/** Runs these files in this order, and tells the fates of the last one's tests. Undefined once the time is up. */
export type Trial = (files: string[], seed?: number) => Promise<((name: string) => Fate) | undefined>;

const STEP_FILES = ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STATE", "GITHUB_STEP_SUMMARY"];
/** Windows allows a command line 32,767 characters. */
const LONGEST_FILE_LIST = process.platform === "win32" ? 30_000 : 1_000_000;

function fateOf(run: Run, file: string, name: string): Fate {
  const failure = failuresIn(run, file).find(([failed]) => failed === name)?.[1];
  if (failure) return { status: "failed", message: failure.message };
  const tests = run.files.find(({ path }) => path === file)?.tests;
  // A hook and an error are listed only when they fail.
  const isListed = name !== ERROR_IN_FILE && name !== WORKER_CRASHED && !isHook(name);
  const passed = isListed
    ? tests?.some((test) => test.name === name && test.status === "passed")
    : tests && run.ending === "complete";
  return { status: passed ? "passed" : "absent" };
}

/** Trials are silent, and leave the project's reports and the step's files alone. */
export function createTrial(context: StepContext, original: Invocation, timeUp: AbortSignal): Trial {
  const { host, root } = context;
  const limited = { ...context, bun: original.bun, host: { ...host, cancelled: timeUp } };
  const screen: Screen = {
    relay: (block) => void host.log.madeHarmless(block),
    startGroup: () => {},
    endGroup: () => {},
  };
  return (files, seed) =>
    inScratchFolder(host.temporaryDirectory, "bun-test-trial-", async (scratch) => {
      const paths = files.map((file) => `./${relative(original.cwd, join(root, file)).replaceAll(sep, "/")}`);
      if (timeUp.aborted || paths.join(" ").length > LONGEST_FILE_LIST) return undefined;
      const env = { ...original.call.env };
      for (const name of STEP_FILES.filter((variable) => env[variable])) {
        env[name] = join(scratch, name);
        writeFileSync(join(scratch, name), "");
      }
      const words = [...flagsForFiles(original), ...(seed === undefined ? [] : [`--seed=${seed}`]), ...paths];
      const planned = await planInvocation(limited, { cwd: original.cwd, words, env }, scratch);
      const invocation: Invocation = {
        ...planned,
        config: planned.config && {
          ...planned.config,
          test: { ...tableOf(planned.config.test), randomize: undefined, seed: undefined },
        },
        requested: { ...planned.requested, junitFile: undefined, lcovDirectory: undefined },
      };
      const { run } = await recordRun(limited, invocation, directLauncher(limited), screen);
      return timeUp.aborted ? undefined : (name: string): Fate => fateOf(run, files.at(-1) ?? "", name);
    });
}
