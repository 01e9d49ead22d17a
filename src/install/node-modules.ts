// Inspects node_modules to help decide whether `bun install` is needed. No lockfile is read here, because Bun itself
// works out what has to change.

import { lstatSync, readdirSync, realpathSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { readPackageJson } from "../support/config-files.ts";
import { isDirectory, isFile, isInside, listAncestors, toRepositoryPath } from "../support/files.ts";

export const BUN_LOCKFILES = ["bun.lock", "bun.lockb"];

/** Each entry names a file that the package manager leaves in node_modules, and the lockfile that it uses. */
export const OTHER_MANAGERS = [
  { name: "pnpm", markerFile: ".modules.yaml", lockfile: "pnpm-lock.yaml" },
  { name: "Yarn", markerFile: ".yarn-state.yml", lockfile: "yarn.lock" },
  { name: "Yarn", markerFile: ".yarn-integrity", lockfile: "yarn.lock" },
  { name: "npm", markerFile: ".package-lock.json", lockfile: "package-lock.json" },
];

/** An install saves the lockfile and package.json just after the last package, so they can be this much newer. */
const SAVE_DELAY_MS = 1000;

export function hasBunLockfile(project: string): boolean {
  return BUN_LOCKFILES.some((name) => isFile(join(project, name)));
}

/**
 * Returns the name of a declared dependency that is not installed. Optional dependencies count only if the package has
 * no other dependencies and all the optional ones are missing.
 */
export async function findMissingDependency(directory: string, root: string): Promise<string | undefined> {
  const { dependencies, devDependencies, optionalDependencies } = (await readPackageJson(directory)) ?? {};
  const isMissing = (name: string): boolean =>
    !listAncestors(directory, root).some((folder) => isDirectory(join(folder, "node_modules", name)));
  const optional = Object.keys(optionalDependencies ?? {});
  const required = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !optional.includes(name));
  return required.length > 0 ? required.find(isMissing) : optional.every(isMissing) ? optional[0] : undefined;
}

/**
 * Explains why Bun must not change the project's node_modules, or returns undefined if it may. The text completes a
 * sentence that starts with "it".
 */
export function explainForeignInstall(project: string, root: string): string | undefined {
  const nodeModules = join(project, "node_modules");
  if (!isDirectory(nodeModules)) return undefined;
  if (!isInside(root, realpathSync.native(nodeModules))) return "is a link to a folder outside the repository";
  // The marker file remains after a project has moved to Bun. Such a project has only Bun's lockfile.
  const manager = OTHER_MANAGERS.find(
    ({ markerFile, lockfile }) =>
      isFile(join(nodeModules, markerFile)) && (isFile(join(project, lockfile)) || !hasBunLockfile(project)),
  );
  return manager && `was installed by ${manager.name}`;
}

/**
 * Returns the time of the last install. Tools keep caches in folders such as node_modules/.cache, so names that start
 * with a dot are ignored, except for .bin and .bun. Creating such a folder also changes the time of node_modules
 * itself, so that time is used only if there is no such folder.
 */
function getInstallTime(nodeModules: string): number {
  const names = readdirSync(nodeModules);
  const installed = names.filter((name) => !/^\.(?!bin$|bun$)/.test(name));
  const folderTime = installed.length === names.length ? statSync(nodeModules).mtimeMs : 0;
  return Math.max(folderTime, ...installed.map((name) => lstatSync(join(nodeModules, name)).mtimeMs));
}

/**
 * Returns the time at which the file was created on this machine or last changed. `mtime` is not enough: without git,
 * actions/checkout unpacks an archive whose files have the commit's time as their `mtime`. No tool can set `ctime`
 * back.
 */
function getChangeTime(path: string): number {
  const { mtimeMs, ctimeMs } = statSync(path);
  return Math.max(mtimeMs, ctimeMs);
}

/**
 * Finds a lockfile or package.json that was written after the last install. A checkout writes all of these files, while
 * a node_modules that is restored from a cache keeps its old times.
 */
export function findFileNewerThanInstall(project: string, members: string[], root: string): string | undefined {
  const nodeModules = join(project, "node_modules");
  if (!isDirectory(nodeModules)) return undefined;
  const since = getInstallTime(nodeModules) + SAVE_DELAY_MS;
  const newer = [
    ...BUN_LOCKFILES.map((name) => join(project, name)),
    ...[project, ...members].map((folder) => join(folder, "package.json")),
  ].find((path) => isFile(path) && getChangeTime(path) > since);
  return newer && (toRepositoryPath(root, root, newer) ?? newer);
}

/**
 * Updates the times of node_modules. An install that has nothing to do leaves the times unchanged, so every later step
 * would otherwise install again.
 */
export function markInstalled(project: string): void {
  const now = new Date();
  for (const folder of ["node_modules", "node_modules/.bin", "node_modules/.bun"]) {
    try {
      utimesSync(join(project, folder), now, now);
    } catch {
      // Not every install creates all of these folders.
    }
  }
}
