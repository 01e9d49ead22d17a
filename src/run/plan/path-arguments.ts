// The paths among the arguments of `bun test`: expanding them as a shell would, and noticing one that selects nothing.

import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { getArgumentTexts, losesBackslash, type ShellArgument, toGlobPattern } from "../../options/shell-arguments.ts";
import { arePositional } from "../../options/test-args.ts";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { compareText } from "../../support/collections.ts";
import { readScripts } from "../../support/config-files.ts";
import { isFile, listAncestors, listFiles } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import type { StepContext } from "../context.ts";

/** A path or a glob that a `bun test` was given, by the `args` input or by the command itself. */
export type PathArgument = { path: string; givenBy: "args" | "command"; selectsTests: boolean };

/** Matches the arguments after `test`, or after a script's name such as `test:unit`, up to the end of that command. */
const TEST_ARGUMENTS = /(?<=\stest(?::\S+)?[ \t])(?:\\\n|[^;&|\n])*/g;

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
function expansionsOf(argv: ShellArgument[], cwd: string): Promise<string[][]> {
  const positional = arePositional(getArgumentTexts(argv));
  const expanded = argv.map(async (word, index) => {
    const pattern = positional[index] ? toGlobPattern(word) : undefined;
    if (!pattern) return [word.text];
    // The library takes the backslashes off what it knows to be escaped, and the glob needs them.
    const patterns = pattern.includes("{")
      ? (await import("brace-expansion")).expand(pattern.replaceAll("\\", "\\\\"))
      : [pattern];
    return (await Promise.all(patterns.map((one) => matchesOf(one, cwd)))).flat();
  });
  return Promise.all(expanded);
}

export async function expandPaths(argv: ShellArgument[], cwd: string): Promise<string[]> {
  return (await expansionsOf(argv, cwd)).flat();
}

/** The paths of test files, with `/`, as a path argument and as a filter are compared with them. */
type Spellings = { absolute: string[]; relative: string[] };

/** Gives a function that says whether any of some filters selects a test file. `ran` spares a look at the disk. */
function createFilterCheck(cwd: string, ran: string[]): (filters: string[]) => boolean {
  const slashed = (path: string): string => path.replaceAll("\\", "/");
  // A shell's glob can bring a filter for every test file, so each file's two spellings are worked out only once.
  const spell = (files: string[]): Spellings => ({
    absolute: files.map(slashed),
    relative: files.map((file) => slashed(relative(cwd, file))),
  });
  const isIn = (files: Spellings, filter: string): boolean => {
    const text = slashed(filter);
    if (!/^(?:\.\.?(?:\/|$)|\/|[a-z]:)/i.test(text)) return files.relative.some((file) => file.includes(text));
    const path = resolve(cwd, filter);
    const start = slashed(path);
    return isFile(path) || files.absolute.some((file) => file.startsWith(start));
  };
  let ofRun: Spellings | undefined;
  let onDisk: Spellings | undefined;
  return (filters) => {
    const selectsIn = (files: Spellings): boolean => filters.some((filter) => isIn(files, filter));
    ofRun ??= spell(ran);
    if (selectsIn(ofRun)) return true;
    // A shard runs only some of the files that a path selects.
    onDisk ??= spell(listFiles(cwd).filter(isTestFile));
    return selectsIn(onDisk);
  };
}

/** Lists the words that the command and the package scripts write after `test`. */
async function listWrittenArguments({ options, root }: StepContext, cwd: string): Promise<string[]> {
  const manifests = await Promise.all(listAncestors(cwd, root).map(readScripts));
  const scripts = [options.command, ...manifests.flatMap(Object.values)].join("\n");
  return (scripts.match(TEST_ARGUMENTS) ?? []).flatMap((text) => text.split(/[\s"'()]+/));
}

/** Checks the paths in `args`, and those among a call's `commandWords`. `ran` has the test files that the call ran. */
export async function checkPathArguments(
  context: StepContext,
  cwd: string,
  commandArguments: string[],
  ran: string[],
): Promise<PathArgument[]> {
  const { args } = context.options;
  const selects = createFilterCheck(cwd, ran);
  const check = (givenBy: PathArgument["givenBy"], argv: string[], filters: string[][]): PathArgument[] => {
    const positional = arePositional(argv);
    return argv.flatMap((path, index) =>
      positional[index] ? [{ path, givenBy, selectsTests: selects(filters[index] ?? [path]) }] : [],
    );
  };
  const ofCommand = check("command", commandArguments, []);
  // The shell has already expanded a glob such as `test/*`, and the helpers that it also matched are no mistake.
  const mayBeFromGlob = ofCommand.filter(({ path, selectsTests }) => !selectsTests && existsSync(resolve(cwd, path)));
  const written = mayBeFromGlob.length > 0 ? await listWrittenArguments(context, cwd) : [];
  return [
    ...check("args", getArgumentTexts(args), await expansionsOf(args, cwd)),
    ...ofCommand.filter((one) => !mayBeFromGlob.includes(one) || written.includes(one.path)),
  ];
}

/** `paths` has the path arguments of every call. A path is in order if it selects a test file in any of them. */
export function warnAboutArguments(argv: ShellArgument[], paths: PathArgument[]): Note[] {
  const useful = new Set(paths.filter(({ selectsTests }) => selectsTests).map(({ path }) => path));
  const texts = [
    ...argv
      .filter(losesBackslash)
      .map(
        ({ text, written }) =>
          `\`args\` has ${inlineCode(written)}, which is read as ${inlineCode(text)}: as in a shell, a backslash outside quotes is dropped. Use \`/\` in a path, and single quotes around a pattern.`,
      ),
    ...paths
      .filter(({ path }) => !useful.has(path))
      .map(({ path, givenBy }) => {
        const subject = givenBy === "args" ? "`args`" : "A `bun test` of the command";
        return `${subject} has ${inlineCode(path)}, which selects no test file.`;
      }),
  ];
  return texts.map(createWarning);
}
