// Describes the folder in which all processes of a step store their instrumented copies and counters. `N` is a source
// ID, which is a number for one text of one file (see source-index.ts).
//
//   N.json          This holds the instrumented copy and what it counts, or the reason why there is no copy.
//   call-*/N.hits   This has one byte for each counter. Every process of the call that loads the file maps it into
//                   its memory.
//   call-*/*.left   On Windows, each JavaScript context writes its counters to such a file when it ends.

import type { Instrumented } from "./instrument.ts";

/** The action passes these settings to its plugin inside Bun. */
export type PluginConfig = {
  folder: string;
  callFolder: string;
  instrumenter: string;
  /** This maps the absolute path of each file to instrument to its source ID. */
  files: Record<string, number>;
  /** This holds the call's `coveragePathIgnorePatterns` and the directory that they are relative to. */
  ignored: { cwd: string; patterns: string[] };
  /**
   * These files import a macro. The plugin loads them without instrumentation, only to stop Bun from loading such a
   * file again while its macro runs.
   */
  macroUsers: string[];
};

export type InstrumentedCopy = Instrumented | { why: string };

/** This maps each source ID to its counters. */
export type SavedCounters = Record<number, number[]>;

export function getCopyPath(folder: string, sourceId: number): string {
  return `${folder}/${sourceId}.json`;
}

export function getHitsPath(callFolder: string, sourceId: number): string {
  return `${callFolder}/${sourceId}.hits`;
}
