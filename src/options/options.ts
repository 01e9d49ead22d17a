// Parses and validates the inputs. Input errors are collected, so that the user sees all of them at once.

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
/** An invalid input gets its default value, so that the action can still publish the input errors. */
export type ParsedOptions = { options: Options; inputErrors: Reason[] };

function findConflicts({ args, command, merge }: Options): string[] {
  const { inputErrors } = readTestArgs(getArgumentTexts(args));
  return command && merge.length > 0
    ? [...inputErrors, "`command` cannot be used with `merge`, because a merge runs no tests."]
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

/** A package is a directory to run `bun test` in. It is allowed to have no tests if only a glob matched it. */
export type Package = { path: string; mayBeEmpty: boolean };

/** Finds the packages, and validates the inputs that can only be checked against the file system. */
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
    inputErrors.push(
      "`working-directory` only excludes directories. It must also name a directory to run the tests in.",
    );
  const versionFile = options["bun-version-file"];
  if (versionFile && !isFile(resolve(workspace, versionFile))) {
    inputErrors.push(`\`bun-version-file\` is ${inlineCode(versionFile)}, which is not a file.`);
  }
  const literalPaths = new Set(matches.filter(({ literal }) => literal).flatMap(({ paths }) => paths));
  const packages = matches.flatMap(({ paths }) =>
    // The real path is needed because Bun prints real paths, and git recognises a path only in its exact letter case.
    paths.map((path) => ({ path: realpathSync.native(path), mayBeEmpty: !literalPaths.has(path) })),
  );
  return {
    packages: uniqueBy(packages, ({ path }) => path),
    inputErrors: inputErrors.map((text) =>
      createProblem(
        text,
        readdirSync(workspace).length === 0
          ? "The workspace is empty: check out the repository first."
          : "Paths are relative to the job's workspace, or to the current directory in a terminal.",
      ),
    ),
  };
}
