import { join } from "node:path";
import { isFile, readText } from "./files.ts";
import { Problem } from "./problem.ts";
import { asTable, type Table } from "./tables.ts";
import { getErrorMessage, inlineCode } from "./text/words.ts";

/** The fields of package.json that we read. Users wrote them, so nothing is assumed about their types. */
export type PackageJson = {
  scripts?: unknown;
  packageManager?: unknown;
  engines?: { bun?: unknown };
  workspaces?: unknown;
  dependencies?: object;
  devDependencies?: object;
  optionalDependencies?: object;
};

export async function readPackageJsonFile(path: string): Promise<PackageJson> {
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
    throw new Problem(`${inlineCode(path)} cannot be read as JSON: ${getErrorMessage(error)}.`);
  }
}

export async function readPackageJson(directory: string): Promise<PackageJson | undefined> {
  const path = join(directory, "package.json");
  return isFile(path) ? readPackageJsonFile(path) : undefined;
}

/** None where package.json cannot be read. */
export async function readScripts(directory: string): Promise<Table> {
  return asTable((await readPackageJson(directory).catch(() => undefined))?.scripts);
}
