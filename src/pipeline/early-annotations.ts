// A job can be killed without warning, and one in a container always is. So a long silence makes the step tell what it knows.
import type { Options } from "../options/options.ts";
import { redactDraft } from "../report/redact.ts";
import type { Changes, Run } from "../report/types.ts";
import type { PartialResults } from "../run/context.ts";
import { inlineCode } from "../support/format.ts";
import { createDraft } from "./draft-report.ts";
import type { PipelineHost } from "./host.ts";

function aboutEnding({ "stall-timeout": seconds }: Options, host: PipelineHost, canBeEnded: boolean): string {
  if (!canBeEnded) return "`stall-timeout` does not reach a `bun test` that is known only from the command's output.";
  return seconds
    ? `\`stall-timeout\` will end the run once that is ${seconds} s.`
    : `With ${inlineCode(host.formatInput("stall-timeout", "300"))}, a run ends after five such minutes, and says where it was stuck.`;
}

/** A copy, since it is to be redacted. */
function withFailuresOnly(run: Run): Run {
  const files = run.files.filter(({ tests }) => tests.some(({ failure }) => failure));
  return structuredClone({ ...run, files, coverage: null });
}

/** `told` settles when nothing more is on its way out. */
export function createPartialResults(
  options: Options,
  host: PipelineHost,
  changes: () => Promise<Changes | null>,
): PartialResults & { waitForAnnotations(): Promise<unknown> } {
  const entries = new Map<object, () => Run[] | Promise<Run[]>>();
  let telling: Promise<unknown> = Promise.resolve();

  async function annotate(): Promise<void> {
    const runs = (await Promise.all([...entries.values()].map((soFar) => soFar()))).flat().map(withFailuresOnly);
    const soFar = { ...createDraft(options, host), runs, changes: await changes() };
    redactDraft(soFar, host.secrets.redact);
    await host.annotateEarly?.(soFar);
  }

  return {
    register: (key, runsSoFar) => void entries.set(key, runsSoFar),
    onQuiet(running, canBeEnded) {
      if (running) {
        host.log.endGroup();
        host.log.say(`No test has finished for a minute. ${running} ${aboutEnding(options, host, canBeEnded)}`);
      }
      // Where the report is sure to come, its first annotation is the hang.
      const willEnd = canBeEnded && options["stall-timeout"];
      // Whatever fails here is left to the report.
      if (options.annotations && host.annotateEarly && !willEnd) telling = telling.then(annotate).catch(() => {});
    },
    waitForAnnotations: () => telling,
  };
}
