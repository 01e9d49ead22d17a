import { isBefore } from "../install/versions.ts";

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
    junitReporterCrashes: isBefore(version, "1.2.9"),
    ignoresSharding: isBefore(version, "1.3.13"),
    workersIgnoreConfig: isBefore(version, "1.5.0"),
  };
}
