// Finds the project's own preloads, and adds the action's preloads among them.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asTable, type Table } from "../../support/config-files.ts";
import { isFile } from "../../support/files.ts";
import { listImportCandidates } from "../../support/source/sources.ts";

/** Bun loads the preloads in bunfig.toml first. It then loads the preloads of each of these flags, in this order. */
const PRELOAD_FLAGS = ["--preload", "-r", "--require", "--import"];

/** Returns one entry for each argument: the flag and its value if the argument is a preload flag, or else undefined. */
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

/** Lists the project's preloads, with their paths exactly as they are written in bunfig.toml or on the command line. */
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

/** Returns the arguments with an added preload that Bun loads after all of the project's preloads. */
export function appendPreload(argv: string[], path: string): string[] {
  const usedFlags = findPreloadFlags(argv).map((found) => found?.flag);
  const usesOnlyPreloadFlag = usedFlags.every((flag) => flag === undefined || flag === "--preload");
  return argv.toSpliced(findEndOfFlags(argv), 0, `${usesOnlyPreloadFlag ? "--preload" : "--import"}=${path}`);
}

/**
 * Writes a preload and returns its path. The file is inside a `node_modules` folder so that Bun's coverage leaves it
 * out. It has no extension, so that the project's plugins do not match it.
 */
export function writePreload(temporaryFolder: string, name: string, code: string): string {
  const folder = join(temporaryFolder, "node_modules");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, name);
  writeFileSync(path, code);
  return path;
}

/**
 * This is the code of a preload for old versions of Bun. In those versions, the first use of `process.stdout` or
 * `process.stderr` makes the pipe non-blocking, and Bun then drops output that does not fit, or aborts. The preload
 * uses both streams once, and then makes the pipe blocking again.
 *
 * `fcntl` is variadic, and Apple's ARM64 passes variadic arguments on the stack. Repeating the value fills the
 * registers and puts a copy on the stack. The name `libc.so.6` belongs to glibc, but musl accepts it too.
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
