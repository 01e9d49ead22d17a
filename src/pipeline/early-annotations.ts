// Reports what is known so far when no test has finished for a minute. A job can be killed without warning, and a job
// in a container never gets a warning. The final report would then never be written.

import type { Options } from "../options/options.ts";
import { redactDraft } from "../report/redact.ts";
import type { Changes, Run } from "../report/types.ts";
import type { PartialResults } from "../run/context.ts";
import { inlineCode } from "../support/format.ts";
import { createDraft } from "./draft-report.ts";
import type { PipelineHost } from "./host.ts";

function describeStallTimeout({ "stall-timeout": seconds }: Options, host: PipelineHost, canBeEnded: boolean): string {
  if (!canBeEnded)
    return "`stall-timeout` cannot stop this `bun test`, because the action sees it only in the command's output.";
  return seconds
    ? `\`stall-timeout\` will stop the run when no test has finished for ${seconds} s.`
    : `With ${inlineCode(host.formatInput("stall-timeout", "300"))}, the action stops a run when no test has finished for five minutes, and says where it was stuck.`;
}

/** Returns a deep copy, because removing secrets changes a run in place. */
function copyWithFailedFilesOnly(run: Run): Run {
  const files = run.files.filter(({ tests }) => tests.some(({ failure }) => failure));
  return structuredClone({ ...run, files, coverage: null });
}

/** `waitForAnnotations` resolves when all the annotations that were started have been written. */
export function createPartialResults(
  options: Options,
  host: PipelineHost,
  getChanges: () => Promise<Changes | null>,
): PartialResults & { waitForAnnotations(): Promise<unknown> } {
  const runReaders = new Map<object, () => Run[] | Promise<Run[]>>();
  let pendingAnnotations: Promise<unknown> = Promise.resolve();

  async function annotate(): Promise<void> {
    const runs = (await Promise.all([...runReaders.values()].map((getRuns) => getRuns())))
      .flat()
      .map(copyWithFailedFilesOnly);
    const draft = { ...createDraft(options, host), runs, changes: await getChanges() };
    redactDraft(draft, host.secrets.redact);
    await host.annotateEarly?.(draft);
  }

  return {
    register: (key, getRuns) => void runReaders.set(key, getRuns),
    onQuiet(running, canBeEnded) {
      if (running) {
        host.log.endGroup();
        host.log.say(
          `No test has finished for a minute. ${running} ${describeStallTimeout(options, host, canBeEnded)}`,
        );
      }
      // If `stall-timeout` will stop the run, the final report is sure to be written. Early annotations are then left
      // out, so that the hang is the first annotation.
      const willBeStopped = canBeEnded && options["stall-timeout"];
      // Errors are ignored here, because the final report annotates whatever is still missing.
      if (options.annotations && host.annotateEarly && !willBeStopped)
        pendingAnnotations = pendingAnnotations.then(annotate).catch(() => {});
    },
    waitForAnnotations: () => pendingAnnotations,
  };
}
