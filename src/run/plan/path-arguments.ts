// The paths among `args`: expanding them as a shell would, and noticing one that selects nothing.

import { relative, resolve } from "node:path";
import { losesBackslash, patternOf, textsOf, type Word } from "../../options/shell-words.ts";
import { arePositional } from "../../options/test-args.ts";
import { warning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { compareText } from "../../support/collections.ts";
import { filesUnder, isFile } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { quoted } from "../../support/text/words.ts";

async function matchesOf(pattern: string, cwd: string): Promise<string[]> {
  const literal = pattern.replace(/\\(.)/gs, "$1");
  if (!/[*?[]/.test(pattern.replace(/\\./gs, ""))) return [literal];
  const { glob } = await import("tinyglobby");
  // The library gives meaning to more characters than a shell does.
  const plain = pattern.replace(/\\.|\[!|[()|+@!]/gs, (part) =>
    part.length > 1 ? part.replace("[!", "[^") : `\\${part}`,
  );
  const found = await glob(plain.replace(/\/+$/, ""), {
    cwd,
    absolute: /^(?:\/|[a-z]:)/i.test(pattern),
    onlyFiles: false,
    onlyDirectories: pattern.endsWith("/"),
    expandDirectories: false,
    braceExpansion: false,
    ignore: pattern.includes("**") && !pattern.includes("node_modules") ? ["**/node_modules/**"] : [],
  });
  // To Bun, `./a` is a path and `a` a filter.
  const start = pattern.startsWith("./") ? "./" : "";
  const spelt = found.map((path) => start + (pattern.endsWith("/") ? path : path.replace(/\/$/, "")));
  return spelt.length > 0 ? spelt.sort(compareText) : [literal];
}

/** What each word becomes. The values of flags are left alone: `-t a*` is a pattern for Bun. */
function expansionsOf(words: Word[], cwd: string): Promise<string[][]> {
  const positional = arePositional(textsOf(words));
  const expanded = words.map(async (word, index) => {
    const pattern = positional[index] ? patternOf(word) : undefined;
    if (!pattern) return [word.text];
    // The library takes the backslashes off what it knows to be escaped, and the glob needs them.
    const patterns = pattern.includes("{")
      ? (await import("brace-expansion")).expand(pattern.replaceAll("\\", "\\\\"))
      : [pattern];
    return (await Promise.all(patterns.map((one) => matchesOf(one, cwd)))).flat();
  });
  return Promise.all(expanded);
}

export async function expandPaths(words: Word[], cwd: string): Promise<string[]> {
  return (await expansionsOf(words, cwd)).flat();
}

/** The paths and globs among `words` that select no test file. `ran` spares a look at the disk; a shard runs only some. */
export async function idlePaths(words: Word[], cwd: string, ran: string[]): Promise<string[]> {
  const positional = arePositional(textsOf(words));
  const expansions = await expansionsOf(words, cwd);
  const slashed = (path: string): string => path.replaceAll("\\", "/");
  const isIn = (files: string[], filter: string): boolean => {
    if (!/^(?:\.\.?(?:\/|$)|\/|[a-z]:)/i.test(slashed(filter)))
      return files.some((file) => slashed(relative(cwd, file)).includes(slashed(filter)));
    const path = resolve(cwd, filter);
    return isFile(path) || files.some((file) => slashed(file).startsWith(slashed(path)));
  };
  let onDisk: string[] | undefined;
  const testFiles = (): string[] => {
    onDisk ??= filesUnder(cwd).filter(isTestFile);
    return onDisk;
  };
  const selects = (filters: string[] = []): boolean =>
    filters.some((filter) => isIn(ran, filter)) || filters.some((filter) => isIn(testFiles(), filter));
  return textsOf(words).filter((_text, index) => positional[index] && !selects(expansions[index]));
}

/** `idle` has the idle paths of each package. One that selects a file in any of them is in order. */
export function warningsOnArguments(words: Word[], idle: string[][]): Note[] {
  const [first = [], ...others] = idle;
  const texts = [
    ...words
      .filter(losesBackslash)
      .map(
        ({ text, written }) =>
          `\`args\` has ${quoted(written)}, which is read as ${quoted(text)}: as in a shell, a backslash outside quotes is dropped. Use \`/\` in a path, and single quotes around a pattern.`,
      ),
    ...first
      .filter((path) => others.every((paths) => paths.includes(path)))
      .map((path) => `\`args\` has ${quoted(path)}, which selects no test file.`),
  ];
  return texts.map(warning);
}
