import { join } from "node:path";
import { isFile, readText } from "./files.ts";
import { Problem } from "./problem.ts";
import { type Table, tableOf } from "./tables.ts";
import { messageOf, quoted } from "./text/words.ts";

/** The fields of package.json that we read. Users wrote them, so nothing is assumed about their types. */
export type Manifest = {
  scripts?: unknown;
  packageManager?: unknown;
  engines?: { bun?: unknown };
  workspaces?: unknown;
  dependencies?: object;
  devDependencies?: object;
  optionalDependencies?: object;
};

export async function readManifestFile(path: string): Promise<Manifest> {
  try {
    const text = readText(path);
    try {
      return JSON.parse(text.trim() || "{}") ?? {};
    } catch {
      // Bun allows comments and trailing commas here.
      const { default: json5 } = await import("json5");
      return json5.parse(text) ?? {};
    }
  } catch (error) {
    throw new Problem(`${quoted(path)} cannot be read as JSON: ${messageOf(error)}.`);
  }
}

export async function readManifest(directory: string): Promise<Manifest | undefined> {
  const path = join(directory, "package.json");
  return isFile(path) ? readManifestFile(path) : undefined;
}

/** None where package.json cannot be read. */
export async function scriptsIn(directory: string): Promise<Table> {
  return tableOf((await readManifest(directory).catch(() => undefined))?.scripts);
}
