import { join } from "node:path";
import { isCoverageReporter, listFlags, type TestArgs } from "../../options/test-args.ts";
import { asTable, type Table } from "../../support/config-files.ts";
import type { RequestedReports } from "./bunfig.ts";

/** What we want of one `bun test` process. Its reports go to a new folder, so a stale one is never read. */
export type Reporting = {
  temporaryFolder: string;
  junit: boolean;
  coverage: boolean;
  serial: boolean;
  preloads: string[];
  /** The call's own words, if we have put some among them. */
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
 * The project's bunfig with our reporters, since it would beat our flags. The threshold comes out because
 * we enforce it: Bun skips it on some versions, names no file, and would apply it to a single shard.
 * Quiet reporters come out because they hide retries and what ran before a crash; the log imitates them.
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
      // Flags come after the config's preloads, and ours must be first.
      preload: test.preload && [...reporting.preloads, test.preload].flat(),
      onlyFailures: undefined,
      reporter: { ...asTable(test.reporter), junit, dots: undefined, dot: undefined },
    },
  };
}

function removeParallelFlag(argv: string[]): string[] {
  const flagIndex = argv.findIndex((argument) => /^--parallel(?:=|$)/.test(argument));
  // --parallel implies --isolate, and tests may rely on that.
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
/** These choose files, or write to the project. */
const FULL_RUN_FLAGS = `-- --shard --changed --bail --files-from --timings --update-timings --parallel --parallel-delay
  --pass-with-no-tests -u --update-snapshots`.split(/\s+/);

export function listRerunFlags(args: TestArgs, excludedFlags: string[]): string[] {
  return [
    ...(args.config ? [`--config=${args.config}`] : []),
    ...listFlags(args.rest, [...FULL_RUN_FLAGS, ...ORDER_FLAGS, ...excludedFlags]),
  ];
}
