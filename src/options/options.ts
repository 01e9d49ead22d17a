import { readdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { createProblem } from "../report/reasons.ts";
import type { Reason } from "../report/types.ts";
import { uniqueBy } from "../support/collections.ts";
import { getErrorMessage } from "../support/errors.ts";
import { isFile, matchPaths } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import { truncate } from "../support/text.ts";
import { INPUT_LIST, type INPUTS, type InputName } from "./inputs.ts";
import { getArgumentTexts } from "./shell-arguments.ts";
import { readTestArgs } from "./test-args.ts";
import { InvalidLinesError } from "./thresholds.ts";

type Value<Spec extends { parse(value: string): unknown }> = Spec extends { default: string } | { list: true }
  ? ReturnType<Spec["parse"]>
  : Awaited<ReturnType<Spec["parse"]>> | undefined;

export type Options = { [Name in InputName]: Value<(typeof INPUTS)[Name]> };
export type RawInputs = Partial<Record<InputName, string>>;
/** An input with a mistake holds its default, so that the mistakes can still be published. */
export type ParsedOptions = { options: Options; inputErrors: Reason[] };

function findConflicts({ args, command, merge }: Options): string[] {
  const { inputErrors } = readTestArgs(getArgumentTexts(args));
  return command && merge.length > 0
    ? [...inputErrors, "`command` cannot be used with `merge`, which runs nothing."]
    : inputErrors;
}

export async function parseOptions(raw: RawInputs): Promise<ParsedOptions> {
  const inputErrors: string[] = [];
  const values: Record<string, unknown> = {};
  for (const [name, input] of INPUT_LIST) {
    const value = raw[name]?.trim();
    if (input.default || input.list) values[name] = input.parse(input.default ?? "");
    try {
      if (value) values[name] = await input.parse(value);
    } catch (error) {
      const actualValue =
        error instanceof InvalidLinesError ? "" : `, but it is ${inlineCode(truncate(value ?? "", 200))}`;
      inputErrors.push(`\`${name}\` ${getErrorMessage(error)}${actualValue}.`);
    }
  }
  const options = values as Options;
  return { options, inputErrors: [...inputErrors, ...findConflicts(options)].map((text) => createProblem(text)) };
}

/** A directory to run `bun test` in. One that only a glob matched may have no tests. */
export type Package = { path: string; mayBeEmpty: boolean };

/** The inputs that can only be checked against the file system. */
export async function findPackages(
  options: Options,
  workspace: string,
): Promise<{ packages: Package[]; inputErrors: Reason[] }> {
  if (options.merge.length > 0) return { packages: [], inputErrors: [] };
  const matches = await matchPaths(workspace, options["working-directory"], true);
  const inputErrors = matches
    .filter(({ paths }) => paths.length === 0)
    .map(({ pattern }) => `\`working-directory\` has ${inlineCode(pattern)}, which matches no directory.`);
  if (matches.length === 0)
    inputErrors.push("`working-directory` only leaves directories out, and names none to run in.");
  const versionFile = options["bun-version-file"];
  if (versionFile && !isFile(resolve(workspace, versionFile))) {
    inputErrors.push(`\`bun-version-file\` is ${inlineCode(versionFile)}, which is not a file.`);
  }
  const literalPaths = new Set(matches.filter(({ literal }) => literal).flatMap(({ paths }) => paths));
  const packages = matches.flatMap(({ paths }) =>
    // Bun prints real paths, and git knows a path only in its true letter case.
    paths.map((path) => ({ path: realpathSync.native(path), mayBeEmpty: !literalPaths.has(path) })),
  );
  return {
    packages: uniqueBy(packages, ({ path }) => path),
    inputErrors: inputErrors.map((text) =>
      createProblem(
        text,
        readdirSync(workspace).length === 0
          ? "The workspace is empty: check out the repository first."
          : "Paths are relative to the workspace.",
      ),
    ),
  };
}
