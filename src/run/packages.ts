import { groupBy } from "../collections.ts";
import { repositoryPath } from "../files.ts";
import type { Host } from "../host.ts";
import { installBun } from "../install/bun.ts";
import { installDependencies } from "../install/dependencies.ts";
import { unlessAborted } from "../lifecycle.ts";
import type { Options } from "../options/options.ts";
import type { Package } from "../options/places.ts";
import { Problem, reasonOf } from "../problem.ts";
import type { Findings } from "../report/types.ts";
import { listOf, quoted } from "../text/words.ts";
import { runPackage } from "./package.ts";
import { warningsOnArguments } from "./path-arguments.ts";
import type { Setting } from "./plan.ts";

/** Globs that a package's bunfig keeps out of coverage, by directory. */
export type IgnoredByBun = Map<string, string[]>;

async function prepare(
  options: Options,
  host: Host,
  packages: Package[],
  root: string,
  findings: Findings,
): Promise<Setting> {
  const directories = packages.map(({ path }) => path);
  const bun = await installBun(options, host, directories[0] ?? root, root, findings.notes);
  await installDependencies(options.install, host, bun, directories, root);
  return { options, host, bun, root, notes: findings.notes };
}

/** Installs, then runs each package in turn, going on after one fails. The runs are added to `findings`. */
export async function runPackages(
  options: Options,
  host: Host,
  packages: Package[],
  root: string,
  findings: Findings,
): Promise<IgnoredByBun> {
  // The XML parser loads while Bun is asked for its version.
  setImmediate(() => void import("../results/junit.ts"));
  const setting = await unlessAborted(host.cancelled, prepare(options, host, packages, root, findings), () => {
    throw new Problem("The run was cancelled before any test started.");
  });
  const ignored: IgnoredByBun = new Map();
  const idle: string[][] = [];
  const nameOf = ({ path }: Package): string => repositoryPath(root, path, ".") ?? path;
  for (const [index, one] of packages.entries()) {
    if (host.cancelled.aborted) {
      const left = packages.slice(index).map(nameOf).map(quoted);
      findings.problems.push({ kind: "problem", text: `The run was cancelled before ${listOf(left)} started.` });
      break;
    }
    if (packages.length > 1) host.log.say(`\nTesting ${nameOf(one)}`);
    try {
      const { run, ignoredByCoverage, idlePaths } = await runPackage(setting, one);
      findings.runs.push(run);
      idle.push(idlePaths);
      ignored.set(run.directory, ignoredByCoverage);
    } catch (error) {
      findings.problems.push(reasonOf(error));
    }
  }
  findings.notes.push(...warningsOnArguments(options.args, idle));
  const paths = findings.runs.flatMap(({ files }) => files.map(({ path }) => path));
  const [repeated] = [...groupBy(paths, String)].find(([, same]) => same.length > 1) ?? [];
  if (repeated)
    findings.notes.push({
      level: "warning",
      text: `The working directories overlap, so ${quoted(repeated)} ran and is counted more than once.`,
    });
  return ignored;
}
