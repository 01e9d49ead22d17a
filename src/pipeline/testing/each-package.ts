import type { Package } from "../../options/working-directories.ts";
import { problem, reasonOf, warning } from "../../report/reasons.ts";
import type { Findings, Note, Reason, Run } from "../../report/types.ts";
import type { StepContext } from "../../run/context.ts";
import { warningsOnArguments } from "../../run/plan/path-arguments.ts";
import type { RecordedRun } from "../../run/record-run.ts";
import { runPackage } from "../../run/run-package.ts";
import { groupBy } from "../../support/collections.ts";
import { shownDirectory } from "../../support/files.ts";
import { listOf, quoted } from "../../support/text/words.ts";
import { isLoneCall } from "./lone-call.ts";

/** What running the tests gave, whole or not. */
export type Tested = Pick<Findings, "commands" | "notes" | "problems"> & {
  recorded: RecordedRun[];
  fromOutput?: Run[];
};

function overlapWarnings(runs: Run[]): Note[] {
  const paths = runs.flatMap(({ files }) => files.map(({ path }) => path));
  const [repeated] = [...groupBy(paths, String)].find(([, same]) => same.length > 1) ?? [];
  return repeated
    ? [warning(`The working directories overlap, so ${quoted(repeated)} ran and is counted more than once.`)]
    : [];
}

async function testPackage(context: StepContext, one: Package): Promise<Tested> {
  const script = context.options.command;
  if (!script) return { recorded: [await runPackage(context, one)], notes: [], problems: [] };
  const { runCommand } = await import("../../run/command/run-command.ts");
  const { command, ...result } = await runCommand(context, script, one.path);
  // Like a package without tests, one that only a glob matched may start none.
  const isExcused = one.mayBeEmpty && command.calls === 0 && command.exitCode === 0 && !command.cancelled;
  const mayHaveHadMore =
    command.exitCode === 0 ? undefined : !(command.failedInTests && (await isLoneCall(script, one.path)));
  return { ...result, commands: isExcused ? [] : [{ ...command, mayHaveHadMore }] };
}

/** Runs each package in turn, going on after one fails. */
export async function testEachPackage(context: StepContext, packages: Package[]): Promise<Tested> {
  const { host, root, options } = context;
  const nameOf = ({ path }: Package): string => shownDirectory(root, path);
  const results: Tested[] = [];
  const failed = (reason: Reason): Tested => ({ recorded: [], notes: [], problems: [reason] });
  for (const [index, one] of packages.entries()) {
    if (host.cancelled.aborted) {
      const rest = listOf(packages.slice(index).map(nameOf).map(quoted));
      results.push(failed(problem(`The run was cancelled before ${rest} started.`)));
      break;
    }
    if (packages.length > 1) host.log.say(`\nTesting ${nameOf(one)}`);
    results.push(await testPackage(context, one).catch((error: unknown) => failed(reasonOf(error))));
  }
  const recorded = results.flatMap((result) => result.recorded);
  return {
    recorded,
    fromOutput: results.flatMap(({ fromOutput = [] }) => fromOutput),
    commands: options.command ? results.flatMap(({ commands }) => commands ?? []) : undefined,
    problems: results.flatMap(({ problems }) => problems),
    notes: [
      ...[...results, ...recorded].flatMap(({ notes }) => notes),
      ...warningsOnArguments(
        options.args,
        recorded.map(({ idlePaths }) => idlePaths),
      ),
      // A command may run a file twice on purpose.
      ...(options.command ? [] : overlapWarnings(recorded.map(({ run }) => run))),
    ],
  };
}
