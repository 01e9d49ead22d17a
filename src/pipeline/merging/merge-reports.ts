import { readHeadCommit } from "../../changes/head-commit.ts";
import { addChangedCode } from "../../coverage/changed/changed-code.ts";
import { type MeasuredReport, mergeCoverage } from "../../coverage/merge-coverage.ts";
import { readGateSettings } from "../../judge/gating.ts";
import { filterReportsWithCoverage, mergeJobReports } from "../../judge/merge.ts";
import type { Options } from "../../options/options.ts";
import { getOutcome } from "../../report/outcome.ts";
import { isCommit } from "../../report/runs/runs.ts";
import type { Changes, Report } from "../../report/types.ts";
import { getPluginSupport } from "../../run/plan/quirks.ts";
import { findJobReports } from "../../store/find.ts";
import { findChanges } from "../find-changes.ts";
import type { StageResult } from "../findings.ts";
import type { PipelineHost } from "../host.ts";
import { findTriggeringRun, takeOriginFromEvent } from "./followed-workflow.ts";

/** What the merged jobs recorded, else what this job can find. `recorded` says which. */
async function changesOf(
  reports: Report[],
  commit: string | null,
  options: Options,
  host: PipelineHost,
): Promise<{ changes: Changes | null; recorded: boolean }> {
  const root = host.findRoot(host.workspace);
  const comparison = host.comparison(options.base);
  const all = options.base ? [] : reports.flatMap(({ changes }) => changes ?? []);
  const known = all.find(({ files, notApplicable }) => notApplicable || files?.every(({ lines }) => lines !== null));
  if (known || !comparison) return { changes: known ?? all[0] ?? null, recorded: known !== undefined };
  // Line numbers of any other commit would not be those of the reports.
  const checkedOut = (await readHeadCommit(root, host.env)) === commit;
  const changes = await findChanges(host, comparison, { root, commit, isCheckedOut: checkedOut });
  return { changes: checkedOut ? await addChangedCode(changes, root) : changes, recorded: false };
}

/** Takes the runs from other jobs' reports. It needs neither Bun nor a checkout. */
export async function* mergeReports(options: Options, host: PipelineHost, output: string): AsyncGenerator<StageResult> {
  const { parts, problems } = await findJobReports(host.workspace, options.merge, output);
  yield { problems };
  const triggeringRun = findTriggeringRun(parts, host);
  const { reports, ...merged } = mergeJobReports(
    parts,
    readGateSettings(options),
    host.origin.eventCommit,
    triggeringRun !== undefined,
  );
  const origins = reports.map(({ origin }) => origin);
  const commit = origins.map((origin) => origin.commit).find(isCommit) ?? host.origin.eventCommit;
  yield { ...merged, origin: { commit, head: origins.map(({ head }) => head).find(isCommit) } };
  if (triggeringRun) yield takeOriginFromEvent(reports, triggeringRun);

  const { changes, recorded } = await changesOf(reports, commit, options, host);
  yield { changes };

  const measured = filterReportsWithCoverage(reports);
  if (measured.length === 0) return yield { coverageWanted: false };
  const covered = measured.filter((report): report is MeasuredReport => report.coverage !== null);
  const { gaps } = getOutcome({ ...merged, problems: [...problems, ...merged.problems], origin: { sharded: false } });
  // Any total would be too low.
  if (!options.coverage || gaps.includes("missing") || covered.length < measured.length) return;
  const pluginSupport = getPluginSupport(covered[0]?.runs[0]?.bunVersion ?? "", false);
  const root = host.findRoot(host.workspace);
  yield await mergeCoverage(covered, { options, root, changes, foundChanges: !recorded, pluginSupport });
}
