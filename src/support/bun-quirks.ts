import { isBefore } from "./bun-versions.ts";

const isWindows = process.platform === "win32";

function isBetween(version: string, first: string, fixed: string): boolean {
  return !isBefore(version, first) && isBefore(version, fixed);
}

/** What differs between Bun versions and cannot be told from their output. */
const QUIRKS = {
  /** The JUnit reporter dies with "out of memory" on a test that takes under a few microseconds. */
  junitReporterCrashes: (version) => isBefore(version, "1.2.9"),
  /** `--shard`, `--parallel` and `--isolate` are ignored without a word. */
  ignoresSharding: (version) => isBefore(version, "1.3.13"),
  /** `--parallel` workers read bunfig.toml even when `--config` names another file. */
  workersIgnoreConfig: (version) => isBefore(version, "1.5.0"),
  /** Output that a full pipe does not take at once is dropped, or brings Bun down. */
  dropsOutput: (version) => !isWindows && isBetween(version, "1.2.9", "1.4.5"),
  /** Only the console shows that a test was retried. */
  junitHidesRetries: (version) => isBetween(version, "1.3.0", "1.3.14") || isBetween(version, "1.4.0", "1.5.0"),
  /** `--coverage-reporter` turns coverage on. */
  reporterImpliesCoverage: (version) => !isBefore(version, "1.4.5"),
  /** `coverageThreshold` is checked only by the text reporter. */
  thresholdNeedsText: (version) => isBefore(version, "1.4.0"),
  /** `-c=FILE` names the config, as `--config=FILE` always does. */
  readsShortConfig: (version) => !isBefore(version, "1.5.0"),
  /** `mock.module` outlasts the file that calls it. */
  mocksLeak: (version) => isBefore(version, "1.5.0"),
  /** A function that never ran lists its lines without code too, and not its last one. */
  padsUnrunFunctions: hasInexactLines,
  /** CommonJS keeps its exports when a plugin serves it. */
  servesCommonJs: (version) => !isBefore(version, "1.5.0"),
  /** `require()` takes a module that a plugin has served to `import`. */
  requiresServedAgain: (version) => !isBefore(version, "1.3.14"),
  /** With any plugin, a file whose macro is running can be loaded a second time, in which its macros are not expanded. */
  reloadsDuringMacro: (version) => isBefore(version, "1.5.0"),
  /** A hook may not take a time-out as its second argument. */
  hooksTakeNoTimeOut: (version) => isBefore(version, "1.3.14"),
  /** Test files count as covered code unless bunfig.toml says otherwise. */
  coversTestFiles: (version) => isWindows && isBefore(version, "1.4.5"),
} satisfies Record<string, (version: string) => boolean>;

export function hasQuirk(version: string, quirk: keyof typeof QUIRKS): boolean {
  return QUIRKS[quirk](version);
}

export function getPluginSupport(version: string, compilesReact: boolean): PluginSupport {
  return {
    servesCommonJs: hasQuirk(version, "servesCommonJs"),
    requiresServedAgain: hasQuirk(version, "requiresServedAgain"),
    reloadsDuringMacro: hasQuirk(version, "reloadsDuringMacro"),
    compilesReact,
  };
}

/** Whether a Bun's own coverage is known to call lines hit that never ran, and to list lines that hold no code. */
export function hasInexactLines(bunVersion: string): boolean {
  return isBefore(bunVersion, "1.4.0");
}

/** Whether a Bun puts a space before the first title too, in the name that `-t` is matched against. */
export function padsTestNames(bunVersion: string): boolean {
  return isBefore(bunVersion, "1.2.23");
}

/** What the Bun of a call can do with a file that a plugin serves, and whether the React Compiler is on. */
export type PluginSupport = {
  servesCommonJs: boolean;
  requiresServedAgain: boolean;
  reloadsDuringMacro: boolean;
  compilesReact: boolean;
};
