// The folder in which all the processes of a step leave their counters. `N` is a file's number:
//   N.json   its instrumented copy and its points, or why it has none
//   N.hits   a byte for each counter, mapped into the memory of every process that loads it
//   *.left   what one context leaves at its end: the modules it loaded, and on Windows its counters
import type { Instrumented } from "./instrument.ts";

/** What Bun is told. A file that changes between two calls gets a new number. */
export type CountingPlan = { folder: string; instrumenter: string; files: Record<string, number>; watched: string[] };

export type Copy = Instrumented | { why: string };

export type Leftovers = { loaded: string[]; hits: Record<number, number[]> };

export function copyPath(folder: string, file: number): string {
  return `${folder}/${file}.json`;
}

export function hitsPath(folder: string, file: number): string {
  return `${folder}/${file}.hits`;
}
