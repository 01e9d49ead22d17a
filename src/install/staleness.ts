// Whether node_modules is what package.json and the lockfile ask for, which after a stale cache it is not.

import { realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { ancestors, isDirectory, isFile, readText } from "../support/files.ts";
import { tableOf } from "../support/tables.ts";
import { isInRange, isRange } from "../support/versions.ts";
import type { Lock, Lookup } from "./lockfiles.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { otherContent, outdatedCopy } from "./same-version.ts";

/** `top` is the package.json of `project`, the workspace's root. */
export type Survey = { project: string; members: string[]; top: Manifest; root: string; lock: Lock | undefined };

/** `path` is where the wrong package lies, unless it is missing. */
export type Stale = { why: string; path?: string };

type Wanted = Lookup & { from: string; declared: string };
type Installed = { name: string; version: string; folder: string };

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
function isOverridden(name: string, project: string, { overrides, resolutions, pnpm }: Manifest): boolean {
  const settings = join(project, "pnpm-workspace.yaml");
  return [
    JSON.stringify([overrides, resolutions, pnpm].filter(Boolean)),
    isFile(settings) ? readText(settings) : "",
  ].some((text) =>
    text.split(/[^\w@/.-]+/).some((word) => word.replace(/(?<=.)@.*/, "") === name || word.endsWith(`/${name}`)),
  );
}

/** The range that a dependency's entry stands for, through a catalog, an alias or the name of a tarball. */
function rangeOf(name: string, declared: string, top: Manifest): string {
  const { catalog, catalogs } = { ...top, ...tableOf(top.workspaces) };
  const listed = /^catalog:(.*)/.exec(declared)?.[1];
  const entry =
    listed === undefined ? declared : String(tableOf(listed ? tableOf(catalogs)[listed] : catalog)[name] ?? "*");
  return /-(\d+\.\d+\.\d+)\.tgz$/.exec(entry)?.[1] ?? entry.replace(/^npm:.+@/, "");
}

/** What package.json itself has against the installed package, if anything. */
async function unlikeDeclared(
  { name, declared }: Wanted,
  installed: Installed,
  top: Manifest,
): Promise<string | undefined> {
  const alias = /^npm:(@?[^@]+)/.exec(declared)?.[1];
  if (alias && alias !== installed.name) return `${name} is ${installed.name}, but package.json asks for ${declared}`;
  const range = rangeOf(name, declared, top);
  if (range.replace(/^[\^~]/, "") === installed.version || range === "*") return undefined;
  const isOutside = (await isRange(range)) && !(await isInRange(installed.version, range));
  return isOutside ? `${name} is ${installed.version}, but package.json asks for ${range}` : undefined;
}

async function whyStale(
  wanted: Wanted,
  installed: Installed,
  { project, lock, top }: Survey,
): Promise<string | undefined> {
  const { name, via, declared, from } = wanted;
  const { version, folder } = installed;
  const locked = installed.name === name ? lock?.versionsOf(wanted) : undefined;
  if (locked && !locked.some((one) => one.replace(/\+.*/, "") === version))
    return `${name} is ${version}, but ${lock?.file} has ${locked.join(" and ")}`;
  const unlike = via.length === 0 && (await unlikeDeclared(wanted, installed, top));
  if (unlike && !isOverridden(name, project, top)) return unlike;
  const patch = top.patchedDependencies?.[`${installed.name}@${version}`];
  return (
    (via.length === 0 && outdatedCopy(name, folder, declared, from, lock)) ||
    (lock && otherContent(name, folder, lock, typeof patch === "string" ? resolve(project, patch) : undefined))
  );
}

async function wantedBy(from: string, project: string, isTested: boolean): Promise<Wanted[]> {
  const manifest = (await readManifest(from)) ?? {};
  const place = { from, folder: relative(project, from).replaceAll(sep, "/"), owner: String(manifest.name), via: [] };
  const needed = requiredBy(isTested ? manifest : { ...manifest, devDependencies: {} });
  return needed.map(([name, declared]) => ({ ...place, name, declared: String(declared) }));
}

/** The packages, among all that `directories` need, that are not the ones asked for. */
export async function stalePackages(directories: string[], survey: Survey): Promise<Stale[]> {
  const { project, members, root, lock } = survey;
  const stale: Stale[] = [];
  const seen = new Set(directories);
  const waiting = (await Promise.all(directories.map((from) => wantedBy(from, project, true)))).flat();
  for (const wanted of waiting) {
    const { name, from, via, owner } = wanted;
    const path = installedAt(from, name, root);
    if (!path && lock?.versionsOf(wanted))
      stale.push({ why: `${name}, which ${via.at(-1) ?? owner} needs, is not installed` });
    const folder = path && realpathSync.native(path);
    if (!folder || (seen.has(folder) && via.length > 0)) continue;
    const isNew = !seen.has(folder);
    seen.add(folder);
    if (isNew && members.includes(folder)) waiting.push(...(await wantedBy(folder, project, false)));
    // A link to a workspace or a local folder is the code itself, whatever its version.
    if (!folder.includes(`${sep}node_modules${sep}`)) continue;
    const manifest = await readManifest(folder).catch(() => undefined);
    if (typeof manifest?.version !== "string") continue;
    const why = await whyStale(
      wanted,
      { name: String(manifest.name), version: manifest.version.replace(/^v|\+.*/g, ""), folder },
      survey,
    );
    if (why) stale.push({ why, path });
    if (!lock || !isNew) continue;
    for (const [inner, range] of requiredBy({ ...manifest, devDependencies: {} }))
      waiting.push({ ...wanted, name: inner, declared: String(range), from: folder, via: [...via, name] });
  }
  return stale;
}
