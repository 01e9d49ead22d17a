#!/usr/bin/env node

// This is the entry point of the command-line program.

import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { createTerminalHost } from "../hosts/terminal.ts";
import { parseFlags, renderHelp } from "../options/flags.ts";
import { parseOptions } from "../options/options.ts";
import { runPipeline } from "../pipeline/pipeline.ts";
import { renderTerminal } from "../render/terminal.ts";
import { createProblem } from "../report/reasons.ts";
import { HTML_REPORT_FILE } from "../store/folder.ts";
import { runMain } from "../support/run-main.ts";

async function runCli(argv: string[], cancelled: AbortSignal): Promise<number> {
  const flags = parseFlags(argv);
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? renderHelp() : `${manifest.version}\n`);
    return 0;
  }
  const host = createTerminalHost(flags.raw.token, cancelled);
  const { options, inputErrors } = await parseOptions(flags.raw);
  if (options.comment || options["check-name"])
    host.log.say("Warning: only the GitHub Action publishes comments and check runs.");
  const { report, folder } = await runPipeline(
    { options, inputErrors: [...flags.inputErrors.map((text) => createProblem(text)), ...inputErrors] },
    host,
  );
  const htmlLine = report.hasHtmlReport ? `\n   HTML report: ${join(folder, HTML_REPORT_FILE)}` : "";
  host.log.say(`\n${renderTerminal(report)}\n   Report folder: ${folder}${htmlLine}`);
  return report.verdict.exitCode;
}

void runMain((cancelled) => runCli(process.argv.slice(2), cancelled));
