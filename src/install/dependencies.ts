import { realpathSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../support/collections.ts";
import { ancestors, isFile, isInside, readText, repositoryPath } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import { matchPaths } from "../support/match-paths.ts";
import type { Bun } from "../support/versions.ts";
import { bunInstall } from "./bun-install.ts";
import { readLock } from "./lockfiles.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { missingDependency, wrongVersion } from "./staleness.ts";

/** Where `bun install` runs, and the workspace packages that it serves. */
type Project = { path: string; members: string[] };

async function workspacePatterns(directory: string, { workspaces }: Manifest): Promise<unknown> {
  const settings = join(directory, "pnpm-workspace.yaml");
  if (workspaces || !isFile(settings))
    return Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: unknown } | undefined)?.packages;
  const { parseDocument } = await import("yaml");
  return parseDocument(readText(settings)).toJS()?.packages;
}

async function membersOf(directory: string, manifest: Manifest): Promise<string[]> {
  const patterns = await workspacePatterns(directory, manifest);
  if (!Array.isArray(patterns)) return [];
  const matches = await matchPaths(directory, patterns.map(String), true);
  return matches.flatMap(({ paths }) => paths.map((path) => realpathSync.native(path)));
}

/** The workspace root that lists the nearest package, else that package itself. */
async function projectOf(directory: string, root: string): Promise<Project | undefined> {
  let nearest: Project | undefined;
  for (const path of ancestors(directory, root)) {
    const manifest = await readManifest(path);
    if (!manifest) continue;
    const members = await membersOf(path, manifest);
    if (nearest && members.includes(nearest.path)) return { path, members };
    nearest ??= { path, members };
  }
  return nearest;
}

/** Why `bun install` is needed, if it is. */
async function staleness(
  project: string,
  folders: string[],
  root: string,
  bun: Bun,
  host: Host,
): Promise<string | undefined> {
  const missing = await Promise.all(folders.map((folder) => missingDependency(folder, root)));
  if (missing.some(Boolean)) return missing.find(Boolean);
  return wrongVersion(folders, { project, root, lock: await readLock(project, bun, host.env) });
}

/** Installs once for each workspace that the directories belong to. */
export async function installDependencies(
  mode: boolean | "auto",
  host: Host,
  bun: Bun,
  directories: string[],
  root: string,
): Promise<void> {
  if (mode === false) return;
  const found = await Promise.all(directories.map((directory) => projectOf(directory, root)));
  const projects = groupBy(
    found.filter((project) => project !== undefined),
    ({ path }) => path,
  );
  for (const [{ path, members }] of projects.values()) {
    // A filtered install in an earlier step may have left out the packages that are not tested here.
    const tested = members.filter((member) =>
      directories.some((own) => isInside(own, member) || isInside(member, own)),
    );
    const why = mode === "auto" ? await staleness(path, [path, ...tested], root, bun, host) : undefined;
    if (why) host.log.say(`Installing dependencies: ${why}.`);
    if (mode === true || why) await bunInstall(host, bun, path, members, repositoryPath(root, path, ".") ?? path);
  }
}
