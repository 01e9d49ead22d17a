// Parses the flags of the command line tool, and renders its `--help` text.

import { closest, distance } from "fastest-levenshtein";
import { join as joinShellArguments } from "shlex";
import { isDirectory } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import { INPUT_LIST, type Input, type InputName } from "./inputs.ts";
import type { RawInputs } from "./options.ts";

export type Flags = { raw: RawInputs; help: boolean; version: boolean; inputErrors: string[] };

const inputs = new Map<string, Input>(INPUT_LIST);

function isSwitch(input: Input | undefined): boolean {
  return /^(?:true|false|auto)$/.test(input?.default ?? "");
}

/** In `--html-report packages/api`, the second argument is the directory. A mistyped value is still reported as one. */
function isValueOfSwitch(name: string, next: string | undefined): boolean {
  if (next === undefined || next.startsWith("--")) return false;
  try {
    inputs.get(name)?.parse(next);
    return true;
  } catch {
    return !isDirectory(next);
  }
}

function describeUnknownFlag(flag: string): string {
  const suggestion = closest(
    flag,
    [...inputs.keys()].map((name) => `--${name}`),
  );
  const advice =
    distance(flag, suggestion) <= flag.length / 5
      ? `Did you mean \`${suggestion}\`?`
      : "Arguments for `bun test` go after `--`.";
  return `${inlineCode(flag)} is not an option. ${advice}`;
}

/**
 * Converts `[directory ...] [--input-name value ...] [-- bun test arguments]` to the inputs that the action would get.
 */
export function parseFlags(argv: string[]): Flags {
  const flags: Flags = { raw: {}, help: false, version: false, inputErrors: [] };
  const set = (name: string, value: string): void => {
    const { list, mergeRepeated } = inputs.get(name) ?? {};
    const earlier = list ? flags.raw[name as InputName] : undefined;
    flags.raw[name as InputName] = earlier ? (mergeRepeated?.(earlier, value) ?? `${earlier}\n${value}`) : value;
  };
  const args = [...argv];
  for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
    const [, name = "", attachedValue] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const next = args[0];
    if (arg === "--") set("args", joinShellArguments(args.splice(0)));
    else if (arg === "--help" || arg === "-h") flags.help = true;
    else if (arg === "--version" || arg === "-v") flags.version = true;
    // The shell has already removed comments, so a `#` is part of the directory's name. The quotes keep it that way.
    else if (!arg.startsWith("-")) set("working-directory", arg.includes("#") ? `"${arg}"` : arg);
    else if (name.startsWith("no-") && isSwitch(inputs.get(name.slice(3)))) set(name.slice(3), "false");
    else if (!inputs.has(name)) {
      flags.inputErrors.push(describeUnknownFlag(arg.replace(/=.*/s, "")));
      // Skip the value of the unknown flag, so that it is not read as a directory.
      if (!arg.includes("=") && !next?.startsWith("-")) args.shift();
    } else if (attachedValue !== undefined) set(name, attachedValue);
    else if (isSwitch(inputs.get(name)) && !isValueOfSwitch(name, next)) set(name, "true");
    else if (next === undefined || (next.startsWith("--") && name !== "args"))
      flags.inputErrors.push(`\`${arg}\` needs a value.`);
    else set(name, args.shift() ?? "");
  }
  return flags;
}

function renderInputHelp([name, input]: [string, Input]): string {
  const text = `${input.description}${input.default ? ` Default: ${input.default}` : ""}`.replaceAll("`", "");
  const wrapped = text.replace(/(.{1,74})(?: |$)/g, "      $1\n");
  return `  --${name} ${isSwitch(input) ? "[value]" : "<value>"}${input.list ? " (repeatable)" : ""}\n${wrapped}`;
}

export function renderHelp(): string {
  const renderSection = (actionOnly: boolean): string =>
    INPUT_LIST.filter(([, input]) => Boolean(input.actionOnly) === actionOnly)
      .map(renderInputHelp)
      .join("");
  return `Usage: bun-test-action [directory] [--input-name value ...] [-- bun test arguments]

Installs Bun if necessary, runs bun test, and gives the same verdict as the GitHub Action.

Options:
${renderSection(false)}  --help, --version

These options are accepted, but are useful only in the GitHub Action:
${renderSection(true)}`;
}
