// Downloads Bun with npm, from the `@oven/bun-<build>` packages.

import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getFileSize, isFile, readText } from "../../support/files.ts";
import { runTool } from "../../support/tools.ts";
import { BUN } from "./binary.ts";

export type Npm = {
  resolve(build: string, wanted: string): Promise<string>;
  /** Returns the path of the binary. `wanted` can also be a range or `latest`. */
  download(build: string, wanted: string, onProgress: (bytes: number) => void): Promise<string>;
};

const PROGRESS_INTERVAL_MS = 200;
/** These flags make npm install one package into the prefix and do nothing else, whatever the user's settings are. */
const PLAIN_INSTALL_FLAGS = [
  ...["--ignore-scripts", "--no-bin-links", "--no-audit", "--no-fund", "--no-dry-run", "--workspaces=false"],
  ...["--no-global", "--location=project", "--install-strategy=hoisted"],
  // Windows on ARM can run the x64 build, but npm would refuse to install it there.
  "--force",
];
const UNPACK_ONLY_FLAGS = ["--no-save", "--no-package-lock", "--no-package-lock-only"];
const RESOLVE_ONLY_FLAGS = ["--save", "--package-lock", "--package-lock-only", "--lockfile-version=3"];

/** Matches npm's error for a version that is newer than its `min-release-age` or `before` setting allows. */
export const TOO_NEW_FOR_NPM = /with a date before/;

/**
 * npm installs into a temporary folder that has a copy of the project's .npmrc. This keeps the user's mirror and proxy,
 * while the project's package.json (`devEngines`, workspaces) cannot make npm refuse the install. npm is started in the
 * folder of the original .npmrc, because a path such as `cafile` is relative to that folder.
 */
export function createNpm(temporaryFolder: string, projectFolders: string[], env: NodeJS.ProcessEnv): Npm {
  const npmrc = projectFolders.map((folder) => join(folder, ".npmrc")).find(isFile);
  if (npmrc) copyFileSync(npmrc, join(temporaryFolder, ".npmrc"));
  const lockfile = join(temporaryFolder, "package-lock.json");

  async function install(build: string, wanted: string, modeFlags: string[]): Promise<void> {
    writeFileSync(join(temporaryFolder, "package.json"), "{}");
    rmSync(lockfile, { force: true });
    // npm's default retries take more than a minute. Fewer are enough, because the release zip is a fallback.
    const retryFlags = ["--fetch-retries=1", "--fetch-retry-mintimeout=1000"];
    const quietFlags = ["--loglevel=error", "--no-update-notifier"];
    const { ok, stderr } = await runTool(
      "npm",
      [
        "install",
        `@oven/bun-${build}@${wanted}`,
        `--prefix=${temporaryFolder}`,
        ...modeFlags,
        ...PLAIN_INSTALL_FLAGS,
        ...retryFlags,
        ...quietFlags,
      ],
      npmrc ? dirname(npmrc) : temporaryFolder,
      env,
    );
    if (ok) return;
    const lines = stderr.split("\n").map((line) => line.replace(/^npm (?:error|ERR!)/, "").trim());
    throw new Error(lines.find((line) => line && !/^(?:code|syscall|errno) /.test(line)) ?? "it failed");
  }

  return {
    // This does not use `npm view`, which can return a version that `min-release-age` then refuses.
    async resolve(build: string, wanted: string): Promise<string> {
      await install(build, wanted, RESOLVE_ONLY_FLAGS);
      return JSON.parse(readText(lockfile)).packages[`node_modules/@oven/bun-${build}`].version;
    },
    async download(build: string, wanted: string, onProgress: (bytes: number) => void): Promise<string> {
      const binary = join(temporaryFolder, "node_modules", "@oven", `bun-${build}`, "bin", BUN);
      const progressTimer = setInterval(() => onProgress(getFileSize(binary)), PROGRESS_INTERVAL_MS);
      // One command resolves the version, verifies the archive, and unpacks it as it arrives.
      await install(build, wanted, UNPACK_ONLY_FLAGS).finally(() => clearInterval(progressTimer));
      return binary;
    },
  };
}
