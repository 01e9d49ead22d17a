import { parseOptions } from "../../options/options.ts";
import { runPipeline } from "../../pipeline/pipeline.ts";
import { readEvent } from "./event.ts";
import { readInputs, runnerHost } from "./host.ts";
import { publish } from "./publish.ts";

export async function runAction(cancelled: AbortSignal): Promise<number> {
  const parsed = await parseOptions(readInputs(process.env));
  const event = readEvent(process.env);
  const host = runnerHost(process.env, event, parsed.options.token, cancelled);
  const outcome = await runPipeline(parsed, host);
  await publish(outcome, parsed.options, host, event);
  return outcome.report.verdict.exitCode;
}
