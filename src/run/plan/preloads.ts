// The project's own preloads, and room among them for ours.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asTable, type Table } from "../../support/config-files.ts";
import { isFile } from "../../support/files.ts";
import { listImportCandidates } from "../../support/source/sources.ts";

/** Bun loads those of bunfig.toml, and then these flag by flag. */
const PRELOAD_FLAGS = ["--preload", "-r", "--require", "--import"];

/** The flag and the preload, for each word that is such a flag. */
export function findPreloadFlags(argv: string[]): ({ flag: string; preload: string } | undefined)[] {
  const end = findEndOfFlags(argv);
  return argv.map((argument, index) => {
    const [flag = "", attachedValue] = argument.split(/=(.*)/s);
    const preload = index < end && PRELOAD_FLAGS.includes(flag) && (attachedValue ?? argv[index + 1]);
    return preload ? { flag, preload } : undefined;
  });
}

export function findEndOfFlags(argv: string[]): number {
  return argv.includes("--") ? argv.indexOf("--") : argv.length;
}

/** As they are written. */
export function listPreloads(config: Table | undefined, argv: string[]): string[] {
  const configPreloads = [asTable(config?.test).preload ?? []].flat().map(String);
  return [...configPreloads, ...findPreloadFlags(argv).flatMap((found) => found?.preload ?? [])];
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
  const usedFlags = findPreloadFlags(argv).map((found) => found?.flag);
  const usesOnlyPreloadFlag = usedFlags.every((flag) => flag === undefined || flag === "--preload");
  return argv.toSpliced(findEndOfFlags(argv), 0, `${usesOnlyPreloadFlag ? "--preload" : "--import"}=${path}`);
}

/** Gives the preload's path. Its `node_modules` keeps it out of Bun's coverage, and with no extension it escapes the project's plugins. */
export function writePreload(temporaryFolder: string, name: string, code: string): string {
  const folder = join(temporaryFolder, "node_modules");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, name);
  writeFileSync(path, code);
  return path;
}

/**
 * On old Bun, the first use of `process.stdout` or `process.stderr` makes the pipe non-blocking, and Bun then drops
 * what does not fit, or aborts. This gets that first use over with, and makes the pipe blocking again.
 *
 * `fcntl` is variadic, and Apple's ARM64 passes such arguments on the stack: repeating the value fills the
 * registers and puts a copy there. musl answers to the name of glibc.
 */
export const BLOCKING_OUTPUT = `try {
  void [process.stdout, process.stderr];
  const { dlopen } = require("bun:ffi");
  const [library, O_NONBLOCK] = process.platform === "darwin" ? ["libSystem.B.dylib", 4] : ["libc.so.6", 2048];
  const libc = dlopen(library, { fcntl: { args: Array(9).fill("i32"), returns: "i32" } });
  const fcntl = (fd, command, value) => libc.symbols.fcntl(fd, command, ...Array(7).fill(value));
  const [F_GETFL, F_SETFL] = [3, 4];
  for (const fd of [1, 2]) {
    const flags = fcntl(fd, F_GETFL, 0);
    if (flags >= 0) fcntl(fd, F_SETFL, flags & ~O_NONBLOCK);
  }
  libc.close();
} catch {}
`;
