// Decides whether the project's dependencies need to be installed, and runs `bun install` if they do.

import { readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createWarning } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import type { Bun } from "../support/bun-versions.ts";
import { groupBy } from "../support/collections.ts";
import { type PackageJson, readPackageJson } from "../support/config-files.ts";
import { Problem } from "../support/errors.ts";
import { formatDirectory, isFile, isInside, listAncestors, matchPaths, readText } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import type { Host } from "../support/host.ts";
import { isAddMaskLine } from "../support/log.ts";
import { splitLines, toPrintable, truncate } from "../support/text.ts";
import { runTool } from "../support/tools.ts";
import {
  BUN_LOCKFILES,
  explainForeignInstall,
  findFileNewerThanInstall,
  findMissingDependency,
  hasBunLockfile,
  markInstalled,
  OTHER_MANAGERS,
} from "./node-modules.ts";

const FAILED_DOWNLOAD =
  /Integrity check failed|(?:extracting|downloading) (?:tarball|package manifest)|GET \S+ - 5\d\d/;
const FAILED_SCRIPT = / script from .* (?:exited|terminated)/;
const MAX_LAST_LINES = 30;

/** Returns a function that restores the files to their current content, and removes any that do not exist now. */
function backUp(paths: string[]): () => void {
  const read = (path: string): Buffer | undefined => (isFile(path) ? readFileSync(path) : undefined);
  const originals = paths.map((path) => ({ path, content: read(path) }));
  return () => {
    for (const { path, content } of originals) {
      if (!content) rmSync(path, { force: true });
      else if (!read(path)?.equals(content)) writeFileSync(path, content);
    }
  };
}

function findRemedy(errorMessage: string, { version }: Bun): string | undefined {
  if (/Unknown lockfile version|Future lockfile version/i.test(errorMessage))
    return `The lockfile is from a newer Bun than ${version}. Raise \`bun-version\`.`;
  return /lockfile had changes/.test(errorMessage)
    ? "Run `bun install` and commit the lockfile, or set `install: false` and install the dependencies yourself."
    : undefined;
}

/** `path` is the directory in which `bun install` runs, and `members` are the directories of its workspace packages. */
type InstallRoot = { path: string; members: string[] };

/** `errors` are Bun's error lines, and `output` is the end of everything that Bun and the install scripts printed. */
type FailedInstall = { errors: string[]; output: string };

/** Runs `bun install` once. Returns undefined if it succeeds. */
async function tryInstall(host: Host, bun: Bun, directory: string, title: string): Promise<FailedInstall | undefined> {
  const args = ["install", hasBunLockfile(directory) ? "--frozen-lockfile" : "--no-save"];
  const errors = new Set<string>();
  let lastLines: string[] = [];
  host.log.startGroup(`bun ${args.join(" ")} ${title}`);
  const { ok } = await runTool(bun.path, args, directory, host.env, (block) => {
    host.log.writeChildOutput(block);
    const lines = splitLines(toPrintable(block)).filter((line) => line.trim() && !isAddMaskLine(line));
    for (const line of lines) if (line.startsWith("error")) errors.add(truncate(line, 500));
    lastLines = lastLines.concat(lines).slice(-MAX_LAST_LINES);
  });
  host.log.endGroup();
  return ok ? undefined : { errors: [...errors], output: lastLines.map((line) => truncate(line, 300)).join("\n") };
}

/**
 * Returns true if a download failed and no script did. Only then can a second attempt succeed, and it does not repeat
 * the side effects of a failing script for nothing.
 *
 * Bun does not retry a corrupt download itself. Bun 1.5.0 still has this problem.
 * https://github.com/oven-sh/bun/issues/26879
 */
function isWorthRetrying(errors: string[]): boolean {
  return errors.some((line) => FAILED_DOWNLOAD.test(line)) && !errors.some((line) => FAILED_SCRIPT.test(line));
}

/** Runs `bun install` in a workspace's root, and leaves its lockfiles and every package.json as they were. */
async function runBunInstall(host: Host, bun: Bun, { path, members }: InstallRoot, displayPath: string): Promise<void> {
  // When Bun migrates the lockfile of another package manager, it writes bun.lock and changes package.json, even with
  // --no-save. Bun 1.4.4 fixed this for the lockfiles of npm and pnpm.
  // https://github.com/oven-sh/bun/issues/16965
  const restore = backUp([
    ...[...BUN_LOCKFILES, ...OTHER_MANAGERS.map(({ lockfile }) => lockfile)].map((name) => join(path, name)),
    ...[path, ...members].map((folder) => join(folder, "package.json")),
  ]);
  // If the job is cancelled, the process exits without waiting for the install, so the files are also restored on exit.
  process.once("exit", restore);
  const install = (title: string): Promise<FailedInstall | undefined> =>
    tryInstall(host, bun, path, title).finally(restore);
  let failure = await install(`in ${displayPath}`);
  if (failure && isWorthRetrying(failure.errors) && !host.cancelled.aborted)
    failure = await install(`in ${displayPath}, again after a failed download`);
  process.off("exit", restore);
  if (!failure) return;
  const [error = ""] = failure.errors;
  const detail = error && `: ${inlineCode(error.replace(/^error:? */, ""))}`;
  throw new Problem(
    `\`bun install\` failed in ${inlineCode(displayPath)}${detail}.`,
    findRemedy(error, bun),
    failure.output || undefined,
  );
}

async function readWorkspacePatterns(directory: string, { workspaces }: PackageJson): Promise<unknown> {
  const settings = join(directory, "pnpm-workspace.yaml");
  if (workspaces || !isFile(settings))
    return Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: unknown } | undefined)?.packages;
  const { parseDocument } = await import("yaml");
  return parseDocument(readText(settings)).toJS()?.packages;
}

async function listWorkspaceMembers(directory: string, manifest: PackageJson): Promise<string[]> {
  const patterns = await readWorkspacePatterns(directory, manifest);
  if (!Array.isArray(patterns)) return [];
  const matches = await matchPaths(directory, patterns.map(String), true);
  return matches.flatMap(({ paths }) => paths.map((path) => realpathSync.native(path)));
}

/** Finds the root of the workspace that includes the nearest package. If there is none, it returns that package. */
async function findInstallRoot(directory: string, root: string): Promise<InstallRoot | undefined> {
  let nearest: InstallRoot | undefined;
  for (const path of listAncestors(directory, root)) {
    const manifest = await readPackageJson(path);
    if (!manifest) continue;
    const members = await listWorkspaceMembers(path, manifest);
    if (nearest && members.includes(nearest.path)) return { path, members };
    nearest ??= { path, members };
  }
  return nearest;
}

type InstallDecision = { shouldInstall: boolean; reason: string; notes?: Note[] };

/** Decides whether `install: auto` runs `bun install` for a project. */
async function decideWhetherToInstall(
  { path, members }: InstallRoot,
  directories: string[],
  root: string,
): Promise<InstallDecision> {
  // Only the tested packages are checked, because a filtered install in an earlier step may have left out the others.
  const tested = members.filter((member) =>
    directories.some((directory) => isInside(directory, member) || isInside(member, directory)),
  );
  const missing = (await Promise.all([path, ...tested].map((folder) => findMissingDependency(folder, root)))).find(
    Boolean,
  );
  const foreignReason = explainForeignInstall(path, root);
  if (foreignReason) {
    const text =
      missing &&
      `${inlineCode(missing)} is not installed, but node_modules was not changed, because it ${foreignReason}. Set \`install: true\` to run \`bun install\` anyway.`;
    return { shouldInstall: false, reason: `node_modules ${foreignReason}`, notes: text ? [createWarning(text)] : [] };
  }
  if (missing) return { shouldInstall: true, reason: `${missing} is not installed` };
  const newer = findFileNewerThanInstall(path, members, root);
  return newer
    ? { shouldInstall: true, reason: `node_modules is older than ${newer}` }
    : {
        shouldInstall: false,
        reason: "no dependency is missing, and node_modules is not older than the lockfile or package.json",
      };
}

/** Installs the dependencies once for each workspace that the directories belong to. */
export async function installDependencies(
  mode: boolean | "auto",
  host: Host,
  bun: Bun,
  directories: string[],
  root: string,
): Promise<Note[]> {
  if (mode === false) {
    host.log.debug("Skipping `bun install`, because `install` is false.");
    return [];
  }
  const notes: Note[] = [];
  const found = await Promise.all(directories.map((directory) => findInstallRoot(directory, root)));
  const projects = groupBy(
    found.filter((project) => project !== undefined),
    ({ path }) => path,
  );
  if (projects.size === 0) host.log.debug("Skipping `bun install`, because there is no package.json.");
  for (const [project] of projects.values()) {
    const directory = formatDirectory(root, project.path);
    const decision: InstallDecision =
      mode === "auto"
        ? await decideWhetherToInstall(project, directories, root)
        : { shouldInstall: true, reason: "`install` is true" };
    const { shouldInstall, reason } = decision;
    notes.push(...(decision.notes ?? []));
    host.log.debug(
      `${shouldInstall ? "Running" : "Skipping"} \`bun install\` in ${inlineCode(directory)}, because ${reason}.`,
    );
    if (!shouldInstall) continue;
    if (mode === "auto") host.log.say(`Installing dependencies: ${reason}.`);
    await runBunInstall(host, bun, project, directory);
    markInstalled(project.path);
  }
  return notes;
}
