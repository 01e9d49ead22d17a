import { realpathSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../support/collections.ts";
import { ancestors, isFile, isInside, readText, repositoryPath } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import { matchPaths } from "../support/match-paths.ts";
import type { Bun } from "../support/versions.ts";
import type { Project } from "./bun-install.ts";
import { bunInstall } from "./bun-install.ts";
import { readLock } from "./lockfiles.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { missingDependency, wrongPackage } from "./staleness.ts";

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
): Promise<{ why: string | undefined; overwrite: boolean }> {
  const missing = (await Promise.all(folders.map((folder) => missingDependency(folder, root)))).find(Boolean);
  if (missing) return { why: missing, overwrite: false };
  const why = await wrongPackage(folders, { project, root, lock: await readLock(project, bun, host.env) });
  return { why, overwrite: why !== undefined };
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
  for (const [project] of projects.values()) {
    const { path, members } = project;
    // A filtered install in an earlier step may have left out the packages that are not tested here.
    const tested = members.filter((member) =>
      directories.some((own) => isInside(own, member) || isInside(member, own)),
    );
    const { why, overwrite = false } = mode === "auto" ? await staleness(path, [path, ...tested], root, bun, host) : {};
    if (why) host.log.say(`Installing dependencies: ${why}.`);
    if (mode === true || why) await bunInstall(host, bun, project, repositoryPath(root, path, ".") ?? path, overwrite);
  }
}
