import { versionIs } from "../install/binary.ts";

/** What differs between Bun versions and cannot be told from their output. */
export type Quirks = {
  /** The JUnit reporter dies with "out of memory" on a test that takes under a few microseconds. */
  junitReporterCrashes: boolean;
  /** `--shard` and `--parallel` are ignored without a word. */
  ignoresSharding: boolean;
  /** `--parallel` workers read bunfig.toml even when `--config` names another file. */
  workersIgnoreConfig: boolean;
};

export function quirksOf(version: string): Quirks {
  return {
    junitReporterCrashes: versionIs(version, "<1.2.9"),
    ignoresSharding: versionIs(version, "<1.3.13"),
    workersIgnoreConfig: versionIs(version, ">=1.3.13 <1.5.0"),
  };
}
