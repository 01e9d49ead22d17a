// This is the entry point of the GitHub Action.

import { readEvent } from "../hosts/github/event.ts";
import { createRunnerHost, loadPublisher, readInputs } from "../hosts/github/host.ts";
import { type Options, parseOptions } from "../options/options.ts";
import type { PipelineHost } from "../pipeline/host.ts";
import { runPipeline } from "../pipeline/pipeline.ts";
import { inlineCode } from "../support/format.ts";
import { runMain } from "../support/run-main.ts";

/** A workflow run with one of these conclusions has failed, whether or not it left a report. */
const FAILED_CONCLUSIONS = ["failure", "timed_out", "startup_failure"];

/**
 * Returns the conclusion of the triggering run (for a `workflow_run` event) if that run did not fail and left no
 * report. Its pull request then needs no comment and no check run. The check is made only if this step merges reports
 * and publishes a comment or a check run. In every other case this returns undefined.
 */
async function getConclusionWithoutReport(
  { merge, comment, "check-name": checkName }: Options,
  { triggeringRun, workspace }: PipelineHost,
): Promise<string | undefined> {
  if (
    !triggeringRun ||
    FAILED_CONCLUSIONS.includes(triggeringRun.conclusion) ||
    merge.length === 0 ||
    !(comment || checkName)
  )
    return undefined;
  const { hasReports } = await import("../store/find.ts");
  return (await hasReports(workspace, merge)) ? undefined : triggeringRun.conclusion;
}

async function runAction(cancelled: AbortSignal): Promise<number> {
  const parsed = await parseOptions(readInputs(process.env));
  const event = readEvent(process.env);
  const host = createRunnerHost(process.env, event, parsed.options.token, cancelled);
  const conclusion =
    parsed.inputErrors.length === 0 ? await getConclusionWithoutReport(parsed.options, host) : undefined;
  if (conclusion && conclusion !== "success") {
    host.log.say(
      `The triggering workflow run ended as ${inlineCode(conclusion)} and left no report, so there is nothing to publish.`,
    );
    return 0;
  }
  const written = await runPipeline(parsed, host);
  // If the triggering run succeeded but left no report, this step fails, because it may be set up wrongly. The pull
  // request is not at fault, so it gets no comment and no check run.
  const options = conclusion ? { ...parsed.options, comment: false, "check-name": undefined } : parsed.options;
  const { publish } = await loadPublisher();
  await publish(written, options, host, event);
  return written.report.verdict.exitCode;
}

void runMain(runAction);
