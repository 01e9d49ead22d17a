// Whether node_modules is what package.json and the lockfile ask for, which after a stale cache it is not.

import { realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { ancestors, isDirectory, isFile, readText } from "../support/files.ts";
import { isInRange, isRange } from "../support/versions.ts";
import type { Lock, Lookup } from "./lockfiles.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { otherContent, outdatedCopy } from "./same-version.ts";

export type Survey = { project: string; root: string; lock: Lock | undefined };

function installedAt(directory: string, name: string, root: string): string | undefined {
  return ancestors(directory, root)
    .map((folder) => join(folder, "node_modules", name))
    .find(isDirectory);
}

function requiredBy({ dependencies, devDependencies, optionalDependencies }: Manifest): [string, unknown][] {
  return Object.entries({ ...dependencies, ...devDependencies }).filter(
    ([name]) => !(name in (optionalDependencies ?? {})),
  );
}

/** A declared dependency that is not there. Of optional ones, only all may be missing. */
export async function missingDependency(directory: string, root: string): Promise<string | undefined> {
  const manifest = (await readManifest(directory)) ?? {};
  const isMissing = (name: string): boolean => !installedAt(directory, name, root);
  const required = requiredBy(manifest).map(([name]) => name);
  const optional = Object.keys(manifest.optionalDependencies ?? {});
  const missing = required.length > 0 ? required.find(isMissing) : optional.every(isMissing) ? optional[0] : undefined;
  return missing && `${missing} is not installed`;
}

/** An override lets a version lie outside the range that package.json declares. */
async function isOverridden(name: string, project: string): Promise<boolean> {
  const { overrides, resolutions, pnpm } = (await readManifest(project)) ?? {};
  const settings = join(project, "pnpm-workspace.yaml");
  return [JSON.stringify([overrides, resolutions, pnpm]), isFile(settings) ? readText(settings) : ""].some((text) =>
    text.includes(name),
  );
}

async function isOutOfRange(version: string, declared: unknown): Promise<boolean> {
  const range = String(declared).replace(/^npm:.+@/, "");
  if (range.replace(/^[\^~]/, "") === version || range === "*") return false;
  return (await isRange(range)) && !(await isInRange(version, range));
}

/** The first installed package, among all that `directories` need, that is not the one asked for. */
export async function wrongPackage(
  directories: string[],
  { project, root, lock }: Survey,
): Promise<string | undefined> {
  const patches = (await readManifest(project))?.patchedDependencies;
  const seen = new Set<string>();
  const waiting: (Lookup & { from: string; declared: unknown })[] = [];
  for (const from of directories) {
    const manifest = (await readManifest(from)) ?? {};
    const place = { from, folder: relative(project, from).replaceAll(sep, "/"), owner: String(manifest.name), via: [] };
    waiting.push(...requiredBy(manifest).map(([name, declared]) => ({ ...place, name, declared })));
  }
  for (const wanted of waiting) {
    const { name, from, via, declared } = wanted;
    const found = installedAt(from, name, root);
    const locked = lock?.versionsOf(wanted);
    if (!found && locked) return `${name}, which ${via.at(-1)} needs, is not installed`;
    const real = found && realpathSync.native(found);
    // A link to a workspace or a local folder is the code itself, whatever its version.
    if (!real?.includes(`${sep}node_modules${sep}`) || (seen.has(real) && via.length > 0)) continue;
    const outdated = via.length === 0 && outdatedCopy(name, real, declared, from);
    if (outdated) return outdated;
    const manifest = await readManifest(real).catch(() => undefined);
    if (typeof manifest?.version !== "string") continue;
    const version = manifest.version.replace(/^v|\+.*/g, "");
    const isOwnName = manifest.name === name;
    if (locked && isOwnName && !locked.some((one) => one.replace(/\+.*/, "") === version))
      return `${name} is ${version}, but ${lock?.file} has ${locked.join(" and ")}`;
    if (via.length === 0 && (await isOutOfRange(version, declared)) && !(await isOverridden(name, project)))
      return `${name} is ${version}, but package.json asks for ${declared}`;
    if (!lock || seen.has(real)) continue;
    seen.add(real);
    const patch = patches?.[`${manifest.name}@${manifest.version}`];
    const difference = await otherContent(
      name,
      real,
      lock,
      typeof patch === "string" ? resolve(project, patch) : undefined,
    );
    if (difference) return difference;
    for (const [inner, range] of requiredBy({ ...manifest, devDependencies: {} }))
      waiting.push({ ...wanted, name: inner, declared: range, from: real, via: [...via, name] });
  }
  return undefined;
}
