// From findings to a judged report in its folder.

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
import { REPORT_FILE } from "../store/folder.ts";
import { isFile } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import type { Host } from "../support/host.ts";
import { addStageResult, createDraft, type StageResult } from "./draft-report.ts";
import type { HistoryResult, HistorySession } from "./history.ts";
import type { PipelineHost, TriggeringRun } from "./host.ts";
import { removeEarlierReport, writeReportFolder } from "./report-folder.ts";
import { runTests } from "./run-tests.ts";

/** The report, its summary, and the folder that they were written to. */
export type WrittenReport = { report: Report; summary: string; folder: string };

/** A report is the fork's claim. It is never shown green when GitHub says that its workflow run was not. */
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
        `The workflow run ended as ${inlineCode(triggeringRun.conclusion)}, although its report shows no failure.`,
      ),
    ],
  });
}

export async function finishReport(collected: DraftReport, host: PipelineHost, folder: string): Promise<WrittenReport> {
  const draft = addProblemIfTriggeringRunFailed(collected, host.triggeringRun);
  if (host.cancelled.reason instanceof Error) draft.problems.unshift(errorToReason(host.cancelled.reason));
  redactDraft(draft, host.secrets.redact);
  const report = judgeReport(draft);

  const summary = renderSummary(report);
  const writeWarnings = await writeReportFolder(folder, report, summary);
  report.notes.push(...writeWarnings.map((note) => ({ ...note, text: host.secrets.redact(note.text) })));
  return { report, summary: writeWarnings.length > 0 ? renderSummary(report) : summary, folder };
}

/** `report` is null if the input names none yet, and absent without the input. A corrupt one fails the step, but the tests still run. */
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

/** An extra never changes the verdict by failing. */
function toFailedHistoryResult(error: unknown): HistoryResult {
  const notes = [createWarning(`The history was not used: ${errorToReason(error).text}`)];
  return { found: { notes }, isShownOnly: false, baseNotes: [] };
}

/** Holds the step against its change, its baseline and its history. A shard leaves all that to the merge. */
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
  // A report that is published again has brought its own comparison.
  if (!options.baseline && (!options.history || draft.baseline)) return { patch };
  const current = toComparableResults(draft);
  const history = await historySession?.finish(draft, current).catch(toFailedHistoryResult);
  const base = options.baseline ? baselineReport && toComparableResults(baselineReport) : (history?.base ?? null);
  const missingBaseline = base === null ? { found: false as const, path: options.baseline ?? "" } : null;
  const notes = [...(history?.found.notes ?? []), ...(options.baseline ? [] : (history?.baseNotes ?? []))];
  const shownOnly = (!options.baseline && history?.isShownOnly) || undefined;
  const noLongerLoaded = base ? await findNoLongerLoaded(draft, base.coverage, root) : undefined;
  return {
    ...history?.found,
    notes,
    patch,
    baseline: base ? { ...compareWithBaseline(current, base, coverage), noLongerLoaded, shownOnly } : missingBaseline,
  };
}

async function startHistory(
  { origin }: DraftReport,
  options: Options,
  host: PipelineHost,
): Promise<HistorySession | undefined> {
  const usesHistory = options.history && !host.triggeringRun && !readTestArgs(getArgumentTexts(options.args)).shard;
  const store = usesHistory ? await host.openHistoryStore?.().catch(() => undefined) : undefined;
  return store && (await import("./history.ts")).openHistory(store, origin.job, host);
}

/** Takes in each stage's results as they come, so that whatever goes wrong, what is known is still reported. */
async function collectResults(
  { options, inputErrors }: ParsedOptions,
  host: PipelineHost,
  folder: string,
): Promise<DraftReport> {
  let draft = addStageResult(createDraft(options, host), {
    problems: [...inputErrors, ...findGateInputErrors(options)],
  });
  let historySession: HistorySession | undefined;
  try {
    const { packages, inputErrors: packageErrors } = await findPackages(options, host.workspace);
    draft = addStageResult(draft, { problems: packageErrors });
    if (draft.problems.length > 0) return draft;

    // The baseline is read first, because this step's report may be about to take its place.
    const baseline = await readBaseline(options, host);
    draft = addStageResult(draft, { problems: baseline.problems });
    historySession = await startHistory(draft, options, host);
    const isMerge = options.merge.length > 0;
    // A step that is killed must leave no earlier verdict to be uploaded as its own. A merge may have to read this one.
    if (!isMerge && isFile(join(folder, REPORT_FILE))) await removeEarlierReport(folder);
    const stages = isMerge
      ? (await import("./merge-reports.ts")).mergeReports(options, host, folder)
      : runTests(options, host, packages);
    for await (const result of stages) draft = addStageResult(draft, result);
    draft = addStageResult(draft, { coverage: await addThresholdMatches(draft) });

    // Before the comparison: the baseline's test names are redacted too.
    if (baseline.report || historySession) redactDraft(draft, host.secrets.redact);
    const root = host.findRoot(packages[0]?.path ?? host.workspace);
    return addStageResult(draft, await compareResults(draft, baseline.report, historySession, options, root));
  } catch (error) {
    return addStageResult(draft, { problems: [errorToReason(error)] });
  } finally {
    historySession?.abandon();
  }
}

/** options -> install and run, or merge -> Report -> judge -> the report folder. Publishing is up to the caller. */
export async function runPipeline(parsed: ParsedOptions, host: PipelineHost): Promise<WrittenReport> {
  const folder = resolve(
    host.workspace,
    parsed.options["report-dir"] ??
      join(host.temporaryDirectory, `bun-test-report-${Math.random().toString(36).slice(2)}`),
  );
  const draft = await collectResults(parsed, host, folder);
  return finishReport(draft, host, folder);
}
