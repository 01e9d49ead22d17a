import { join, resolve } from "node:path";
import { measurePatch } from "./coverage/patch.ts";
import { gatherByRunning } from "./gather/by-running.ts";
import { emptyFindings } from "./gather/start.ts";
import type { Host } from "./host.ts";
import type { Options, ParsedOptions } from "./options/options.ts";
import { findPackages } from "./options/places.ts";
import { reasonOf } from "./problem.ts";
import { renderJunit } from "./render/junit.ts";
import { renderLcov } from "./render/lcov.ts";
import { renderSummary } from "./render/summary.ts";
import { compareWithBaseline } from "./report/baseline.ts";
import { forgetEarlierReport, writeFolder } from "./report/folder.ts";
import { redactFindings } from "./report/redact.ts";
import type { Findings, Report } from "./report/types.ts";
import { judge } from "./report/verdict.ts";

/** The report, its summary, and the folder that they were written to. */
export type Outcome = { report: Report; summary: string; folder: string };

/** Null when it does not exist yet. A corrupt one fails the step, but the tests still run. */
async function readBaseline(findings: Findings, { baseline }: Options, host: Host): Promise<Report | null | undefined> {
  if (!baseline) return undefined;
  const { findBaseline } = await import("./report/find.ts");
  return findBaseline(host.workspace, baseline).catch((error: unknown) => void findings.problems.push(reasonOf(error)));
}

/** Fills `findings` as far as it gets, so that whatever goes wrong, what is known is still reported. */
async function gather(findings: Findings, options: Options, host: Host, folder: string): Promise<void> {
  const { packages, mistakes } = await findPackages(options, host.workspace);
  findings.problems.push(...mistakes);
  if (findings.problems.length > 0) return;

  // The baseline is read first, because this run's report may be about to take its place.
  const base = await readBaseline(findings, options, host);
  if (options.merge.length > 0) {
    const { gatherByMerging } = await import("./gather/by-merging.ts");
    await gatherByMerging(findings, options, host, folder);
  } else {
    forgetEarlierReport(folder);
    await gatherByRunning(findings, options, host, packages);
  }
  // Before the comparison: the baseline's test names are redacted too.
  if (base) redactFindings(findings, host.secrets.redact);

  if (findings.origin.sharded) return;
  if (findings.changes && !findings.changes.notApplicable && findings.coverage)
    findings.patch = measurePatch(findings.changes, findings.coverage);
  if (base) findings.baseline = compareWithBaseline(findings, base);
  if (base === null) findings.baseline = { found: false, path: options.baseline ?? "" };
}

/** options -> install and run, or merge -> Report -> judge -> the report folder. Publishing is up to the caller. */
export async function runPipeline({ options, mistakes }: ParsedOptions, host: Host): Promise<Outcome> {
  const folder = resolve(
    host.workspace,
    options["report-dir"] ?? join(host.temporaryDirectory, `bun-test-report-${Math.random().toString(36).slice(2)}`),
  );
  const findings = emptyFindings(options, host);
  findings.problems.push(...mistakes);
  await gather(findings, options, host, folder).catch((error: unknown) => findings.problems.push(reasonOf(error)));
  if (host.cancelled.reason instanceof Error) findings.problems.unshift(reasonOf(host.cancelled.reason));
  redactFindings(findings, host.secrets.redact);
  const report = judge(findings);

  const { coverage } = report;
  const summary = renderSummary(report);
  const unwritten = writeFolder(folder, {
    "report.json": () => [JSON.stringify(report), "\n"],
    "junit.xml": () => renderJunit(report),
    "lcov.info": coverage && (() => renderLcov(coverage)),
    "summary.md": () => [summary],
  });
  report.notes.push(...unwritten);
  return { report, summary: unwritten.length > 0 ? renderSummary(report) : summary, folder };
}
