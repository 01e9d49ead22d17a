// Implements the `merge` input, which takes the results from other jobs' reports instead of running tests. In a
// `workflow_run` workflow the reports can come from the triggering run, so a fork may have written them.

import { readHeadCommit } from "../changes/commits.ts";
import { type MeasuredReport, mergeCoverage } from "../coverage/merge-coverage.ts";
import { addChangedCode } from "../coverage/patch.ts";
import { readGateSettings } from "../judge/evaluate-gates.ts";
import { filterReportsWithCoverage, mergeJobReports } from "../judge/merge.ts";
import type { Options } from "../options/options.ts";
import { getOutcome } from "../report/outcome.ts";
import { createProblem } from "../report/reasons.ts";
import { isCommit } from "../report/runs.ts";
import type { Changes, JobReport, Report } from "../report/types.ts";
import { findJobReports } from "../store/find.ts";
import { getPluginSupport } from "../support/bun-quirks.ts";
import type { StageResult } from "./draft-report.ts";
import { findChanges } from "./find-changes.ts";
import type { PipelineHost, TriggeringRun } from "./host.ts";

/**
 * Returns the triggering run, unless all the reports come from the current workflow run. That happens when a
 * `workflow_run` workflow runs shards of its own.
 */
function findTriggeringRun(
  mergedJobs: JobReport[],
  { triggeringRun, origin }: PipelineHost,
): TriggeringRun | undefined {
  return mergedJobs.length > 0 && mergedJobs.every(({ report }) => report.origin.runUrl === origin.runUrl)
    ? undefined
    : triggeringRun;
}

/**
 * Takes the workflow run and the head commit from the event, because the reports cannot be trusted. The reports supply
 * only the pull request's number and the tested commit, which must be a valid commit hash.
 */
function takeOriginFromEvent(reports: Report[], { runUrl, head }: TriggeringRun): StageResult {
  const mismatched = reports.filter(({ origin }) => origin.head && origin.head !== head);
  return {
    origin: {
      runUrl,
      head,
      commit: reports.map(({ origin }) => origin.commit).find(isCommit) ?? head,
      pullRequest: reports.find(({ origin }) => origin.pullRequest)?.origin.pullRequest,
    },
    problems:
      mismatched.length > 0
        ? [createProblem("The report is for a different commit than the one that the triggering workflow run tested.")]
        : [],
  };
}

/**
 * Returns the changes that the merged jobs recorded, if they are usable. Otherwise this job tries to find the changes
 * itself.
 */
async function getMergedChanges(
  reports: Report[],
  commit: string | null,
  options: Options,
  host: PipelineHost,
): Promise<{ changes: Changes | null; isFromReports: boolean }> {
  const root = host.findRoot(host.workspace);
  const comparison = host.getComparison(options.base);
  const recordedChanges = options.base ? [] : reports.flatMap(({ changes }) => changes ?? []);
  const usable = recordedChanges.find(
    ({ files, notApplicable }) => notApplicable || files?.every(({ lines }) => lines !== null),
  );
  if (usable || !comparison)
    return { changes: usable ?? recordedChanges[0] ?? null, isFromReports: usable !== undefined };
  // The checkout is used only if it is the tested commit. Another commit's line numbers would not match the reports.
  const isCheckedOut = (await readHeadCommit(root, host.env)) === commit;
  const changes = await findChanges(host, comparison, { root, commit, isCheckedOut });
  return { changes: isCheckedOut ? await addChangedCode(changes, root) : changes, isFromReports: false };
}

/** Merges the reports that the `merge` input names. This needs neither Bun nor a checkout. */
export async function* mergeReports(
  options: Options,
  host: PipelineHost,
  outputFolder: string,
): AsyncGenerator<StageResult> {
  const { mergedJobs, problems } = await findJobReports(host.workspace, options.merge, outputFolder);
  yield { problems };
  const triggeringRun = findTriggeringRun(mergedJobs, host);
  const { reports, ...merged } = mergeJobReports(
    mergedJobs,
    readGateSettings(options),
    host.origin.eventCommit,
    triggeringRun !== undefined,
  );
  const origins = reports.map(({ origin }) => origin);
  const commit = origins.map((origin) => origin.commit).find(isCommit) ?? host.origin.eventCommit;
  yield { ...merged, origin: { commit, head: origins.map(({ head }) => head).find(isCommit) } };
  if (triggeringRun) yield takeOriginFromEvent(reports, triggeringRun);

  const { changes, isFromReports } = await getMergedChanges(reports, commit, options, host);
  yield { changes };

  const wantingCoverage = filterReportsWithCoverage(reports);
  if (wantingCoverage.length === 0) return yield { coverageWanted: false };
  const withCoverage = wantingCoverage.filter((report): report is MeasuredReport => report.coverage !== null);
  const { gaps } = getOutcome({ ...merged, problems: [...problems, ...merged.problems], origin: { sharded: false } });
  // If results or coverage are missing for some job, the total would be too low, so no coverage is reported.
  if (!options.coverage || gaps.includes("missing") || withCoverage.length < wantingCoverage.length) return;
  const pluginSupport = getPluginSupport(withCoverage[0]?.runs[0]?.bunVersion ?? "", false);
  const root = host.findRoot(host.workspace);
  yield await mergeCoverage(withCoverage, { options, root, changes, foundChanges: !isFromReports, pluginSupport });
}
