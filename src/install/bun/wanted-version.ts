// Finds out which version of Bun the project asks for, from the inputs or from the project's files.

import { basename, join, resolve } from "node:path";
import type { Options } from "../../options/options.ts";
import { parseBunVersion } from "../../options/values.ts";
import { asTable, readPackageJsonFile, readToml } from "../../support/config-files.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { isFile, listAncestors, readText } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { truncate } from "../../support/text.ts";

/** `version` is `latest`, `canary`, a version or a range. `source` is the input or the file that asks for it. */
export type WantedVersion = { version: string; source: string };

const VERSION_FILES = [".bun-version", ".tool-versions", "package.json"];

/** mise can install Bun under any of these names. */
const MISE_TOOL = /^(?:(?:core|npm|asdf|vfox):)?bun$|^(?:aqua|github|ubi):oven-sh\/bun$/i;

/**
 * Reads `bun` under `[tools]` in a mise file. The value is a version, a table with a `version`, or a list of these. The
 * first entry of a list is the default.
 */
async function readMiseVersion(path: string): Promise<string | undefined> {
  const tools = Object.entries(asTable((await readToml(path, path)).tools));
  const [first] = [tools.find(([name]) => MISE_TOOL.test(name))?.[1]].flat();
  const version = asTable(first).version ?? first;
  return typeof version === "string" ? version.replace(/^prefix:/, "") : undefined;
}

async function readVersionText(path: string): Promise<string | undefined> {
  const name = basename(path).toLowerCase();
  if (name.endsWith(".toml")) return readMiseVersion(path);
  if (name.endsWith(".json")) {
    const { packageManager, engines } = await readPackageJsonFile(path);
    const pinned = typeof packageManager === "string" ? /^\s*bun@(.+)/i.exec(packageManager)?.[1] : undefined;
    return pinned ?? (engines?.bun ? String(engines.bun) : undefined);
  }
  const lines = readText(path)
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter(Boolean);
  if (!name.endsWith(".tool-versions")) return lines[0];
  return lines.map((line) => /^bun\s+(\S+)/i.exec(line)?.[1]).find(Boolean);
}

async function readWantedVersion(path: string): Promise<WantedVersion | undefined> {
  const text = (await readVersionText(path))?.trim();
  if (!text || text === "system") return undefined;
  try {
    return { version: await parseBunVersion(text), source: basename(path) };
  } catch (error) {
    throw new Problem(
      `The Bun version in ${inlineCode(path)} ${getErrorMessage(error)}, but it is ${inlineCode(truncate(text, 100))}.`,
    );
  }
}

/** Returns undefined if nothing names a version. Any supported Bun is then acceptable. */
export async function findWantedVersion(
  options: Options,
  workspace: string,
  directory: string,
  topDirectory: string,
): Promise<WantedVersion | undefined> {
  if (options["bun-version"]) return { version: options["bun-version"], source: "bun-version" };
  const file = options["bun-version-file"];
  if (file) {
    const wanted = await readWantedVersion(resolve(workspace, file));
    if (!wanted) throw new Problem(`\`bun-version-file\` is ${inlineCode(file)}, which names no Bun version.`);
    return wanted;
  }
  for (const folder of listAncestors(directory, topDirectory)) {
    for (const path of VERSION_FILES.map((name) => join(folder, name)).filter(isFile)) {
      const wanted = await readWantedVersion(path);
      if (wanted) return wanted;
    }
  }
  return undefined;
}
