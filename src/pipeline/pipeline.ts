// Runs one step from start to finish. Both the action and the command line call `runPipeline`, which has five stages:
//
// 1. It checks the inputs, reads the baseline and starts to fetch the history.
// 2. It runs the tests (run-tests.ts), or it merges the reports of other jobs (merge-reports.ts).
// 3. It compares the results with the changed lines, the baseline and the history.
// 4. It removes secrets from the results, and decides the verdict (judge/verdict.ts).
// 5. It writes the report folder (report-folder.ts).
//
// Stages 1 to 3 add their results to a draft report, which is a report that has no verdict yet (draft-report.ts). The
// `host` parameter provides everything that differs between a GitHub runner and a terminal (host.ts).

import { join, resolve } from "node:path";
import { findNoLongerLoaded } from "../coverage/bun/unloaded-files.ts";
import { measurePatch } from "../coverage/patch.ts";
import { addThresholdMatches } from "../coverage/scope/threshold-globs.ts";
import { compareWithBaseline } from "../judge/baseline.ts";
import { findGateInputErrors } from "../judge/evaluate-gates.ts";
import { judgeReport } from "../judge/verdict.ts";
import { findPackages, type Options, type ParsedOptions } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { readTestArgs } from "../options/test-args.ts";
import { renderSummary } from "../render/summary/summary.ts";
import { toComparableResults } from "../report/comparable-results.ts";
import { createProblem, createWarning, errorToReason } from "../report/reasons.ts";
import { redactDraft } from "../report/redact.ts";
import type { DraftProblem, DraftReport, Report } from "../report/types.ts";
import { HTML_REPORT_FILE, REPORT_FILE } from "../store/folder.ts";
import { isFile } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import type { Host } from "../support/host.ts";
import { addStageResult, createDraft, type StageResult } from "./draft-report.ts";
import type { HistoryResult, HistorySession } from "./history.ts";
import type { PipelineHost, TriggeringRun } from "./host.ts";
import { removeEarlierReport, writeReportFolder } from "./report-folder.ts";
import { runTests } from "./run-tests.ts";

/** This holds the final report, its job summary in Markdown, and the folder that both were written to. */
export type WrittenReport = { report: Report; summary: string; folder: string };

/**
 * Runs the tests or merges reports, decides the verdict, and writes the report folder. The caller publishes the result,
 * for example as annotations or as text in a terminal.
 */
export async function runPipeline(parsed: ParsedOptions, host: PipelineHost): Promise<WrittenReport> {
  const folder = resolve(
    host.workspace,
    parsed.options["report-dir"] ??
      join(host.temporaryDirectory, `bun-test-report-${Math.random().toString(36).slice(2)}`),
  );
  return finishReport(await collectResults(parsed, host, folder), host, folder);
}

/** `testedRoot` is the repository in which this step ran tests. A merge has none. */
type CollectedResults = { draft: DraftReport; testedRoot?: string };

/**
 * Builds the draft report. Each stage's results are added as soon as they arrive, and an error becomes a problem in the
 * draft. So when a stage fails, everything that is known by then is still reported.
 */
async function collectResults(
  { options, inputErrors }: ParsedOptions,
  host: PipelineHost,
  folder: string,
): Promise<CollectedResults> {
  let draft = addStageResult(createDraft(options, host), {
    problems: [...inputErrors, ...findGateInputErrors(options)],
  });
  let historySession: HistorySession | undefined;
  let testedRoot: string | undefined;
  try {
    const { packages, inputErrors: packageErrors } = await findPackages(options, host.workspace);
    draft = addStageResult(draft, { problems: packageErrors });
    // Nothing runs if an input is wrong.
    if (draft.problems.length > 0) return { draft };

    // The baseline is read first, because it may be in the folder that this step's report is about to be written to.
    const baseline = await readBaseline(options, host);
    draft = addStageResult(draft, { problems: baseline.problems });
    historySession = await startHistory(draft, options, host);
    const isMerge = options.merge.length > 0;
    const root = host.findRoot(packages[0]?.path ?? host.workspace);
    if (!isMerge) testedRoot = root;
    // If this step is killed, a report that an earlier step left in the folder would be uploaded as this step's report.
    // So it is removed now. A merge keeps it, because it may be one of the reports to merge.
    if (!isMerge && isFile(join(folder, REPORT_FILE))) await removeEarlierReport(folder);
    const stages = isMerge
      ? (await import("./merge-reports.ts")).mergeReports(options, host, folder)
      : runTests(options, host, packages);
    for await (const result of stages) draft = addStageResult(draft, result);
    draft = addStageResult(draft, { coverage: await addThresholdMatches(draft) });

    // The test names in earlier results have their secrets removed. The names in the draft must match them, so secrets
    // are removed from the draft before the comparison.
    if (baseline.report || historySession) redactDraft(draft, host.secrets.redact);
    draft = addStageResult(draft, await compareResults(draft, baseline.report, historySession, options, root));
  } catch (error) {
    draft = addStageResult(draft, { problems: [errorToReason(error)] });
  } finally {
    historySession?.abandon();
  }
  return { draft, testedRoot };
}

/**
 * Reads the report that the `baseline` input names. `report` is null if there is no report at that path yet. It is
 * undefined if the input is not set or the report cannot be read. An unreadable report is a problem that fails the
 * step, but the tests still run.
 */
async function readBaseline(
  { baseline }: Options,
  host: Host,
): Promise<{ report?: Report | null; problems: DraftProblem[] }> {
  if (!baseline) return { problems: [] };
  const { findBaseline } = await import("../store/find.ts");
  return findBaseline(host.workspace, baseline).then(
    (report) => ({ report, problems: [] }),
    (error: unknown) => ({ problems: [{ ...errorToReason(error), allTestsRan: true }] }),
  );
}

/**
 * Starts to fetch the history in the background. Returns undefined if the `history` input is off, if the step is a
 * shard or has a triggering run, or if the host cannot open a history store.
 */
async function startHistory(
  { origin }: DraftReport,
  options: Options,
  host: PipelineHost,
): Promise<HistorySession | undefined> {
  const usesHistory = options.history && !host.triggeringRun && !readTestArgs(getArgumentTexts(options.args)).shard;
  const store = usesHistory ? await host.openHistoryStore?.().catch(() => undefined) : undefined;
  return store && (await import("./history.ts")).openHistory(store, origin.job, host);
}

/**
 * Measures the patch coverage, and compares the results with earlier results. The earlier results come from the
 * `baseline` input if it is set, and otherwise from the history. On a push, this also saves a new record in the
 * history. A shard does none of this, because the merging job does it for all the shards together.
 */
async function compareResults(
  draft: DraftReport,
  baselineReport: Report | null | undefined,
  historySession: HistorySession | undefined,
  options: Options,
  root: string,
): Promise<StageResult> {
  const { origin, changes, coverage } = draft;
  if (origin.sharded) return {};
  const patch = changes && !changes.notApplicable && coverage ? measurePatch(changes, coverage) : null;
  // Stop here if neither input asks for a comparison. A triggering run's report may also have its own comparison
  // already, which is kept unless `baseline` is set.
  if (!options.baseline && (!options.history || draft.baseline)) return { patch };
  const current = toComparableResults(draft);
  const history = await historySession?.finish(draft, current).catch(toFailedHistoryResult);
  // `base` is null if no earlier results were found, and undefined if the baseline could not be read.
  const base = options.baseline ? baselineReport && toComparableResults(baselineReport) : (history?.base ?? null);
  const missingBaseline = base === null ? { found: false as const, path: options.baseline ?? "" } : null;
  const notes = [...(history?.draftFields.notes ?? []), ...(options.baseline ? [] : (history?.baseNotes ?? []))];
  const shownOnly = (!options.baseline && history?.isShownOnly) || undefined;
  const noLongerLoaded = base ? await findNoLongerLoaded(draft, base.coverage, root) : undefined;
  return {
    ...history?.draftFields,
    notes,
    patch,
    baseline: base ? { ...compareWithBaseline(current, base, coverage), noLongerLoaded, shownOnly } : missingBaseline,
  };
}

/** Turns an error in the history into a warning. The history is optional, so such an error never fails the step. */
function toFailedHistoryResult(error: unknown): HistoryResult {
  const notes = [createWarning(`The history was not used: ${errorToReason(error).text}`)];
  return { draftFields: { notes }, isShownOnly: false, baseNotes: [] };
}

/**
 * Removes secrets from the draft report, decides the verdict, and writes the report folder. A file that cannot be
 * written only adds a warning to the returned report.
 */
async function finishReport(
  { draft: collected, testedRoot }: CollectedResults,
  host: PipelineHost,
  folder: string,
): Promise<WrittenReport> {
  const draft = addProblemIfTriggeringRunFailed(collected, host.triggeringRun);
  if (host.cancelled.reason instanceof Error) draft.problems.unshift(errorToReason(host.cancelled.reason));
  redactDraft(draft, host.secrets.redact);
  const report = judgeReport(draft);

  const summary = renderSummary(report);
  const renderHtml = report.hasHtmlReport
    ? await (await import("./html-report.ts")).prepareHtmlReport(report, host, testedRoot)
    : undefined;
  const writeWarnings = await writeReportFolder(folder, report, summary, renderHtml);
  report.hasHtmlReport &&= isFile(join(folder, HTML_REPORT_FILE));
  report.notes.push(...writeWarnings.map((note) => ({ ...note, text: host.secrets.redact(note.text) })));
  return { report, summary: writeWarnings.length > 0 ? renderSummary(report) : summary, folder };
}

/**
 * Adds a problem if the triggering run did not succeed although its report would pass. The triggering run is another
 * workflow run, whose report this step publishes. A fork may have written that report, so the action trusts GitHub's
 * conclusion more than the report.
 */
function addProblemIfTriggeringRunFailed(draft: DraftReport, triggeringRun: TriggeringRun | undefined): DraftReport {
  const isFromTriggeringRun = triggeringRun && draft.origin.runUrl === triggeringRun.runUrl;
  if (
    !isFromTriggeringRun ||
    triggeringRun.conclusion === "success" ||
    judgeReport(draft).verdict.conclusion !== "success"
  )
    return draft;
  return addStageResult(draft, {
    problems: [
      createProblem(
        `The workflow run that ran the tests ended as ${inlineCode(triggeringRun.conclusion)}, although its report shows no failure.`,
      ),
    ],
  });
}
