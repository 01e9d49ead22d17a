import { realpathSync } from "node:fs";
import { join } from "node:path";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatDirectory, isFile, isInside, listAncestors, readText } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { type PackageJson, readPackageJson } from "../../support/manifest.ts";
import { matchPaths } from "../../support/match-paths.ts";
import { inlineCode } from "../../support/text/words.ts";
import type { Bun } from "../../support/versions.ts";
import { type InstallRoot, runBunInstall } from "./bun-install.ts";
import { explainForeignInstall, findFileNewerThanInstall, findMissingDependency, markInstalled } from "./staleness.ts";

async function workspacePatterns(directory: string, { workspaces }: PackageJson): Promise<unknown> {
  const settings = join(directory, "pnpm-workspace.yaml");
  if (workspaces || !isFile(settings))
    return Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: unknown } | undefined)?.packages;
  const { parseDocument } = await import("yaml");
  return parseDocument(readText(settings)).toJS()?.packages;
}

async function membersOf(directory: string, manifest: PackageJson): Promise<string[]> {
  const patterns = await workspacePatterns(directory, manifest);
  if (!Array.isArray(patterns)) return [];
  const matches = await matchPaths(directory, patterns.map(String), true);
  return matches.flatMap(({ paths }) => paths.map((path) => realpathSync.native(path)));
}

/** The workspace root that lists the nearest package, else that package itself. */
async function projectOf(directory: string, root: string): Promise<InstallRoot | undefined> {
  let nearest: InstallRoot | undefined;
  for (const path of listAncestors(directory, root)) {
    const manifest = await readPackageJson(path);
    if (!manifest) continue;
    const members = await membersOf(path, manifest);
    if (nearest && members.includes(nearest.path)) return { path, members };
    nearest ??= { path, members };
  }
  return nearest;
}

/** What `install: auto` makes of a project: why it installs, or a note on why it does not. */
async function decide(
  { path, members }: InstallRoot,
  directories: string[],
  root: string,
): Promise<{ why?: string; notes?: Note[] }> {
  // A filtered install in an earlier step may have left out the packages that are not tested here.
  const tested = members.filter((member) => directories.some((own) => isInside(own, member) || isInside(member, own)));
  const missing = (await Promise.all([path, ...tested].map((folder) => findMissingDependency(folder, root)))).find(
    Boolean,
  );
  const notOurs = explainForeignInstall(path, root);
  if (notOurs && !missing) return {};
  if (notOurs && missing) {
    const text = `${inlineCode(missing)} is not installed, but node_modules was left alone, since it ${notOurs}. \`install: true\` runs \`bun install\` over it.`;
    return { notes: [createWarning(text)] };
  }
  if (missing) return { why: `${missing} is not installed` };
  const newer = findFileNewerThanInstall(path, members, root);
  return { why: newer && `node_modules is older than ${newer}` };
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
    const { why, notes: own = [] } = mode === "auto" ? await decide(project, directories, root) : {};
    notes.push(...own);
    if (mode === "auto" && !why) continue;
    if (why) host.log.say(`Installing dependencies: ${why}.`);
    await runBunInstall(host, bun, project, formatDirectory(root, project.path));
    markInstalled(project.path);
  }
  return notes;
}
