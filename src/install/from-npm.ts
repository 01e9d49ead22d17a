import { copyFileSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { maxSatisfying } from "semver";
import { extract } from "tar/extract";
import { isFile } from "../support/files.ts";
import { runTool } from "../support/tools.ts";
import { BUN } from "./binary.ts";

export type Npm = {
  resolve(build: string, wanted: string): Promise<string>;
  download(build: string, version: string): Promise<string>;
};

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
    const { ok, stdout, stderr } = await runTool("npm", [...args, ...patience, "--loglevel=error"], scratch, env);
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
    async download(build: string, version: string): Promise<string> {
      const folder = mkdtempSync(join(scratch, "npm-"));
      await npm(["pack", `@oven/bun-${build}@${version}`, "--ignore-scripts", "--pack-destination", folder]);
      const file = join(folder, readdirSync(folder)[0] ?? "no tarball");
      await extract({ file, cwd: folder, strip: 2, strict: true, preserveOwner: false }, [`package/bin/${BUN}`]);
      return join(folder, BUN);
    },
  };
}
