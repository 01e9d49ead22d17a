// The one table of differences between Bun versions that cannot be recognised from Bun's output.
// Each row describes what older versions do. When OLDEST_BUN reaches the last version in a row, the row and the
// workaround that asks for it can be deleted.
import { isBefore } from "./bun-versions.ts";

export const OLDEST_BUN = "1.2.0";
export const OLDEST_BUN_FOR_EXACT_ENGINE = "1.2.23";

/** The affected versions start at `from`, or at the oldest version, and end just before `fixedIn`. */
type AffectedVersions = { from?: string; fixedIn: string; onWindows?: boolean };

const QUIRKS = {
  // The JUnit reporter crashes with "out of memory" when a test takes less than a few microseconds.
  // https://github.com/oven-sh/bun/issues/15860
  junitReporterCrashes: [{ fixedIn: "1.2.9" }],

  // The name that `-t` is matched against has a space before its first title.
  padsTestNames: [{ fixedIn: "1.2.23" }],

  // `--pass-with-no-tests` does not exist.
  lacksPassWithNoTests: [{ fixedIn: "1.3.0" }],

  // `--shard`, `--parallel` and `--isolate` do not exist, and Bun ignores them without a message.
  // https://github.com/oven-sh/bun/pull/29366
  ignoresSharding: [{ fixedIn: "1.3.13" }],

  // A hook can throw when it is given a timeout as its second argument.
  // https://github.com/oven-sh/bun/issues/23897
  hooksTakeNoTimeout: [{ fixedIn: "1.3.14" }],

  // A module that threw while it loaded counts as loaded for later test files, with its exports uninitialised.
  forgetsLoadErrors: [{ fixedIn: "1.3.14" }],

  // `require()` throws for a module that a plugin has already loaded for an `import`.
  pluginBreaksRequire: [{ fixedIn: "1.3.14" }],

  // Only the text reporter checks `coverageThreshold`.
  // https://github.com/oven-sh/bun/issues/32118
  thresholdNeedsText: [{ fixedIn: "1.4.1" }],

  // Under `--parallel`, the blank and comment lines of a function count as uncovered if any worker did not run it.
  // https://github.com/oven-sh/bun/issues/39930
  padsUnrunFunctions: [{ fixedIn: "1.4.1" }],

  // Coverage lists lines that hold no code, and marks some lines as covered that never ran.
  // https://github.com/oven-sh/bun/issues/33957 and https://github.com/oven-sh/bun/issues/31484
  hasInexactLines: [{ fixedIn: "1.4.4" }],

  // `--coverage-reporter` does nothing without `--coverage`. Later versions turn coverage on for it.
  // https://github.com/oven-sh/bun/issues/17502
  reporterNeedsCoverageFlag: [{ fixedIn: "1.4.3" }],

  // When a pipe is full, Bun drops the output that does not fit, or crashes.
  // https://github.com/oven-sh/bun/pull/33560
  dropsOutput: [{ from: "1.2.9", fixedIn: "1.4.5", onWindows: false }],

  // Test files count for coverage unless bunfig.toml says otherwise.
  coversTestFiles: [{ fixedIn: "1.4.5", onWindows: true }],

  // The JUnit report does not show that a test was retried, so only the console shows it.
  // https://github.com/oven-sh/bun/pull/33967
  junitHidesRetries: [
    { from: "1.3.0", fixedIn: "1.3.14" },
    { from: "1.4.0", fixedIn: "1.5.0" },
  ],

  // The workers of `--parallel` read bunfig.toml even when `--config` names another file.
  // https://github.com/oven-sh/bun/pull/41935
  workersIgnoreConfig: [{ fixedIn: "1.5.0" }],

  // `-c=FILE` is ignored, although `--config=FILE` works.
  // https://github.com/oven-sh/bun/issues/21431
  ignoresShortConfigFlag: [{ fixedIn: "1.5.0" }],

  // A CommonJS file loses its exports when a plugin loads it.
  // https://github.com/oven-sh/bun/issues/39786
  pluginBreaksCommonJs: [{ fixedIn: "1.5.0" }],

  // When any plugin is registered, a file whose macro is running can be loaded again without its macros being expanded.
  reloadsDuringMacro: [{ fixedIn: "1.5.0" }],
} satisfies Record<string, AffectedVersions[]>;

export function hasQuirk(version: string, quirk: keyof typeof QUIRKS): boolean {
  const isWindows = process.platform === "win32";
  return QUIRKS[quirk].some(
    ({ from = "0.0.0", fixedIn, onWindows = isWindows }: AffectedVersions) =>
      onWindows === isWindows && !isBefore(version, from) && isBefore(version, fixedIn),
  );
}

/** Describes the limits of the exact engine's plugin for one Bun version, and whether the React Compiler is on. */
export type PluginSupport = {
  pluginBreaksCommonJs: boolean;
  pluginBreaksRequire: boolean;
  reloadsDuringMacro: boolean;
  compilesReact: boolean;
};

export function getPluginSupport(version: string, compilesReact: boolean): PluginSupport {
  return {
    pluginBreaksCommonJs: hasQuirk(version, "pluginBreaksCommonJs"),
    pluginBreaksRequire: hasQuirk(version, "pluginBreaksRequire"),
    reloadsDuringMacro: hasQuirk(version, "reloadsDuringMacro"),
    compilesReact,
  };
}
