// What can be installed differently under one version: a git dependency, a package with a patch, the copy of a folder.

import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { filesUnder, isDirectory, isFile, readText } from "../support/files.ts";
import { READ_LIMITS } from "../support/limits.ts";
import type { Lock } from "./lockfiles.ts";

/** Bun leaves the commit of a git dependency in this file, and an empty one that begins so for a patch. */
const TAG = ".bun-tag";

function otherCommit(name: string, folder: string, lock: Lock): string | undefined {
  const tag = join(folder, TAG);
  const commit = isFile(tag) ? /([0-9a-f]{7})[0-9a-f]*$/.exec(readText(tag).trim())?.[1] : undefined;
  return commit && !lock.mentions(commit)
    ? `${name} is at commit ${commit}, which ${lock.file} does not have`
    : undefined;
}

/** Whether every line that the patch adds is in its file. */
async function isApplied(patch: string, folder: string): Promise<boolean> {
  const { default: parseDiff } = await import("parse-diff");
  return parseDiff(patch).every(({ to = "", chunks }) => {
    const added = chunks.flatMap(({ changes }) => changes.filter(({ type }) => type === "add"));
    const file = join(folder, to);
    const text = added.length > 0 && isFile(file) ? readText(file, READ_LIMITS.reportJsonBytes) : "";
    return added.every(({ content }) => text.includes(content.slice(1).trim()));
  });
}

async function otherPatch(name: string, folder: string, patchFile: string | undefined): Promise<string | undefined> {
  const isPatched = readdirSync(folder).some((entry) => entry.startsWith(`${TAG}-`));
  if (!patchFile) return isPatched ? `${name} has a patch that package.json does not list` : undefined;
  const isCurrent =
    isPatched && isFile(patchFile) && (await isApplied(readText(patchFile, READ_LIMITS.reportJsonBytes), folder));
  return isCurrent ? undefined : `${name} lacks its patch`;
}

/** How the package in `folder` differs from what is asked for, if it does. */
export async function otherContent(
  name: string,
  folder: string,
  lock: Lock,
  patchFile: string | undefined,
): Promise<string | undefined> {
  return lock.file === "bun.lock"
    ? (otherCommit(name, folder, lock) ?? otherPatch(name, folder, patchFile))
    : undefined;
}

/** Most package managers copy a `file:` dependency, so a cache brings back the code of another commit. */
export function outdatedCopy(
  name: string,
  folder: string,
  declared: string,
  from: string,
  lock: Lock | undefined,
): string | undefined {
  const source = /^(?:file:|(?=\.\.?\/))(.+)/.exec(declared)?.[1];
  if (!source || !isDirectory(resolve(from, source))) return undefined;
  const differs = (copy: string): boolean => {
    const original = resolve(from, source, relative(folder, copy));
    // Bun's copy is of the folder as it is, while others may build more files into theirs.
    if (!isFile(original)) return lock?.file === "bun.lock";
    return isFile(copy) && !readFileSync(copy).equals(readFileSync(original));
  };
  return filesUnder(folder).some(differs) ? `${name} is an outdated copy of ${source}` : undefined;
}
