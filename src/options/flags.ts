import { closest, distance } from "fastest-levenshtein";
import { join as joinShellWords } from "shlex";
import { inlineCode } from "../support/format.ts";
import { INPUT_LIST, type Input, type InputName } from "./inputs.ts";
import type { RawInputs } from "./options.ts";

export type Flags = { raw: RawInputs; help: boolean; version: boolean; inputErrors: string[] };

const inputs = new Map<string, Input>(INPUT_LIST);

function isSwitch(input: Input | undefined): boolean {
  return /^(?:true|false|auto)$/.test(input?.default ?? "");
}

function unknownFlag(flag: string): string {
  const guess = closest(
    flag,
    [...inputs.keys()].map((name) => `--${name}`),
  );
  const advice =
    distance(flag, guess) <= flag.length / 5 ? `Did you mean \`${guess}\`?` : "Arguments for `bun test` go after `--`.";
  return `${inlineCode(flag)} is not an option. ${advice}`;
}

/** `[directory ...] [--input-name value ...] [-- bun test arguments]` as the inputs that the action would get. */
export function parseFlags(argv: string[]): Flags {
  const flags: Flags = { raw: {}, help: false, version: false, inputErrors: [] };
  const set = (name: string, value: string): void => {
    const { list, repeated } = inputs.get(name) ?? {};
    const earlier = list ? flags.raw[name as InputName] : undefined;
    flags.raw[name as InputName] = earlier ? (repeated?.(earlier, value) ?? `${earlier}\n${value}`) : value;
  };
  const words = [...argv];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, name = "", attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const next = words[0];
    if (word === "--") set("args", joinShellWords(words.splice(0)));
    else if (word === "--help" || word === "-h") flags.help = true;
    else if (word === "--version" || word === "-v") flags.version = true;
    // The shell has taken the comments out already, so a `#` that is left is part of the directory's name.
    else if (!word.startsWith("-")) set("working-directory", word.includes("#") ? `"${word}"` : word);
    else if (name.startsWith("no-") && isSwitch(inputs.get(name.slice(3)))) set(name.slice(3), "false");
    else if (!inputs.has(name)) {
      flags.inputErrors.push(unknownFlag(word.replace(/=.*/s, "")));
      // Its value is not a directory.
      if (!word.includes("=") && !next?.startsWith("-")) words.shift();
    } else if (attached !== undefined) set(name, attached);
    else if (isSwitch(inputs.get(name)) && (next === undefined || next.startsWith("--"))) set(name, "true");
    else if (next === undefined || (next.startsWith("--") && name !== "args"))
      flags.inputErrors.push(`\`${word}\` needs a value.`);
    else set(name, words.shift() ?? "");
  }
  return flags;
}

function describe([name, input]: [string, Input]): string {
  const text = `${input.description}${input.default ? ` Default: ${input.default}` : ""}`.replaceAll("`", "");
  const wrapped = text.replace(/(.{1,74})(?: |$)/g, "      $1\n");
  return `  --${name} ${isSwitch(input) ? "[value]" : "<value>"}${input.list ? " (repeatable)" : ""}\n${wrapped}`;
}

export function renderHelp(): string {
  const section = (actionOnly: boolean): string =>
    INPUT_LIST.filter(([, input]) => Boolean(input.actionOnly) === actionOnly)
      .map(describe)
      .join("");
  return `Usage: bun-test-action [directory] [--input-name value ...] [-- bun test arguments]

Installs Bun if need be, runs bun test, and gives the verdict of the GitHub Action.

Options:
${section(false)}  --help, --version

Accepted, but of use only in the GitHub Action:
${section(true)}`;
}
