import { appendFileSync, readFileSync } from "node:fs";
import { error, notice, setOutput, warning } from "@actions/core";
import type { Options } from "../../options/options.ts";
import type { Written } from "../../pipeline/conclude.ts";
import { type Annotation, annotationsOf, remark } from "../../render/annotations.ts";
import { measureWithCrlf } from "../../render/markdown.ts";
import { renderOutputs } from "../../render/outputs.ts";
import { earlyAnnotations, withinStepLimits } from "../../render/step-annotations.ts";
import { renderSummary } from "../../render/summary/summary.ts";
import { renderVerdict } from "../../render/terminal.ts";
import type { Findings } from "../../report/types.ts";
import { sizeOf } from "../../support/files.ts";
import { GITHUB_LIMITS } from "../../support/limits.ts";
import { defuseOldForm } from "../../support/text/commands.ts";
import { messageOf } from "../../support/text/words.ts";
import type { Event } from "./event/event.ts";
import type { RunnerHost } from "./host.ts";

const COMMANDS = { error, warning, notice };

function annotate({ level, title, message, span }: Annotation): void {
  const lines = span?.endLine && span.endLine > span.line ? { endLine: span.endLine } : { startColumn: span?.column };
  COMMANDS[level](defuseOldForm(message()), {
    title: defuseOldForm(title),
    file: span && defuseOldForm(span.path),
    startLine: span?.line,
    ...lines,
  });
}

/** Annotates the failures so far, and adds them to those `issued`. */
export function annotateEarly(soFar: Findings, issued: Annotation[]): void {
  for (const annotation of earlyAnnotations(soFar, issued)) {
    issued.push(annotation);
    annotate(annotation);
  }
}

function writeSummary({ report, summary: whole }: Written): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) throw new Error("GITHUB_STEP_SUMMARY is not set");
  // Tests can write to the same file, and one byte too many drops all of it.
  const size = sizeOf(path);
  const gap = size > 0 ? "\n\n" : "";
  const taken =
    size > 0 && size < GITHUB_LIMITS.summaryBytes ? measureWithCrlf(readFileSync(path, "utf8") + gap) : size;
  const summary = taken > 0 ? renderSummary(report, GITHUB_LIMITS.summaryBytes - taken) : whole;
  if (!summary) throw new Error("the tests have filled it");
  appendFileSync(path, gap + summary);
}

/** The runner's own destinations come first, and none depends on another. */
export async function publish(written: Written, options: Options, host: RunnerHost, given: Event): Promise<void> {
  const { report, folder } = written;
  const followed = report.origin.runUrl === given.followed?.runUrl ? given.followed : undefined;
  const event = { ...given, followed };
  const warnings: string[] = [];
  const attempt = (what: string, write: () => void): void => {
    try {
      write();
    } catch (cause) {
      warnings.push(`${what} could not be written: ${messageOf(cause)}.`);
    }
  };
  attempt("The outputs", () => {
    for (const [name, value] of Object.entries(renderOutputs(report, folder))) setOutput(name, value);
  });
  if (options.summary) attempt("The job summary", () => writeSummary(written));
  host.log.endGroup();
  host.log.say(`\n${renderVerdict(report)}`);

  let annotations = annotationsOf(report, options.annotations);
  const isWanted = options["check-name"] || (options.comment && (event.pullRequest || followed));
  if (isWanted && followed?.couldPublish)
    host.log.say("The pull request is from this repository, so its own run publishes its report.");
  else if (isWanted) {
    const { publishOverRest } = await import("./rest/publish-over-rest.ts");
    const { delivered, warnings: more } = await publishOverRest(report, annotations, options, host, event);
    annotations = annotations.filter((annotation) => !delivered.has(annotation));
    warnings.push(...more);
  }
  // This step belongs to the default branch, whose lines are not those of the pull request.
  if (followed) annotations = annotations.filter(({ span }) => !span);
  const ours = warnings.map((text) => remark("warning", report.name, host.secrets.redact(text)));
  const hasCheckRun = Boolean(options["check-name"]);
  for (const annotation of withinStepLimits([...ours, ...annotations], host.issued, report.name, hasCheckRun))
    annotate(annotation);
}
