// The project's own preloads, and room among them for ours.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../support/files.ts";
import { candidatesFor } from "../../support/source/sources.ts";
import { type Table, tableOf } from "../../support/tables.ts";

/** Bun loads those of bunfig.toml, and then these flag by flag. */
const PRELOAD_FLAGS = ["--preload", "-r", "--require", "--import"];

/** The flag and the preload, for each word that is such a flag. */
export function preloadFlagsIn(words: string[]): ({ flag: string; preload: string } | undefined)[] {
  const end = endOfFlags(words);
  return words.map((word, index) => {
    const [flag = "", attached] = word.split(/=(.*)/s);
    const preload = index < end && PRELOAD_FLAGS.includes(flag) && (attached ?? words[index + 1]);
    return preload ? { flag, preload } : undefined;
  });
}

export function endOfFlags(words: string[]): number {
  return words.includes("--") ? words.indexOf("--") : words.length;
}

/** As they are written. */
export function preloadsOf(config: Table | undefined, words: string[]): string[] {
  const listed = [tableOf(config?.test).preload ?? []].flat().map(String);
  return [...listed, ...preloadFlagsIn(words).flatMap((found) => found?.preload ?? [])];
}

export function pathOfPreload(root: string, directory: string, written: string): string {
  const candidates = candidatesFor(`${directory}/bunfig.toml`, written.startsWith(".") ? written : `./${written}`);
  return candidates.find((path) => isFile(join(root, path))) ?? written;
}

/** The words with a preload that comes after all of theirs. */
export function withLastPreload(words: string[], path: string): string[] {
  const used = preloadFlagsIn(words).map((found) => found?.flag);
  const isPlain = used.every((flag) => flag === undefined || flag === "--preload");
  return words.toSpliced(endOfFlags(words), 0, `${isPlain ? "--preload" : "--import"}=${path}`);
}

/** Gives the preload's path. Its `node_modules` keeps it out of Bun's coverage, and with no extension it escapes the project's plugins. */
export function writePreload(scratch: string, name: string, code: string): string {
  const folder = join(scratch, "node_modules");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, name);
  writeFileSync(path, code);
  return path;
}
