// Publishes the final report on a GitHub runner: as outputs, a job summary, log text and annotations. The comment and
// the check run need the API, and are in api/publish.ts.

import { appendFileSync, readFileSync } from "node:fs";
import { error, notice, setOutput, warning } from "@actions/core";
import type { OutputName } from "../../options/inputs.ts";
import type { Options } from "../../options/options.ts";
import type { PipelineHost } from "../../pipeline/host.ts";
import type { WrittenReport } from "../../pipeline/pipeline.ts";
import {
  type Annotation,
  createAnnotation,
  limitAnnotations,
  listAnnotations,
  listEarlyAnnotations,
} from "../../render/annotations.ts";
import { measureWithCrlf } from "../../render/markdown.ts";
import { renderSummary } from "../../render/summary/summary.ts";
import { renderVerdict } from "../../render/terminal.ts";
import { listBunVersions } from "../../render/text/status.ts";
import { formatPercent } from "../../report/coverage.ts";
import { getBunExitCode } from "../../report/outcome.ts";
import type { DraftReport, Report } from "../../report/types.ts";
import { getErrorMessage } from "../../support/errors.ts";
import { getFileSize } from "../../support/files.ts";
import { GITHUB_LIMITS } from "../../support/limits.ts";
import { escapeLegacyCommands } from "../../support/log.ts";
import type { WorkflowEvent } from "./event.ts";

/** `earlyAnnotations` holds the annotations that were written while the tests were still running. */
export type RunnerHost = PipelineHost & { earlyAnnotations: Annotation[] };

function renderOutputs(report: Report, folder: string): Record<OutputName, string | number> {
  return {
    conclusion: report.verdict.conclusion,
    "exit-code": getBunExitCode(report.runs) ?? "",
    ...report.counts,
    "line-coverage": formatPercent(report.coverage?.lines),
    "function-coverage": formatPercent(report.coverage?.functions),
    "branch-coverage": formatPercent(report.coverage?.branches),
    "statement-coverage": formatPercent(report.coverage?.statements),
    "patch-coverage": formatPercent(report.patch?.lines),
    "bun-version": listBunVersions(report).join(", "),
    "report-dir": folder,
  };
}

const COMMANDS = { error, warning, notice };

function annotate({ level, title, message, span }: Annotation): void {
  const lines = span?.endLine && span.endLine > span.line ? { endLine: span.endLine } : { startColumn: span?.column };
  COMMANDS[level](escapeLegacyCommands(message()), {
    title: escapeLegacyCommands(title),
    file: span && escapeLegacyCommands(span.path),
    startLine: span?.line,
    ...lines,
  });
}

/** Annotates the failures that have no annotation yet, and adds the new annotations to `earlyAnnotations`. */
export function annotateEarly(draft: DraftReport, earlyAnnotations: Annotation[]): void {
  for (const annotation of listEarlyAnnotations(draft, earlyAnnotations)) {
    earlyAnnotations.push(annotation);
    annotate(annotation);
  }
}

function writeSummary({ report, summary: fullSummary }: WrittenReport): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) throw new Error("GITHUB_STEP_SUMMARY is not set");
  // Tests can write to the same file, and GitHub drops the whole summary if the file is even one byte too large.
  const size = getFileSize(path);
  const separator = size > 0 ? "\n\n" : "";
  const usedBytes =
    size > 0 && size < GITHUB_LIMITS.summaryBytes ? measureWithCrlf(readFileSync(path, "utf8") + separator) : size;
  const summary = usedBytes > 0 ? renderSummary(report, GITHUB_LIMITS.summaryBytes - usedBytes) : fullSummary;
  if (!summary) throw new Error("the tests have already filled it up to GitHub's size limit");
  appendFileSync(path, separator + summary);
}

/**
 * Publishes the report. The outputs and the job summary are written before any request to the API. If one destination
 * fails, the others are still written.
 */
export async function publish(
  written: WrittenReport,
  options: Options,
  host: RunnerHost,
  workflowEvent: WorkflowEvent,
): Promise<void> {
  const { report, folder } = written;
  const triggeringRun =
    report.origin.runUrl === workflowEvent.triggeringRun?.runUrl ? workflowEvent.triggeringRun : undefined;
  const event = { ...workflowEvent, triggeringRun };
  const warnings: string[] = [];
  const tryToWrite = (what: string, write: () => void): void => {
    try {
      write();
    } catch (cause) {
      warnings.push(`${what} could not be written: ${getErrorMessage(cause)}.`);
    }
  };
  tryToWrite("The outputs", () => {
    for (const [name, value] of Object.entries(renderOutputs(report, folder))) setOutput(name, value);
  });
  if (options.summary) tryToWrite("The job summary", () => writeSummary(written));
  host.log.endGroup();
  host.log.say(`\n${renderVerdict(report)}`);

  let annotations = listAnnotations(report, options.annotations);
  const needsApi = options["check-name"] || (options.comment && (event.pullRequest || triggeringRun));
  if (needsApi && triggeringRun?.couldPublish)
    host.log.say("The pull request is from this repository, so its own run publishes its report.");
  else if (needsApi) {
    const { publishWithApi } = await import("./api/publish.ts");
    const { delivered, warnings: apiWarnings } = await publishWithApi(report, annotations, options, host, event);
    annotations = annotations.filter((annotation) => !delivered.has(annotation));
    warnings.push(...apiWarnings);
  }
  // A `workflow_run` step belongs to the default branch, so an annotation with a location would point at that branch's
  // lines and not at the pull request's.
  if (triggeringRun) annotations = annotations.filter(({ span }) => !span);
  const warningAnnotations = warnings.map((text) =>
    createAnnotation("warning", report.name, host.secrets.redact(text)),
  );
  const hasCheckRun = Boolean(options["check-name"]);
  for (const annotation of limitAnnotations(
    [...warningAnnotations, ...annotations],
    host.earlyAnnotations,
    report.name,
    hasCheckRun,
  ))
    annotate(annotation);
}
