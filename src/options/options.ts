import { problem } from "../report/reasons.ts";
import type { GateSettings, Reason } from "../report/types.ts";
import { cut } from "../support/text/clip.ts";
import { messageOf, quoted } from "../support/text/words.ts";
import { INPUT_LIST, type INPUTS, type InputName } from "./inputs.ts";
import { textsOf } from "./shell-words.ts";
import { readTestArgs } from "./test-args.ts";

type Value<Spec extends { parse(value: string): unknown }> = Spec extends { default: string } | { list: true }
  ? ReturnType<Spec["parse"]>
  : Awaited<ReturnType<Spec["parse"]>> | undefined;

export type Options = { [Name in InputName]: Value<(typeof INPUTS)[Name]> };
export type RawInputs = Partial<Record<InputName, string>>;
/** An input with a mistake holds its default, so that the mistakes can still be published. */
export type ParsedOptions = { options: Options; mistakes: Reason[] };

const EXACT_GATES = ["branch-threshold", "statement-threshold"] as const;
const COVERAGE_GATES = [
  ...EXACT_GATES,
  "coverage-threshold",
  "function-threshold",
  "file-threshold",
  "patch-threshold",
  "max-coverage-drop",
] as const;

function contradictions(options: Options): string[] {
  const args = readTestArgs(textsOf(options.args));
  const found = [...args.mistakes];
  for (const gate of COVERAGE_GATES) {
    if (options[gate] !== undefined && !options.coverage)
      found.push(`\`${gate}\` needs coverage, but \`coverage\` is false.`);
  }
  for (const gate of EXACT_GATES) {
    if (options[gate] !== undefined && options["coverage-engine"] === "bun")
      found.push(
        `\`${gate}\` needs the exact engine, but \`coverage-engine\` is \`bun\`, which counts only lines and functions.`,
      );
  }
  if (options.command && options.merge.length > 0)
    found.push("`command` cannot be used with `merge`, which runs nothing.");
  if (
    options["max-coverage-drop"] !== undefined &&
    !options.baseline &&
    !options.history &&
    !args.shard &&
    !options.command?.includes("--shard")
  ) {
    found.push("`max-coverage-drop` needs `history` or a `baseline` to compare with.");
  }
  return found;
}

export async function parseOptions(raw: RawInputs): Promise<ParsedOptions> {
  const mistakes: string[] = [];
  const values: Record<string, unknown> = {};
  for (const [name, input] of INPUT_LIST) {
    const value = raw[name]?.trim();
    if (input.default || input.list) values[name] = input.parse(input.default ?? "");
    try {
      if (value) values[name] = await input.parse(value);
    } catch (error) {
      mistakes.push(`\`${name}\` ${messageOf(error)}, but it is ${quoted(cut(value ?? "", 200))}.`);
    }
  }
  const options = values as Options;
  return { options, mistakes: [...mistakes, ...contradictions(options)].map((text) => problem(text)) };
}

export function usesExactEngine(options: Options): boolean {
  return (
    options.coverage &&
    (options["coverage-engine"] === "exact" || EXACT_GATES.some((gate) => options[gate] !== undefined))
  );
}

export function gateSettings(options: Options): GateSettings {
  return {
    lines: options["coverage-threshold"],
    functions: options["function-threshold"],
    branches: options["branch-threshold"],
    statements: options["statement-threshold"],
    file: options["file-threshold"],
    patch: options["patch-threshold"],
    drop: options["max-coverage-drop"],
    flaky: options["fail-on-flaky"],
  };
}
