import { join } from "node:path";
import type { TestArgs } from "../options/test-args.ts";
import { type ProjectSettings, type Table, tableOf } from "./project-settings.ts";

/** What we want of one `bun test` process. Its reports go to a new folder, so a stale one is never read. */
export type Wishes = { scratch: string; junit: boolean; coverage: boolean; serial: boolean; preloads: string[] };

export function reportPaths(scratch: string): { junit: string; lcov: string; config: string } {
  return { junit: join(scratch, "junit.xml"), lcov: join(scratch, "lcov.info"), config: join(scratch, "bunfig.toml") };
}

function coverageReporters(project: ProjectSettings): string[] {
  return project.textCoverage ? ["text", "lcov"] : ["lcov"];
}

/**
 * The project's bunfig with our reporters, since it would beat our flags. The threshold comes out because
 * we enforce it: Bun skips it on some versions, names no file, and would apply it to a single shard.
 * Quiet reporters come out because they hide retries and what ran before a crash; the log imitates them.
 */
export function derivedBunfig(config: Table, project: ProjectSettings, wishes: Wishes): Table {
  const test = tableOf(config.test);
  const junit = wishes.junit ? reportPaths(wishes.scratch).junit : undefined;
  return {
    ...config,
    test: {
      ...test,
      coverage: wishes.coverage,
      coverageReporter: coverageReporters(project),
      coverageDir: wishes.scratch,
      coverageThreshold: project.threshold ? undefined : test.coverageThreshold,
      // Flags come after the config's preloads, and ours must be first.
      preload: test.preload && [...wishes.preloads, test.preload].flat(),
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

export function bunArguments(args: TestArgs, project: ProjectSettings, wishes: Wishes, hasConfig: boolean): string[] {
  const paths = reportPaths(wishes.scratch);
  const reporters = coverageReporters(project).map((name) => `--coverage-reporter=${name}`);
  return [
    "test",
    ...(hasConfig ? [`--config=${paths.config}`] : []),
    ...wishes.preloads.map((path) => `--preload=${path}`),
    ...(wishes.junit ? ["--reporter=junit", `--reporter-outfile=${paths.junit}`] : []),
    ...(wishes.coverage ? ["--coverage", ...reporters, `--coverage-dir=${wishes.scratch}`] : []),
    ...(wishes.serial ? withoutParallel(args.rest) : args.rest),
  ];
}
