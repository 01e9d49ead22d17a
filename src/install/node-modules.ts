// Whether to run `bun install`. What it then has to change is for Bun to know: no lockfile is read here.

import { lstatSync, readdirSync, realpathSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { readPackageJson } from "../support/config-files.ts";
import { isDirectory, isFile, isInside, listAncestors, toRepositoryPath } from "../support/files.ts";

export const BUN_LOCKFILES = ["bun.lock", "bun.lockb"];

/** What each leaves in node_modules, and the lockfile that it follows. */
export const OTHER_MANAGERS = [
  { name: "pnpm", markerFile: ".modules.yaml", lockfile: "pnpm-lock.yaml" },
  { name: "Yarn", markerFile: ".yarn-state.yml", lockfile: "yarn.lock" },
  { name: "Yarn", markerFile: ".yarn-integrity", lockfile: "yarn.lock" },
  { name: "npm", markerFile: ".package-lock.json", lockfile: "package-lock.json" },
];

/** An install saves its lockfile and package.json just after the last package. */
const SAVE_DELAY_MS = 1000;

export function hasBunLockfile(project: string): boolean {
  return BUN_LOCKFILES.some((name) => isFile(join(project, name)));
}

/** A declared dependency that is not there. Of optional ones, only all may be missing. */
export async function findMissingDependency(directory: string, root: string): Promise<string | undefined> {
  const { dependencies, devDependencies, optionalDependencies } = (await readPackageJson(directory)) ?? {};
  const isMissing = (name: string): boolean =>
    !listAncestors(directory, root).some((folder) => isDirectory(join(folder, "node_modules", name)));
  const optional = Object.keys(optionalDependencies ?? {});
  const required = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !optional.includes(name));
  return required.length > 0 ? required.find(isMissing) : optional.every(isMissing) ? optional[0] : undefined;
}

/** Why the project's node_modules is not for Bun to change, in words that follow "it". */
export function explainForeignInstall(project: string, root: string): string | undefined {
  const nodeModules = join(project, "node_modules");
  if (!isDirectory(nodeModules)) return undefined;
  if (!isInside(root, realpathSync.native(nodeModules))) return "is a link to a folder outside the repository";
  // A trace outlasts a move to Bun, which takes the other lockfile away.
  const manager = OTHER_MANAGERS.find(
    ({ markerFile, lockfile }) =>
      isFile(join(nodeModules, markerFile)) && (isFile(join(project, lockfile)) || !hasBunLockfile(project)),
  );
  return manager && `was installed by ${manager.name}`;
}

/** Tools keep caches in dotted folders here, and making one moves the time of node_modules itself. */
function getInstallTime(nodeModules: string): number {
  const names = readdirSync(nodeModules);
  const installed = names.filter((name) => !/^\.(?!bin$|bun$)/.test(name));
  const folderTime = installed.length === names.length ? statSync(nodeModules).mtimeMs : 0;
  return Math.max(folderTime, ...installed.map((name) => lstatSync(join(nodeModules, name)).mtimeMs));
}

/**
 * When the file arrived here or last changed. Without git, actions/checkout unpacks an archive whose files carry the
 * commit's time as their `mtime`. No tool can set `ctime` back.
 */
function getChangeTime(path: string): number {
  const { mtimeMs, ctimeMs } = statSync(path);
  return Math.max(mtimeMs, ctimeMs);
}

/** A lockfile or manifest written since the last install. A checkout writes them all, and a cache keeps its old times. */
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

/** An install that finds nothing to do changes no time, and would be repeated by every later step. */
export function markInstalled(project: string): void {
  const now = new Date();
  for (const folder of ["node_modules", "node_modules/.bin", "node_modules/.bun"]) {
    try {
      utimesSync(join(project, folder), now, now);
    } catch {
      // Not every install makes that folder.
    }
  }
}
