// Builds the arguments and the bunfig.toml with which the action starts `bun test`.

import { join } from "node:path";
import { isCoverageReporter, listFlags, type TestArgs } from "../../options/test-args.ts";
import { asTable, type Table } from "../../support/config-files.ts";
import type { RequestedReports } from "./bunfig.ts";

/**
 * Describes what the action needs from one `bun test` process. The reports go to a new folder, so that an old report is
 * never read by mistake.
 */
export type Reporting = {
  temporaryFolder: string;
  junit: boolean;
  coverage: boolean;
  serial: boolean;
  preloads: string[];
  /** This is set if the action has inserted arguments among the user's arguments. It then replaces `args.rest`. */
  argv?: string[];
};

export function getReportPaths(temporaryFolder: string): { junit: string; lcov: string; config: string } {
  return {
    junit: join(temporaryFolder, "junit.xml"),
    lcov: join(temporaryFolder, "lcov.info"),
    config: join(temporaryFolder, "bunfig.toml"),
  };
}

function listCoverageReporters(requested: RequestedReports): string[] {
  return requested.textCoverage ? ["text", "lcov"] : ["lcov"];
}

/**
 * Returns the project's bunfig with the action's reporters added. Flags would not be enough, because bunfig.toml takes
 * priority over them. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/12216
 *
 * The coverage threshold is removed, because the action enforces it. Some versions of Bun skip the check, Bun would
 * apply it to a single shard, and Bun does not say which file is below it. Bun 1.5.0 still does not name the file.
 * https://github.com/oven-sh/bun/issues/17028
 *
 * The quiet reporters are removed, because they hide retries and the tests that ran before a crash. The live log
 * imitates them instead.
 */
export function deriveBunfig(config: Table, requested: RequestedReports, reporting: Reporting): Table {
  const test = asTable(config.test);
  const otherReporters = [test.coverageReporter ?? []].flat().filter((name) => !isCoverageReporter(name));
  const junit = reporting.junit ? getReportPaths(reporting.temporaryFolder).junit : undefined;
  return {
    ...config,
    test: {
      ...test,
      coverage: reporting.coverage,
      coverageReporter: [...listCoverageReporters(requested), ...otherReporters],
      coverageDir: reporting.temporaryFolder,
      coverageThreshold: requested.threshold ? undefined : test.coverageThreshold,
      // The action's preloads must run first, but Bun runs `--preload` flags after the preloads in bunfig.toml.
      // Bun 1.5.0 still does this.
      preload: test.preload && [...reporting.preloads, test.preload].flat(),
      onlyFailures: undefined,
      reporter: { ...asTable(test.reporter), junit, dots: undefined, dot: undefined },
    },
  };
}

function removeParallelFlag(argv: string[]): string[] {
  const flagIndex = argv.findIndex((argument) => /^--parallel(?:=|$)/.test(argument));
  // `--parallel` implies `--isolate`, and tests may rely on that isolation.
  return argv.toSpliced(flagIndex, 1, ...(argv.includes("--no-isolate") ? [] : ["--isolate"]));
}

export function buildBunArguments(
  args: TestArgs,
  requested: RequestedReports,
  reporting: Reporting,
  hasConfig: boolean,
): string[] {
  const paths = getReportPaths(reporting.temporaryFolder);
  const { argv = args.rest } = reporting;
  const reporters = listCoverageReporters(requested).map((name) => `--coverage-reporter=${name}`);
  return [
    "test",
    ...(hasConfig ? [`--config=${paths.config}`] : []),
    ...reporting.preloads.map((path) => `--preload=${path}`),
    ...(reporting.junit ? ["--reporter=junit", `--reporter-outfile=${paths.junit}`] : []),
    ...(reporting.coverage ? ["--coverage", ...reporters, `--coverage-dir=${reporting.temporaryFolder}`] : []),
    ...(reporting.serial ? removeParallelFlag(argv) : argv),
  ];
}

const ORDER_FLAGS = ["--randomize", "--seed"];
/** A rerun leaves out these flags, because they choose which files run or they write to the project. */
const FULL_RUN_FLAGS = `-- --shard --changed --bail --files-from --timings --update-timings --parallel --parallel-delay
  --pass-with-no-tests -u --update-snapshots`.split(/\s+/);

export function listRerunFlags(args: TestArgs, excludedFlags: string[]): string[] {
  return [
    ...(args.config ? [`--config=${args.config}`] : []),
    ...listFlags(args.rest, [...FULL_RUN_FLAGS, ...ORDER_FLAGS, ...excludedFlags]),
  ];
}
