import { parse, TomlError } from "smol-toml";
import { readText } from "../files.ts";
import { Problem } from "../problem.ts";
import type { Table } from "../tables.ts";
import { getFirstLine } from "./clip.ts";
import { getErrorMessage, inlineCode } from "./words.ts";

/** Reads a TOML file that a user wrote. `parseOtherwise` gets a second try at text that the standard refuses. */
export async function readToml(
  path: string,
  shownAs: string,
  parseOtherwise?: (text: string) => Promise<Table | undefined>,
): Promise<Table> {
  try {
    const text = readText(path);
    try {
      return parse(text);
    } catch (error) {
      const loose = await parseOtherwise?.(text);
      if (loose) return loose;
      throw error;
    }
  } catch (error) {
    const line = error instanceof TomlError ? `, line ${error.line}` : "";
    throw new Problem(`${inlineCode(shownAs)} cannot be read${line}: ${getFirstLine(getErrorMessage(error))}.`);
  }
}
