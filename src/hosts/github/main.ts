import { parseOptions } from "../../options/options.ts";
import { getConclusionWithoutReport } from "../../pipeline/merging/followed-workflow.ts";
import { runPipeline } from "../../pipeline/pipeline.ts";
import { inlineCode } from "../../support/text/words.ts";
import { readEvent } from "./event/event.ts";
import { createRunnerHost, readInputs } from "./host.ts";

export async function runAction(cancelled: AbortSignal): Promise<number> {
  const parsed = await parseOptions(readInputs(process.env));
  const event = readEvent(process.env);
  const host = createRunnerHost(process.env, event, parsed.options.token, cancelled);
  const ending = parsed.inputErrors.length === 0 ? await getConclusionWithoutReport(parsed.options, host) : undefined;
  if (ending && ending !== "success") {
    host.log.say(`The run ended as ${inlineCode(ending)} and left no report, so there is nothing to publish.`);
    return 0;
  }
  const written = await runPipeline(parsed, host);
  // A green workflow run without a report fails this step, whose set-up may be wrong, but not its pull request.
  const options = ending ? { ...parsed.options, comment: false, "check-name": undefined } : parsed.options;
  await (await import("./publish.ts")).publish(written, options, host, event);
  return written.report.verdict.exitCode;
}
