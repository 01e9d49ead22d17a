import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { maxSatisfying } from "semver";
import { isFile, sizeOf } from "../support/files.ts";
import { runTool } from "../support/tools.ts";
import { BUN } from "./binary.ts";

export type Npm = {
  resolve(build: string, wanted: string): Promise<string>;
  /** Gives the binary. `wanted` can be a range or `latest`. */
  download(build: string, wanted: string, onProgress: (bytes: number) => void): Promise<string>;
};

const PROGRESS_MS = 200;
/** Whatever the user's settings are, this unpacks one package into the folder and does nothing else. */
const ONLY_UNPACK = [
  ...["--no-save", "--no-package-lock", "--ignore-scripts", "--no-bin-links", "--no-audit", "--no-fund"],
  ...["--no-global", "--location=project", "--no-dry-run", "--no-package-lock-only", "--install-strategy=hoisted"],
  // Windows on ARM runs the x64 build, which npm would refuse.
  "--force",
];

/**
 * npm runs in a scratch folder with a copy of the project's .npmrc: it keeps the user's mirror and proxy,
 * and the project's package.json (`devEngines`, workspaces) cannot make it refuse.
 */
export function createNpm(scratch: string, projectFolders: string[], env: NodeJS.ProcessEnv): Npm {
  const npmrc = projectFolders.map((folder) => join(folder, ".npmrc")).find(isFile);
  if (npmrc) copyFileSync(npmrc, join(scratch, ".npmrc"));
  writeFileSync(join(scratch, "package.json"), "{}");

  async function npm(args: string[]): Promise<string> {
    // npm's own retries wait over a minute, and the release zip is there to fall back on.
    const patience = ["--fetch-retries=1", "--fetch-retry-mintimeout=1000"];
    const { ok, stdout, stderr } = await runTool(
      "npm",
      [...args, ...patience, "--loglevel=error", "--no-update-notifier"],
      scratch,
      env,
    );
    if (ok) return stdout;
    const lines = stderr.split("\n").map((line) => line.replace(/^npm (?:error|ERR!)/, "").trim());
    throw new Error(lines.find((line) => line && !/^(?:code|syscall|errno) /.test(line)) ?? "it failed");
  }

  return {
    async resolve(build: string, wanted: string): Promise<string> {
      const field = wanted === "latest" ? "dist-tags.latest" : "versions";
      const versions: string[] = [JSON.parse(await npm(["view", `@oven/bun-${build}`, field, "--json"]))].flat(2);
      const version = maxSatisfying(versions, wanted === "latest" ? "*" : wanted);
      if (!version) throw new Error(`no published version matches ${wanted}`);
      return version;
    },
    async download(build: string, wanted: string, onProgress: (bytes: number) => void): Promise<string> {
      const binary = join(scratch, "node_modules", "@oven", `bun-${build}`, "bin", BUN);
      const watching = setInterval(() => onProgress(sizeOf(binary)), PROGRESS_MS);
      // One command resolves the version, verifies the archive, and unpacks it as it arrives.
      await npm(["install", `@oven/bun-${build}@${wanted}`, ...ONLY_UNPACK]).finally(() => clearInterval(watching));
      return binary;
    },
  };
}
