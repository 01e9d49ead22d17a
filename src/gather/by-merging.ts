import { headCommit } from "../changes/git.ts";
import { mergeCoverage } from "../coverage/measure.ts";
import type { Host } from "../host.ts";
import type { Options } from "../options/options.ts";
import { findParts } from "../report/find.ts";
import { mergeParts } from "../report/merge.ts";
import type { Findings, Report } from "../report/types.ts";
import { changesUnlessCancelled } from "./changes.ts";

/** Takes the runs from other jobs' reports. It needs neither Bun nor a checkout. */
export async function gatherByMerging(findings: Findings, options: Options, host: Host, output: string): Promise<void> {
  const { parts, problems } = await findParts(host.workspace, options.merge, output);
  const { reports, ...merged } = mergeParts(parts, findings.settings, host.origin.eventCommit);
  findings.runs = merged.runs;
  findings.settings = merged.settings;
  findings.notes.push(...merged.notes);
  findings.problems.push(...problems, ...merged.problems);
  findings.origin.commit = reports.find(({ origin }) => origin.commit)?.origin.commit ?? findings.origin.commit;
  findings.origin.head = reports.find(({ origin }) => origin.head)?.origin.head;

  const root = host.rootOf(host.workspace);
  const comparison = host.comparison(options.base);
  const recorded = options.base ? [] : reports.flatMap(({ changes }) => changes ?? []);
  const known = recorded.find(
    ({ files, notApplicable }) => notApplicable || files?.every(({ lines }) => lines !== null),
  );
  if (known || !comparison) findings.changes = known ?? recorded[0] ?? null;
  else {
    const head = await headCommit(root, host.env);
    // Line numbers of any other commit would not be those of the reports.
    const { commit } = findings.origin;
    findings.changes = await changesUnlessCancelled(host, root, comparison, commit, head === commit);
  }

  // A leg may run with `coverage: false`; a shard without coverage leaves a hole.
  const isOptedOut = ({ coverage, origin, runs }: Report): boolean =>
    !coverage && !origin.sharded && runs.every(({ ending }) => ending === "complete");
  const measured = reports.filter((report) => !isOptedOut(report));
  const coverages = measured.flatMap(({ coverage }) => coverage ?? []);
  if (!options.coverage || problems.length > 0 || !merged.whole || coverages.length < measured.length) return;
  if (measured.length === 0) return;
  const runs = measured.flatMap((report) => report.runs);
  findings.coverage = await mergeCoverage({ ...findings, runs }, options, root, coverages, known !== undefined);
}
