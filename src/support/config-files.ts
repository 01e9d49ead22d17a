// Reads the project's package.json and TOML files.

import { join } from "node:path";
import { parse, TomlError } from "smol-toml";
import { getErrorMessage, Problem } from "./errors.ts";
import { isFile, readText } from "./files.ts";
import { inlineCode } from "./format.ts";
import { getFirstLine } from "./text.ts";

/** This is an object from a file that a user wrote, so its values can have any type. */
export type Table = Record<string, unknown>;

export function asTable(value: unknown): Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Table) : {};
}

/** The action reads these fields of package.json. Users write them, so nothing is assumed about their types. */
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

/** Returns an empty object if package.json is missing or cannot be read. */
export async function readScripts(directory: string): Promise<Table> {
  return asTable((await readPackageJson(directory).catch(() => undefined))?.scripts);
}

/**
 * Reads a TOML file that a user wrote. If the text is not standard TOML, `parseLeniently` gets a chance to parse it.
 */
export async function readToml(
  path: string,
  displayName: string,
  parseLeniently?: (text: string) => Promise<Table | undefined>,
): Promise<Table> {
  try {
    const text = readText(path);
    try {
      return parse(text);
    } catch (error) {
      const table = await parseLeniently?.(text);
      if (table) return table;
      throw error;
    }
  } catch (error) {
    const line = error instanceof TomlError ? `, line ${error.line}` : "";
    throw new Problem(`${inlineCode(displayName)} cannot be read${line}: ${getFirstLine(getErrorMessage(error))}.`);
  }
}
