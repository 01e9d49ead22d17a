// Chooses the builds of Bun that suit this machine, finds Bun on PATH, and creates links to the binary.

import { copyFileSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isNonGlibcLinuxSync } from "detect-libc";
import type { Note } from "../../report/types.ts";
import { type Bun, tryGetBunVersion } from "../../support/bun-versions.ts";
import { Problem } from "../../support/errors.ts";
import { isFile } from "../../support/files.ts";
import { listPathEntries, runTool } from "../../support/tools.ts";

type Machine = { platform: string; arch: string; musl: boolean; avx2: boolean };

/** Assumes AVX2 if the system cannot say. If the standard build then does not start, the baseline build is tried. */
async function hasAvx2(): Promise<boolean> {
  if (process.platform === "linux") return /\bavx2\b/.test(readFileSync("/proc/cpuinfo", "utf8"));
  if (process.platform !== "darwin") return true;
  const { ok, stdout } = await runTool("sysctl", ["-n", "hw.optional.avx2_0"], undefined, process.env);
  return !ok || stdout.includes("1");
}

export async function detectMachine(): Promise<Machine> {
  const { platform, arch } = process;
  const avx2 = arch !== "x64" || (await hasAvx2().catch(() => true));
  return { platform, arch, musl: isNonGlibcLinuxSync(), avx2 };
}

const SYSTEMS: Record<string, string> = { linux: "linux", darwin: "darwin", win32: "windows" };

/** Lists the builds to try, best first. The names are the same as in `@oven/bun-<build>` and `bun-<build>.zip`. */
export function listBuilds({ platform, arch, musl, avx2 }: Machine): [string, ...string[]] {
  const system = SYSTEMS[platform];
  if (!system || (arch !== "x64" && arch !== "arm64")) {
    throw new Problem(`Bun cannot be installed on ${platform} ${arch}.`, "Add Bun to `PATH` in an earlier step.");
  }
  const libc = musl ? "-musl" : "";
  if (arch === "arm64") {
    // Windows on ARM can emulate x64. That fallback is not needed from Bun 1.3.10, which has a native build.
    return system === "windows" ? ["windows-aarch64", "windows-x64-baseline"] : [`${system}-aarch64${libc}`];
  }
  const standardBuild = `${system}-x64${libc}`;
  // Not every release has a baseline build, so the standard build is also tried on a machine without AVX2.
  return avx2 ? [standardBuild, `${standardBuild}-baseline`] : [`${standardBuild}-baseline`, standardBuild];
}

export type InstalledBun = { bun: Bun; notes: Note[] };

const EXTENSION = process.platform === "win32" ? ".exe" : "";
export const BUN = `bun${EXTENSION}`;
export const BUNX = `bunx${EXTENSION}`;

/** On Windows, this also finds the `bun.cmd` that npm and similar tools install to start the binary. */
export function findOnPath(env: NodeJS.ProcessEnv): string | undefined {
  const directories = listPathEntries(env);
  const names = process.platform === "win32" ? [BUN, "bun.cmd"] : [BUN];
  return directories.flatMap((directory) => names.map((name) => resolve(directory, name))).find(isFile);
}

/**
 * Finds the Bun that `bun` would start in `cwd`. The directory matters, because a version manager can choose a
 * different version for each directory.
 */
export async function findBunOnPath(
  cwd: string,
  neutralFolder: string,
  env: NodeJS.ProcessEnv,
): Promise<Bun | undefined> {
  const path = findOnPath(env);
  if (!path?.endsWith(".cmd")) return path ? tryGetBunVersion(path, cwd, env) : undefined;
  // This runs outside the project, because the project's bunfig.toml could preload a script.
  const { ok, stdout } = await runTool(path, ["--print", "process.execPath"], neutralFolder, env);
  return ok ? tryGetBunVersion(stdout.trim(), cwd, env) : undefined;
}

export function linkOrCopy(file: string, link: string): void {
  try {
    linkSync(file, link);
  } catch {
    copyFileSync(file, link);
  }
}

/** Makes the binary available under another path. Bun acts as `bunx` when it is started under that name. */
export function linkBinary(binary: string, link: string): void {
  if (process.platform === "win32") linkOrCopy(binary, link);
  else symlinkSync(dirname(binary) === dirname(link) ? basename(binary) : binary, link);
}

export function hasBunxBeside(binary: string): boolean {
  return isFile(join(dirname(binary), BUNX));
}
