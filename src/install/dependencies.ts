import { realpathSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { exec } from "@actions/exec";
import { groupBy } from "../collections.ts";
import { ancestors, isDirectory, isFile, isInside, repositoryPath } from "../files.ts";
import type { Host } from "../host.ts";
import { matchPaths } from "../options/places.ts";
import { Problem } from "../problem.ts";
import { cut, printable } from "../text/clip.ts";
import { createLineBuffer, linesOf } from "../text/lines.ts";
import { quoted } from "../text/words.ts";
import { asCommand } from "../tools.ts";
import type { Bun } from "./binary.ts";
import { type Manifest, readManifest } from "./manifest.ts";

/** Where `bun install` runs, and the workspace packages that it serves. */
type Project = { path: string; members: string[] };

async function membersOf(directory: string, { workspaces }: Manifest): Promise<string[]> {
  const patterns = Array.isArray(workspaces)
    ? workspaces
    : (workspaces as { packages?: unknown } | undefined)?.packages;
  if (!Array.isArray(patterns)) return [];
  const matches = await matchPaths(directory, patterns.map(String), true);
  return matches.flatMap(({ paths }) => paths.map((path) => realpathSync(path)));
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

async function lacksDependencies(directory: string, root: string): Promise<boolean> {
  const { dependencies, devDependencies, optionalDependencies } = (await readManifest(directory)) ?? {};
  const isInstalled = (name: string): boolean =>
    ancestors(directory, root).some((folder) => isDirectory(join(folder, "node_modules", name)));
  const optional = Object.keys(optionalDependencies ?? {});
  const needed = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !optional.includes(name));
  return needed.length > 0 ? !needed.every(isInstalled) : optional.length > 0 && !optional.some(isInstalled);
}

async function bunInstall(host: Host, bun: Bun, directory: string, shownAs: string): Promise<void> {
  const locked = ["bun.lock", "bun.lockb"].some((name) => isFile(join(directory, name)));
  // Without --no-save, Bun would add a lockfile to the workspace.
  const args = ["install", locked ? "--frozen-lockfile" : "--no-save"];
  let firstError = "";
  const streams = [0, 1].map(() => {
    const decoder = new StringDecoder();
    const lines = createLineBuffer((block) => {
      host.log.relay(block);
      firstError ||= linesOf(printable(block)).find((line) => line.startsWith("error")) ?? "";
    });
    return { write: (data: Buffer): void => lines.write(decoder.write(data)), end: lines.end };
  });
  host.log.startGroup(`bun ${args.join(" ")} in ${shownAs}`);
  const code = await exec(asCommand(bun.path), args, {
    cwd: directory,
    env: host.env as Record<string, string>,
    silent: true,
    ignoreReturnCode: true,
    delay: 1000,
    listeners: { stdout: streams[0]?.write, stderr: streams[1]?.write },
  });
  for (const stream of streams) stream.end();
  host.log.endGroup();
  if (code === 0) return;
  const said = firstError ? `: ${quoted(cut(firstError.replace(/^error:? */, ""), 500))}` : "";
  throw new Problem(
    `\`bun install\` failed in ${quoted(shownAs)}${said}.`,
    /lockfile/i.test(firstError) ? "Run `bun install` and commit the lockfile." : "Its output is in the log.",
  );
}

/** Installs once for each workspace that the directories belong to. */
export async function installDependencies(
  mode: boolean | "auto",
  host: Host,
  bun: Bun,
  directories: string[],
  root: string,
): Promise<void> {
  if (mode === false) return;
  const found = await Promise.all(directories.map((directory) => projectOf(directory, root)));
  const projects = groupBy(
    found.filter((project) => project !== undefined),
    ({ path }) => path,
  );
  for (const [{ path, members }] of projects.values()) {
    // A filtered install in an earlier step may have left out the packages that are not tested here.
    const tested = members.filter((member) =>
      directories.some((own) => isInside(own, member) || isInside(member, own)),
    );
    const lacking = await Promise.all([path, ...tested].map((folder) => lacksDependencies(folder, root)));
    if (mode === true || lacking.includes(true))
      await bunInstall(host, bun, path, repositoryPath(root, path, ".") ?? path);
  }
}
