import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import { runTool } from "../../support/process/tools.ts";
import type { Table } from "../../support/tables.ts";
import { readToml } from "../../support/text/toml.ts";

export type BunTool = { path: string; temporaryFolder: string; env: NodeJS.ProcessEnv };

/** Bun accepts some files that the TOML standard does not, and a project that Bun runs must not fail here. */
async function parseWithBun(text: string, { path, temporaryFolder, env }: BunTool): Promise<Table | undefined> {
  writeFileSync(join(temporaryFolder, "loose.toml"), text);
  const script = "console.log(JSON.stringify(Bun.TOML.parse(await Bun.file('loose.toml').text())))";
  const { ok, stdout } = await runTool(path, ["-e", script], temporaryFolder, env);
  return ok ? JSON.parse(stdout) : undefined;
}

export function readBunfig(path: string, shownAs: string, bun: BunTool): Promise<Table> {
  return readToml(path, shownAs, (text) => parseWithBun(text, bun));
}

export function writeBunfig(path: string, config: Table): void {
  writeFileSync(path, stringify(config));
}
