import type { Serving } from "../../coverage/exact/obstacles.ts";
import { hasInexactLines } from "../../report/runs/runs.ts";
import { isBefore } from "../../support/versions.ts";

/** What differs between Bun versions and cannot be told from their output. */
export type Quirks = {
  /** The JUnit reporter dies with "out of memory" on a test that takes under a few microseconds. */
  junitReporterCrashes: boolean;
  /** `--shard` and `--parallel` are ignored without a word. */
  ignoresSharding: boolean;
  /** `--parallel` workers read bunfig.toml even when `--config` names another file. */
  workersIgnoreConfig: boolean;
  /** Output that a full pipe does not take at once is dropped, or brings Bun down. */
  dropsOutput: boolean;
  /** Only the console shows that a test was retried. */
  junitHidesRetries: boolean;
  /** `--coverage-reporter` turns coverage on. */
  reporterImpliesCoverage: boolean;
  /** `coverageThreshold` is checked only by the text reporter. */
  thresholdNeedsText: boolean;
  /** `-c=FILE` names the config, as `--config=FILE` always does. */
  readsShortConfig: boolean;
  /** `mock.module` outlasts the file that calls it. */
  mocksLeak: boolean;
  /** A function that never ran lists its lines without code too, and not its last one. */
  padsUnrunFunctions: boolean;
  /** CommonJS keeps its exports when a plugin serves it. */
  servesCommonJs: boolean;
  /** `require()` takes a module that a plugin has served to `import`. */
  requiresServedAgain: boolean;
  /** With any plugin, a file whose macro is running can be loaded a second time, in which its macros are not expanded. */
  reloadsDuringMacro: boolean;
  /** Test files count as covered code unless bunfig.toml says otherwise. */
  coversTestFiles: boolean;
};

export function quirksOf(version: string): Quirks {
  const isWindows = process.platform === "win32";
  const isWithin = (first: string, fixed: string): boolean => !isBefore(version, first) && isBefore(version, fixed);
  return {
    junitReporterCrashes: isBefore(version, "1.2.9"),
    ignoresSharding: isBefore(version, "1.3.13"),
    workersIgnoreConfig: isBefore(version, "1.5.0"),
    dropsOutput: !isWindows && isWithin("1.2.9", "1.4.5"),
    junitHidesRetries: isWithin("1.3.0", "1.3.14") || isWithin("1.4.0", "1.5.0"),
    reporterImpliesCoverage: !isBefore(version, "1.4.5"),
    thresholdNeedsText: isBefore(version, "1.4.0"),
    readsShortConfig: !isBefore(version, "1.5.0"),
    mocksLeak: isBefore(version, "1.5.0"),
    padsUnrunFunctions: hasInexactLines(version),
    requiresServedAgain: !isBefore(version, "1.3.14"),
    servesCommonJs: !isBefore(version, "1.5.0"),
    reloadsDuringMacro: isBefore(version, "1.5.0"),
    coversTestFiles: isWindows && isBefore(version, "1.4.5"),
  };
}

export function servingOf(version: string, compilesReact: boolean): Serving {
  const { servesCommonJs, requiresServedAgain, reloadsDuringMacro } = quirksOf(version);
  return { servesCommonJs, requiresServedAgain, reloadsDuringMacro, compilesReact };
}
