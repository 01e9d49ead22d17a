// Whether to run `bun install`. What it then has to change is for Bun to know: no lockfile is read here.

import { lstatSync, readdirSync, realpathSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { readPackageJson } from "../support/config-files.ts";
import { isDirectory, isFile, isInside, listAncestors, toRepositoryPath } from "../support/files.ts";

export const BUN_LOCKFILES = ["bun.lock", "bun.lockb"];

/** What each leaves in node_modules, and the lockfile that it follows. */
export const OTHER_MANAGERS = [
  { name: "pnpm", trace: ".modules.yaml", lockfile: "pnpm-lock.yaml" },
  { name: "Yarn", trace: ".yarn-state.yml", lockfile: "yarn.lock" },
  { name: "Yarn", trace: ".yarn-integrity", lockfile: "yarn.lock" },
  { name: "npm", trace: ".package-lock.json", lockfile: "package-lock.json" },
];

/** An install saves its lockfile and package.json just after the last package. */
const SAVING_MS = 1000;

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
  const tree = join(project, "node_modules");
  if (!isDirectory(tree)) return undefined;
  if (!isInside(root, realpathSync.native(tree))) return "is a link to a folder outside the repository";
  // A trace outlasts a move to Bun, which takes the other lockfile away.
  const manager = OTHER_MANAGERS.find(
    ({ trace, lockfile }) => isFile(join(tree, trace)) && (isFile(join(project, lockfile)) || !hasBunLockfile(project)),
  );
  return manager && `was installed by ${manager.name}`;
}

/** Tools keep caches in dotted folders here, and making one moves the time of node_modules itself. */
function lastInstalled(tree: string): number {
  const names = readdirSync(tree);
  const installed = names.filter((name) => !/^\.(?!bin$|bun$)/.test(name));
  const own = installed.length === names.length ? statSync(tree).mtimeMs : 0;
  return Math.max(own, ...installed.map((name) => lstatSync(join(tree, name)).mtimeMs));
}

/**
 * When the file arrived here or last changed. Without git, actions/checkout unpacks an archive whose files carry the
 * commit's time as their `mtime`. No tool can set `ctime` back.
 */
function lastChanged(path: string): number {
  const { mtimeMs, ctimeMs } = statSync(path);
  return Math.max(mtimeMs, ctimeMs);
}

/** A lockfile or manifest written since the last install. A checkout writes them all, and a cache keeps its old times. */
export function findFileNewerThanInstall(project: string, members: string[], root: string): string | undefined {
  const tree = join(project, "node_modules");
  if (!isDirectory(tree)) return undefined;
  const since = lastInstalled(tree) + SAVING_MS;
  const newer = [
    ...BUN_LOCKFILES.map((name) => join(project, name)),
    ...[project, ...members].map((folder) => join(folder, "package.json")),
  ].find((path) => isFile(path) && lastChanged(path) > since);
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
