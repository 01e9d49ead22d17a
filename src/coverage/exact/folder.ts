// The folder in which all the processes of a step leave their counters. `N` is a file's number:
//   N.json          its instrumented copy and its points, or why it has none
//   call-*/N.hits   a byte for each counter, mapped into the memory of every process of that call which loads it
//   call-*/*.left   on Windows, the counters that one context leaves at its end
import type { Instrumented } from "./instrument.ts";

/** What Bun is told. */
export type PluginConfig = {
  folder: string;
  callFolder: string;
  instrumenter: string;
  /** The number of each file's text. */
  files: Record<string, number>;
  /** The call's `coveragePathIgnorePatterns`, and the directory from which they are read. */
  ignored: { cwd: string; patterns: string[] };
  /** Served without counters, to keep Bun from loading one again while its macro runs. */
  macroUsers: string[];
};

export type InstrumentedCopy = Instrumented | { why: string };

/** The counters of each file. */
export type SavedCounters = Record<number, number[]>;

export function getCopyPath(folder: string, sourceId: number): string {
  return `${folder}/${sourceId}.json`;
}

export function getHitsPath(callFolder: string, sourceId: number): string {
  return `${callFolder}/${sourceId}.hits`;
}
