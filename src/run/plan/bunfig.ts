import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify, TomlError } from "smol-toml";
import { readText } from "../../support/files.ts";
import { Problem } from "../../support/problem.ts";
import { runTool } from "../../support/process/tools.ts";
import type { Table } from "../../support/tables.ts";
import { firstLine } from "../../support/text/clip.ts";
import { messageOf, quoted } from "../../support/text/words.ts";

export type BunTool = { path: string; scratch: string; env: NodeJS.ProcessEnv };

/** Bun accepts some files that the TOML standard does not, and a project that Bun runs must not fail here. */
async function parseWithBun(text: string, { path, scratch, env }: BunTool): Promise<Table | undefined> {
  writeFileSync(join(scratch, "loose.toml"), text);
  const script = "console.log(JSON.stringify(Bun.TOML.parse(await Bun.file('loose.toml').text())))";
  const { ok, stdout } = await runTool(path, ["-e", script], scratch, env);
  return ok ? JSON.parse(stdout) : undefined;
}

export async function readBunfig(path: string, shownAs: string, bun: BunTool): Promise<Table> {
  try {
    const text = readText(path);
    try {
      return parse(text);
    } catch (error) {
      const loose = await parseWithBun(text, bun);
      if (loose) return loose;
      throw error;
    }
  } catch (error) {
    const line = error instanceof TomlError ? `, line ${error.line}` : "";
    throw new Problem(`${quoted(shownAs)} cannot be read${line}: ${firstLine(messageOf(error))}.`);
  }
}

export function writeBunfig(path: string, config: Table): void {
  writeFileSync(path, stringify(config));
}
