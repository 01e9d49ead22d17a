// Where a gate is held to other files than its author will think. Only the checkout shows that.

import { findSources, measureAsUncovered } from "../../coverage/bun/unloaded.ts";
import { listUnmeasuredPaths } from "../../coverage/measure.ts";
import { NEGATION } from "../../coverage/scope/globs.ts";
import { createScopeMatcher } from "../../coverage/scope/scope.ts";
import { listThresholdGlobs, resolveThresholdGlob } from "../../coverage/scope/threshold-globs.ts";
import { readGateSettings } from "../../judge/gating.ts";
import { createInfo, keepStrings } from "../../report/reasons.ts";
import type { Coverage, Note, Run, Scope } from "../../report/types.ts";
import { findUnlistedFiles } from "../../results/explain/unlisted-files.ts";
import type { StepContext } from "../../run/context.ts";
import { compareText } from "../../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../../support/text/words.ts";

type Gated = { runs: Run[]; scope: Scope; coverage: Coverage };

const MOST_NAMED = 3;

function named(paths: string[]): string {
  return formatList(paths.toSorted(compareText).map(inlineCode), MOST_NAMED);
}

/** A gate on a folder looks as if it covered the files there that no test loads. */
async function unloadedText(
  { options, root, host }: StepContext,
  { runs, scope, coverage }: Gated,
): Promise<string | false> {
  if (coverage.include.length > 0) return false;
  const instrumented = coverage.files.map(({ path }) => path);
  const patterns = listThresholdGlobs(readGateSettings(options)).filter((glob) => !NEGATION.test(glob));
  const globs = await Promise.all(patterns.map((pattern) => resolveThresholdGlob(pattern, instrumented, scope)));
  const paths = listUnmeasuredPaths(
    await findSources(root, globs.flat()),
    coverage.files,
    runs,
    await createScopeMatcher(scope),
  );
  // The source of a build that the tests load has a note of its own.
  const sources = coverage.builds?.flatMap((build) => build.sources) ?? [];
  const passedOver = new Set([...(await findUnlistedFiles(paths, root, host.env)), ...sources]);
  const examples: string[] = [];
  // Only parsing shows that a file holds more than types, and there can be thousands.
  for (const path of paths.toSorted(compareText))
    if (examples.length < MOST_NAMED && !passedOver.has(path) && (await measureAsUncovered(root, [path])).length > 0)
      examples.push(path);
  return (
    examples.length > 0 &&
    `The gates by path leave out matching files that no test loads, such as ${named(examples)}. \`coverage-include\` would count them.`
  );
}

/** Tests that import a workspace package load its build, which then counts like source. */
async function builtText({ root, host }: StepContext, { coverage }: Gated): Promise<string | false> {
  const instrumented = coverage.files.map(({ path }) => path);
  const built = [...(await findUnlistedFiles(instrumented, root, host.env))];
  return (
    built.length > 0 &&
    `Coverage includes ${pluralize(built.length, "file")} that git ignores or a submodule holds: ${named(built)}. \`coverage-exclude\` takes a build out.`
  );
}

/** Remarks only, so a failure to look is none of the step's. */
export async function findGateScopeNotes(context: StepContext, gated: Gated): Promise<Note[]> {
  const texts = [unloadedText(context, gated), builtText(context, gated)].map((text) => text.catch(() => false));
  return keepStrings(await Promise.all(texts)).map(createInfo);
}
