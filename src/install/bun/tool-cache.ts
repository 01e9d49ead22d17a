// Stores Bun in the runner's tool cache, with the runner's usual layout: <cache>/bun/<version>/<architecture>/. An
// entry is complete when the file <architecture>.complete exists beside its folder.

import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Bun, isBefore, isInRange, tryGetBunVersion } from "../../support/bun-versions.ts";
import { isDirectory, isFile } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { BUN, BUNX, linkBinary, linkOrCopy } from "./binary.ts";

function getCacheFolder(host: Host, version: string, build: string): string {
  return join(host.toolCache, "bun", version, build.replace(/^[a-z]+-/, "").replace("aarch64", "arm64"));
}

async function readCacheEntry(host: Host, version: string, build: string): Promise<Bun | undefined> {
  const folder = getCacheFolder(host, version, build);
  const bun = isFile(`${folder}.complete`) ? await tryGetBunVersion(join(folder, BUN), folder, host.env) : undefined;
  return bun?.version === version ? bun : undefined;
}

/** Finds the newest cached Bun in `range` that runs and has the version that its folder name says. */
export async function findCached(host: Host, range: string, builds: string[]): Promise<Bun | undefined> {
  const cacheRoot = join(host.toolCache, "bun");
  const versions = isDirectory(cacheRoot) ? readdirSync(cacheRoot) : [];
  for (const version of versions.sort((a, b) => (isBefore(a, b) ? 1 : -1))) {
    if (!(await isInRange(version, range))) continue;
    for (const build of builds) {
      const bun = await readCacheEntry(host, version, build);
      if (bun) return bun;
    }
  }
  return undefined;
}

/**
 * Prepares the entry beside its final folder and then renames it. Every operation is synchronous, so a cancellation
 * cannot interrupt the move.
 */
function moveIntoPlace(binary: string, folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    const staged = join(staging, "bin");
    mkdirSync(staged);
    linkOrCopy(binary, join(staged, BUN));
    linkBinary(join(staged, BUN), join(staged, BUNX));
    rmSync(folder, { recursive: true, force: true });
    renameSync(staged, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Adds Bun to the cache in such a way that no other job can see an incomplete entry. */
export async function addToCache(host: Host, bun: Bun, build: string): Promise<Bun> {
  const folder = getCacheFolder(host, bun.version, build);
  // Another job on this machine may have added this version already, and may be running it now.
  const existing = await tryGetBunVersion(join(folder, BUN), host.temporaryDirectory, host.env);
  if (existing?.version !== bun.version) moveIntoPlace(bun.path, folder);
  writeFileSync(`${folder}.complete`, "");
  return { path: join(folder, BUN), version: bun.version };
}
