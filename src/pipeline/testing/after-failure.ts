import { createInfo, createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { findLeakSuspect } from "../../results/explain/leak-signs.ts";
import type { StepContext } from "../../run/context.ts";
import { hasQuirk } from "../../run/plan/quirks.ts";
import type { RecordedRun } from "../../run/record-run.ts";
import { unique } from "../../support/collections.ts";
import { createSources } from "../../support/source/sources.ts";
import { getErrorMessage, inlineCode } from "../../support/text/words.ts";
import type { PipelineHost } from "../host.ts";

const MOST_CHECKED_FILES = 10;

async function leakHint({ root, bun }: StepContext, host: PipelineHost, failed: RecordedRun[]): Promise<Note[]> {
  const sources = createSources(root);
  const sharing = failed.filter(
    ({ runPlan: { args } }) =>
      args.rest.includes("--no-isolate") || !(args.parallel || args.rest.includes("--isolate")),
  );
  const victims = sharing.flatMap(({ run, order }) =>
    unique([
      ...run.files.filter(({ tests }) => tests.some(({ failure }) => failure)).map(({ path }) => path),
      // A mock that leaves out an export keeps later files from loading.
      ...run.errors.filter(({ message }) => /export/i.test(message)).map(({ file }) => file),
    ]).map((path) => ({ path, order })),
  );
  for (const { path, order } of victims.slice(0, MOST_CHECKED_FILES)) {
    const suspect = await findLeakSuspect(path, order, sources, hasQuirk(bun.version, "mocksLeak"));
    if (!suspect) continue;
    const text = `${inlineCode(suspect)} ran earlier, and mocks or sets something that ${inlineCode(path)} uses: ${inlineCode(host.formatInput("diagnose", "true"))} would show whether that leaked.`;
    return [createInfo(text)];
  }
  return [];
}

/** The diagnosis, or a word on where it would help. Neither can change the verdict, even by failing. */
export async function diagnoseFailures(
  context: StepContext,
  host: PipelineHost,
  recorded: RecordedRun[],
): Promise<Note[]> {
  const failed = recorded.filter(({ run }) => run.counts.failed + run.counts.errors > 0);
  const seconds = context.options.diagnose;
  if (failed.length === 0) return [];
  try {
    if (!seconds) return await leakHint(context, host, failed);
    await (await import("../../run/diagnose/diagnose.ts")).diagnose(context, failed, seconds);
    return [];
  } catch (error) {
    return [createWarning(`The diagnosis stopped: ${getErrorMessage(error)}.`)];
  }
}
