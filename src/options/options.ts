import { createProblem } from "../report/reasons.ts";
import type { Reason } from "../report/types.ts";
import { truncate } from "../support/text/clip.ts";
import { getErrorMessage, inlineCode } from "../support/text/words.ts";
import { INPUT_LIST, type INPUTS, type InputName } from "./inputs.ts";
import { getArgumentTexts } from "./shell-words.ts";
import { readTestArgs } from "./test-args.ts";
import { InvalidLinesError } from "./thresholds.ts";

type Value<Spec extends { parse(value: string): unknown }> = Spec extends { default: string } | { list: true }
  ? ReturnType<Spec["parse"]>
  : Awaited<ReturnType<Spec["parse"]>> | undefined;

export type Options = { [Name in InputName]: Value<(typeof INPUTS)[Name]> };
export type RawInputs = Partial<Record<InputName, string>>;
/** An input with a mistake holds its default, so that the mistakes can still be published. */
export type ParsedOptions = { options: Options; inputErrors: Reason[] };

function contradictions({ args, command, merge }: Options): string[] {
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
      const found = error instanceof InvalidLinesError ? "" : `, but it is ${inlineCode(truncate(value ?? "", 200))}`;
      inputErrors.push(`\`${name}\` ${getErrorMessage(error)}${found}.`);
    }
  }
  const options = values as Options;
  return { options, inputErrors: [...inputErrors, ...contradictions(options)].map((text) => createProblem(text)) };
}
