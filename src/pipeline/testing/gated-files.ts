// Where a gate is held to other files than its author will think. Only the checkout shows that.

import { asUncovered, findSources } from "../../coverage/bun/unloaded.ts";
import { stillToRead } from "../../coverage/measure.ts";
import { NEGATION } from "../../coverage/scope/globs.ts";
import { answersOf } from "../../coverage/scope/scope.ts";
import { globsFor, thresholdGlobs } from "../../coverage/scope/threshold-globs.ts";
import { gateSettings } from "../../judge/gating.ts";
import { info, textsAmong } from "../../report/reasons.ts";
import type { Coverage, Note, Run, Scope } from "../../report/types.ts";
import { unlistedAmong } from "../../results/explain/unlisted-files.ts";
import type { StepContext } from "../../run/context.ts";
import { compareText } from "../../support/collections.ts";
import { listOf, plural, quoted } from "../../support/text/words.ts";

type Gated = { runs: Run[]; scope: Scope; coverage: Coverage };

const MOST_NAMED = 3;

function named(paths: string[]): string {
  return listOf(paths.toSorted(compareText).map(quoted), MOST_NAMED);
}

/** A gate on a folder looks as if it covered the files there that no test loads. */
async function unloadedText(
  { options, root, host }: StepContext,
  { runs, scope, coverage }: Gated,
): Promise<string | false> {
  if (coverage.include.length > 0) return false;
  const counted = coverage.files.map(({ path }) => path);
  const patterns = thresholdGlobs(gateSettings(options)).filter((glob) => !NEGATION.test(glob));
  const globs = await Promise.all(patterns.map((pattern) => globsFor(pattern, counted, scope)));
  const paths = stillToRead(await findSources(root, globs.flat()), coverage.files, runs, await answersOf(scope));
  // The source of a build that the tests load has a note of its own.
  const sources = coverage.builds?.flatMap((build) => build.sources) ?? [];
  const passedOver = new Set([...(await unlistedAmong(paths, root, host.env)), ...sources]);
  const examples: string[] = [];
  // Only parsing shows that a file holds more than types, and there can be thousands.
  for (const path of paths.toSorted(compareText))
    if (examples.length < MOST_NAMED && !passedOver.has(path) && (await asUncovered(root, [path])).length > 0)
      examples.push(path);
  return (
    examples.length > 0 &&
    `The gates by path leave out matching files that no test loads, such as ${named(examples)}. \`coverage-include\` would count them.`
  );
}

/** Tests that import a workspace package load its build, which then counts like source. */
async function builtText({ root, host }: StepContext, { coverage }: Gated): Promise<string | false> {
  const counted = coverage.files.map(({ path }) => path);
  const built = [...(await unlistedAmong(counted, root, host.env))];
  return (
    built.length > 0 &&
    `Coverage includes ${plural(built.length, "file")} that git ignores or a submodule holds: ${named(built)}. \`coverage-exclude\` takes a build out.`
  );
}

/** Remarks only, so a failure to look is none of the step's. */
export async function gatedFileNotes(context: StepContext, gated: Gated): Promise<Note[]> {
  const texts = [unloadedText(context, gated), builtText(context, gated)].map((text) => text.catch(() => false));
  return textsAmong(await Promise.all(texts)).map(info);
}
