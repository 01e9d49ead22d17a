import { realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Note } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import { ancestors, isDirectory, isFile, isInside, readText, repositoryPath } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import { matchPaths } from "../support/match-paths.ts";
import type { Bun } from "../support/versions.ts";
import type { Project } from "./bun-install.ts";
import { bunInstall } from "./bun-install.ts";
import { readLock } from "./lockfiles.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import type { Stale } from "./staleness.ts";
import { missingDependency, stalePackages } from "./staleness.ts";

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

/** Why `bun install` is needed. Empty if it is not. */
async function staleness(
  { path, members }: Project,
  tested: string[],
  root: string,
  bun: Bun,
  host: Host,
): Promise<Stale[]> {
  const folders = [path, ...tested];
  const missing = await Promise.all(folders.map((folder) => missingDependency(folder, root)));
  const isEmpty = !folders.some((folder) => isDirectory(join(folder, "node_modules")));
  const absent = missing.flatMap((why) => (why ? [{ why }] : []));
  if (isEmpty && absent.length > 0) return absent;
  const [top = {}, lock] = await Promise.all([readManifest(path), readLock(path, bun, host.env)]);
  return [...absent, ...(await stalePackages(folders, { project: path, members, top, root, lock }))];
}

/** `bun install` leaves a nested copy that the lockfile no longer has, and a patch that was taken out. */
function removeStale(stale: Stale[], project: string): Note[] {
  const wrong = stale.filter(({ path }) => path && isInside(project, path));
  for (const { path = "" } of wrong) rmSync(path, { recursive: true, force: true });
  const text = `${wrong[0]?.why}, so the dependencies were installed again. To test what an earlier step installed, set \`install: false\`.`;
  return wrong.length > 0 ? [{ level: "info", text: `In node_modules, ${text}` }] : [];
}

/** Installs once for each workspace that the directories belong to. */
export async function installDependencies(
  mode: boolean | "auto",
  host: Host,
  bun: Bun,
  directories: string[],
  root: string,
): Promise<Note[]> {
  if (mode === false) return [];
  const notes: Note[] = [];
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
    const stale = mode === "auto" ? await staleness(project, tested, root, bun, host) : [];
    if (stale[0]) host.log.say(`Installing dependencies: ${stale[0].why}.`);
    notes.push(...removeStale(stale, path));
    if (mode === true || stale[0]) await bunInstall(host, bun, project, repositoryPath(root, path, ".") ?? path);
  }
  return notes;
}
