import type { IgnoredByBun } from "../coverage/measure.ts";
import type { Package } from "../options/working-directories.ts";
import { problem, reasonOf, warning } from "../report/reasons.ts";
import type { Findings, Note, Reason, Run } from "../report/types.ts";
import type { TestContext } from "../run/invocation.ts";
import { warningsOnArguments } from "../run/path-arguments.ts";
import type { RecordedRun } from "../run/record-run.ts";
import { runPackage } from "../run/run-package.ts";
import { groupBy } from "../support/collections.ts";
import { repositoryPath } from "../support/files.ts";
import { listOf, quoted } from "../support/text/words.ts";
/** What running the tests gave, whole or not. */
export type Tested = Pick<Findings, "runs" | "notes" | "problems"> & { ignoredByBun: IgnoredByBun };

function overlapWarnings(runs: Run[]): Note[] {
  const paths = runs.flatMap(({ files }) => files.map(({ path }) => path));
  const [repeated] = [...groupBy(paths, String)].find(([, same]) => same.length > 1) ?? [];
  return repeated
    ? [warning(`The working directories overlap, so ${quoted(repeated)} ran and is counted more than once.`)]
    : [];
}

/** Runs each package in turn, going on after one fails. */
export async function testEachPackage(context: TestContext, packages: Package[]): Promise<Tested> {
  const { host, root, options } = context;
  const nameOf = ({ path }: Package): string => repositoryPath(root, path, ".") ?? path;
  const results: RecordedRun[] = [];
  const problems: Reason[] = [];
  for (const [index, one] of packages.entries()) {
    if (host.cancelled.aborted) {
      problems.push(
        problem(`The run was cancelled before ${listOf(packages.slice(index).map(nameOf).map(quoted))} started.`),
      );
      break;
    }
    if (packages.length > 1) host.log.say(`\nTesting ${nameOf(one)}`);
    try {
      results.push(await runPackage(context, one));
    } catch (error) {
      problems.push(reasonOf(error));
    }
  }
  const runs = results.map(({ run }) => run);
  return {
    runs,
    problems,
    notes: [
      ...results.flatMap(({ notes }) => notes),
      ...warningsOnArguments(
        options.args,
        results.map(({ idlePaths }) => idlePaths),
      ),
      ...overlapWarnings(runs),
    ],
    ignoredByBun: new Map(results.map(({ run, ignoredByCoverage }) => [run.directory, ignoredByCoverage])),
  };
}
