// The project's own preloads, and room among them for ours.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../support/files.ts";
import { listImportCandidates } from "../../support/source/sources.ts";
import { asTable, type Table } from "../../support/tables.ts";

/** Bun loads those of bunfig.toml, and then these flag by flag. */
const PRELOAD_FLAGS = ["--preload", "-r", "--require", "--import"];

/** The flag and the preload, for each word that is such a flag. */
export function findPreloadFlags(argv: string[]): ({ flag: string; preload: string } | undefined)[] {
  const end = findEndOfFlags(argv);
  return argv.map((word, index) => {
    const [flag = "", attached] = word.split(/=(.*)/s);
    const preload = index < end && PRELOAD_FLAGS.includes(flag) && (attached ?? argv[index + 1]);
    return preload ? { flag, preload } : undefined;
  });
}

export function findEndOfFlags(argv: string[]): number {
  return argv.includes("--") ? argv.indexOf("--") : argv.length;
}

/** As they are written. */
export function listPreloads(config: Table | undefined, argv: string[]): string[] {
  const listed = [asTable(config?.test).preload ?? []].flat().map(String);
  return [...listed, ...findPreloadFlags(argv).flatMap((found) => found?.preload ?? [])];
}

export function resolvePreload(root: string, directory: string, written: string): string {
  const candidates = listImportCandidates(
    `${directory}/bunfig.toml`,
    written.startsWith(".") ? written : `./${written}`,
  );
  return candidates.find((path) => isFile(join(root, path))) ?? written;
}

/** The words with a preload that comes after all of theirs. */
export function appendPreload(argv: string[], path: string): string[] {
  const used = findPreloadFlags(argv).map((found) => found?.flag);
  const isPlain = used.every((flag) => flag === undefined || flag === "--preload");
  return argv.toSpliced(findEndOfFlags(argv), 0, `${isPlain ? "--preload" : "--import"}=${path}`);
}

/** Gives the preload's path. Its `node_modules` keeps it out of Bun's coverage, and with no extension it escapes the project's plugins. */
export function writePreload(temporaryFolder: string, name: string, code: string): string {
  const folder = join(temporaryFolder, "node_modules");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, name);
  writeFileSync(path, code);
  return path;
}
