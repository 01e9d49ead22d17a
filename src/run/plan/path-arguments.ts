// Handles the paths among the arguments of `bun test`. It expands them as a shell would, and warns about a path that
// selects no test file.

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

/** Describes a path or a glob that was passed to `bun test`, by the `args` input or by the command itself. */
export type PathArgument = { path: string; source: "args" | "command"; selectsTests: boolean };

/** Matches the arguments after `test`, or after a script's name such as `test:unit`, up to the end of that command. */
const TEST_ARGUMENTS = /(?<=\stest(?::\S+)?[ \t])(?:\\\n|[^;&|\n])*/g;

async function expandGlob(pattern: string, cwd: string): Promise<string[]> {
  const literal = pattern.replace(/\\(.)/gs, "$1");
  if (!/[*?[]/.test(pattern.replace(/\\./gs, ""))) return [literal];
  const { glob } = await import("tinyglobby");
  // tinyglobby treats more characters as special than a shell does, so those characters are escaped.
  const escaped = pattern.replace(/\\.|\[!|[()|+@!]/gs, (part) =>
    part.length > 1 ? part.replace("[!", "[^") : `\\${part}`,
  );
  const found = await glob(escaped.replace(/\/+$/, ""), {
    cwd,
    absolute: /^(?:\/|[a-z]:)/i.test(pattern),
    onlyFiles: false,
    onlyDirectories: pattern.endsWith("/"),
    expandDirectories: false,
    braceExpansion: false,
    ignore: pattern.includes("**") && !pattern.includes("node_modules") ? ["**/node_modules/**"] : [],
  });
  // Keep a leading `./`, because Bun treats `./a` as a path and `a` as a filter.
  const prefix = pattern.startsWith("./") ? "./" : "";
  const paths = found.map((path) => prefix + (pattern.endsWith("/") ? path : path.replace(/\/$/, "")));
  return paths.length > 0 ? paths.sort(compareText) : [literal];
}

/**
 * Returns the expansion of each argument. The values of flags are not expanded, because in `-t a*`, for example, the
 * pattern is meant for Bun.
 */
function expandArguments(argv: ShellArgument[], cwd: string): Promise<string[][]> {
  const positional = arePositional(getArgumentTexts(argv));
  const expanded = argv.map(async (argument, index) => {
    const pattern = positional[index] ? toGlobPattern(argument) : undefined;
    if (!pattern) return [argument.text];
    // brace-expansion removes the backslashes from escaped characters. They are doubled because the glob needs them.
    const patterns = pattern.includes("{")
      ? (await import("brace-expansion")).expand(pattern.replaceAll("\\", "\\\\"))
      : [pattern];
    return (await Promise.all(patterns.map((alternative) => expandGlob(alternative, cwd)))).flat();
  });
  return Promise.all(expanded);
}

export async function expandPaths(argv: ShellArgument[], cwd: string): Promise<string[]> {
  return (await expandArguments(argv, cwd)).flat();
}

/**
 * Holds test file paths with forward slashes. A path argument is compared with `absolute`, and a filter is compared
 * with `relative`.
 */
type TestFilePaths = { absolute: string[]; relative: string[] };

/**
 * Returns a function that says whether at least one of the given filters selects a test file. It searches the disk only
 * if none of `filesThatRan` matches.
 */
function createFilterCheck(cwd: string, filesThatRan: string[]): (filters: string[]) => boolean {
  const toForwardSlashes = (path: string): string => path.replaceAll("\\", "/");
  // A shell's glob can produce one filter for every test file, so both forms of each path are computed only once.
  const toTestFilePaths = (files: string[]): TestFilePaths => ({
    absolute: files.map(toForwardSlashes),
    relative: files.map((file) => toForwardSlashes(relative(cwd, file))),
  });
  const matchesAnyFile = (files: TestFilePaths, filter: string): boolean => {
    const text = toForwardSlashes(filter);
    if (!/^(?:\.\.?(?:\/|$)|\/|[a-z]:)/i.test(text)) return files.relative.some((file) => file.includes(text));
    const path = resolve(cwd, filter);
    const prefix = toForwardSlashes(path);
    return isFile(path) || files.absolute.some((file) => file.startsWith(prefix));
  };
  let pathsThatRan: TestFilePaths | undefined;
  let pathsOnDisk: TestFilePaths | undefined;
  return (filters) => {
    const selectsAny = (files: TestFilePaths): boolean => filters.some((filter) => matchesAnyFile(files, filter));
    pathsThatRan ??= toTestFilePaths(filesThatRan);
    if (selectsAny(pathsThatRan)) return true;
    // A shard runs only some of the files that a path selects.
    pathsOnDisk ??= toTestFilePaths(listFiles(cwd).filter(isTestFile));
    return selectsAny(pathsOnDisk);
  };
}

/** Lists the arguments that are written after `test` in the command and in the package scripts. */
async function listWrittenArguments({ options, root }: StepContext, cwd: string): Promise<string[]> {
  const manifests = await Promise.all(listAncestors(cwd, root).map(readScripts));
  const scripts = [options.command, ...manifests.flatMap(Object.values)].join("\n");
  return (scripts.match(TEST_ARGUMENTS) ?? []).flatMap((text) => text.split(/[\s"'()]+/));
}

/**
 * Checks whether each path in the `args` input and in `commandArguments` selects a test file. Bun silently ignores a
 * path that selects nothing, as long as another path selects something. Bun 1.5.0 still does this.
 */
export async function checkPathArguments(
  context: StepContext,
  cwd: string,
  commandArguments: string[],
  filesThatRan: string[],
): Promise<PathArgument[]> {
  const { args } = context.options;
  const selectsTestFile = createFilterCheck(cwd, filesThatRan);
  const check = (source: PathArgument["source"], argv: string[], filters: string[][]): PathArgument[] => {
    const positional = arePositional(argv);
    return argv.flatMap((path, index) =>
      positional[index] ? [{ path, source, selectsTests: selectsTestFile(filters[index] ?? [path]) }] : [],
    );
  };
  const fromCommand = check("command", commandArguments, []);
  // The shell has already expanded a glob such as `test/*`, which may also have matched files that are not tests. That
  // is not an error, so an existing path that selects nothing is reported only if a script or the command contains it.
  const mayBeFromGlob = fromCommand.filter(({ path, selectsTests }) => !selectsTests && existsSync(resolve(cwd, path)));
  const written = mayBeFromGlob.length > 0 ? await listWrittenArguments(context, cwd) : [];
  return [
    ...check("args", getArgumentTexts(args), await expandArguments(args, cwd)),
    ...fromCommand.filter((argument) => !mayBeFromGlob.includes(argument) || written.includes(argument.path)),
  ];
}

/**
 * Warns about dropped backslashes and about paths that select nothing. `paths` has the path arguments of every
 * `bun test` in the step. A path gets no warning if it selects a test file in at least one of them.
 */
export function warnAboutArguments(argv: ShellArgument[], paths: PathArgument[]): Note[] {
  const matchedPaths = new Set(paths.filter(({ selectsTests }) => selectsTests).map(({ path }) => path));
  const texts = [
    ...argv
      .filter(losesBackslash)
      .map(
        ({ text, written }) =>
          `\`args\` has ${inlineCode(written)}, which is read as ${inlineCode(text)}: as in a shell, a backslash outside quotes is dropped. Use \`/\` in a path, and single quotes around a pattern.`,
      ),
    ...paths
      .filter(({ path }) => !matchedPaths.has(path))
      .map(({ path, source }) => {
        const subject = source === "args" ? "`args`" : "A `bun test` that the command started";
        return `${subject} has ${inlineCode(path)}, which selects no test file.`;
      }),
  ];
  return texts.map(createWarning);
}
