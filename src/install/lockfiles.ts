// What the lockfiles of Bun, npm, pnpm and Yarn say should be installed.
import { join } from "node:path";
import { isFile, readText } from "../support/files.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { runTool } from "../support/tools.ts";
import type { Bun } from "../support/versions.ts";

export const BUN_LOCKFILES = ["bun.lock", "bun.lockb"];
export const LOCKFILES = [...BUN_LOCKFILES, "package-lock.json", "pnpm-lock.yaml", "yarn.lock"];

/** A dependency of the package at `folder` (relative to the lockfile), reached through the names in `via`. */
export type Lookup = { name: string; folder: string; owner: string; via: string[] };

export type Lock = {
  file: string;
  /** The versions that it may have, or undefined where the lockfile names none, as for a link or a git URL. */
  versionsOf(lookup: Lookup): string[] | undefined;
  mentions(text: string): boolean;
};

/** What each package manager leaves in node_modules, and the lockfile that it follows. */
const TRACES: [string, string][] = [
  [".modules.yaml", "pnpm-lock.yaml"],
  [".yarn-state.yml", "yarn.lock"],
  [".yarn-integrity", "yarn.lock"],
  [".package-lock.json", "package-lock.json"],
];

function versionsByName(pairs: Iterable<(string | undefined)[]>): Lock["versionsOf"] {
  const versions = new Map<string, string[]>();
  for (const [name = "", version = ""] of pairs) versions.set(name, [...(versions.get(name) ?? []), version]);
  return ({ name }) => versions.get(name);
}

/** Keys are the way to a package, less the steps that it was hoisted over: `a`, `b/a`, `workspace/b/a`. */
function readBunLock(text: string): Lock["versionsOf"] {
  const { packages = {} } = JSON.parse(text.replace(/,(?=\s*[}\]])/g, "")) as { packages?: Record<string, [string]> };
  const versionIn = ([id]: [string]): string | undefined => /^.[^@]*@(\d+\.\d+\.\d+\S*)$/.exec(id)?.[1];
  const anywhere = versionsByName(
    Object.entries(packages).map(([key, entry]) => [/(?:@[^/]+\/)?[^/]+$/.exec(key)?.[0], versionIn(entry)]),
  );
  return (lookup) => {
    const { name, folder, owner, via } = lookup;
    // The root has no key of its own: its name there is a published copy of it.
    const nested = folder ? packages[`${owner}/${name}`] : undefined;
    const direct = via.length === 0 ? (nested ?? packages[name]) : undefined;
    const versions = direct ? [versionIn(direct) ?? ""] : anywhere(lookup);
    return versions?.every(Boolean) ? versions : undefined;
  };
}

function readNpmLock(text: string): Lock["versionsOf"] {
  const { packages = {} } = JSON.parse(text) as { packages?: Record<string, { version?: string }> };
  const entries = Object.entries(packages).filter(([key]) => key.includes("node_modules/"));
  const anywhere = versionsByName(entries.map(([key, { version }]) => [key.split("node_modules/").at(-1), version]));
  return (lookup) => {
    const { name, folder, via } = lookup;
    const own = `node_modules/${name}`;
    const direct = via.length === 0 ? (packages[`${folder}/${own}`] ?? packages[own]) : undefined;
    const versions = direct ? [direct.version ?? ""] : anywhere(lookup);
    return versions?.every(Boolean) ? versions : undefined;
  };
}

function readYarnLock(text: string): Lock["versionsOf"] {
  const entries = [...text.matchAll(/^"?(@?[^@\s"]+)@(.*):\n {2}version:? "?([^"\n]+)/gm)];
  const unpinned = new Set(entries.filter((entry) => /^(?!npm:)\w+:/.test(entry[2] ?? "")).map(([, name]) => name));
  return versionsByName(
    entries.filter(([, name]) => !unpinned.has(name)).map(([, name, , version]) => [name, version]),
  );
}

function readPnpmLock(text: string): Lock["versionsOf"] {
  const entries = text.matchAll(/^ {2}'?\/?(@?[^@\s']+)@(\d+\.\d+\.\d+[^('\s:]*)/gm);
  return versionsByName([...entries].map(([, name, version]) => [name, version]));
}

const READERS: Record<string, (text: string) => Lock["versionsOf"]> = {
  "bun.lock": readBunLock,
  "bun.lockb": readYarnLock,
  "package-lock.json": readNpmLock,
  "pnpm-lock.yaml": readPnpmLock,
  "yarn.lock": readYarnLock,
};

/** The lockfile of whichever package manager filled node_modules, else any. Undefined if there is none that can be read. */
export async function readLock(project: string, bun: Bun, env: NodeJS.ProcessEnv): Promise<Lock | undefined> {
  const has = (...steps: string[]): boolean => isFile(join(project, ...steps));
  const ofAnother = TRACES.find(([trace, name]) => has("node_modules", trace) && has(name))?.[1];
  const file = (ofAnother ? [ofAnother] : LOCKFILES).find((name) => has(name));
  if (!file) return undefined;
  try {
    // Bun prints its binary lockfile in Yarn's format.
    const text =
      file === "bun.lockb"
        ? (await runTool(bun.path, [`./${file}`], project, env)).stdout
        : readText(join(project, file), READ_LIMITS.reportJsonBytes);
    const versionsOf = READERS[file]?.(text);
    return versionsOf && { file, versionsOf, mentions: (part) => text.includes(part) };
  } catch {
    return undefined;
  }
}
