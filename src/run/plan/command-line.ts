import { join } from "node:path";
import { isCoverageReporter, type TestArgs } from "../../options/test-args.ts";
import { type Table, tableOf } from "../../support/tables.ts";
import type { RequestedReports } from "./requested-reports.ts";

/** What we want of one `bun test` process. Its reports go to a new folder, so a stale one is never read. */
export type Reporting = {
  scratch: string;
  junit: boolean;
  coverage: boolean;
  serial: boolean;
  preloads: string[];
  /** The call's own words, if we have put some among them. */
  words?: string[];
};

export function reportPaths(scratch: string): { junit: string; lcov: string; config: string } {
  return { junit: join(scratch, "junit.xml"), lcov: join(scratch, "lcov.info"), config: join(scratch, "bunfig.toml") };
}

function coverageReporters(requested: RequestedReports): string[] {
  return requested.textCoverage ? ["text", "lcov"] : ["lcov"];
}

/**
 * The project's bunfig with our reporters, since it would beat our flags. The threshold comes out because
 * we enforce it: Bun skips it on some versions, names no file, and would apply it to a single shard.
 * Quiet reporters come out because they hide retries and what ran before a crash; the log imitates them.
 */
export function derivedBunfig(config: Table, requested: RequestedReports, reporting: Reporting): Table {
  const test = tableOf(config.test);
  const others = [test.coverageReporter ?? []].flat().filter((name) => !isCoverageReporter(name));
  const junit = reporting.junit ? reportPaths(reporting.scratch).junit : undefined;
  return {
    ...config,
    test: {
      ...test,
      coverage: reporting.coverage,
      coverageReporter: [...coverageReporters(requested), ...others],
      coverageDir: reporting.scratch,
      coverageThreshold: requested.threshold ? undefined : test.coverageThreshold,
      // Flags come after the config's preloads, and ours must be first.
      preload: test.preload && [...reporting.preloads, test.preload].flat(),
      onlyFailures: undefined,
      reporter: { ...tableOf(test.reporter), junit, dots: undefined, dot: undefined },
    },
  };
}

function withoutParallel(words: string[]): string[] {
  const flag = words.findIndex((word) => /^--parallel(?:=|$)/.test(word));
  // --parallel implies --isolate, and tests may rely on that.
  return words.toSpliced(flag, 1, ...(words.includes("--no-isolate") ? [] : ["--isolate"]));
}

export function bunArguments(
  args: TestArgs,
  requested: RequestedReports,
  reporting: Reporting,
  hasConfig: boolean,
): string[] {
  const paths = reportPaths(reporting.scratch);
  const { words = args.rest } = reporting;
  const reporters = coverageReporters(requested).map((name) => `--coverage-reporter=${name}`);
  return [
    "test",
    ...(hasConfig ? [`--config=${paths.config}`] : []),
    ...reporting.preloads.map((path) => `--preload=${path}`),
    ...(reporting.junit ? ["--reporter=junit", `--reporter-outfile=${paths.junit}`] : []),
    ...(reporting.coverage ? ["--coverage", ...reporters, `--coverage-dir=${reporting.scratch}`] : []),
    ...(reporting.serial ? withoutParallel(words) : words),
  ];
}
