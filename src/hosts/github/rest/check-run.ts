import type { Annotation } from "../../../render/annotations.ts";
import { describeVerdict, isGreen } from "../../../render/sentences/status-lines.ts";
import { renderSummary } from "../../../render/summary/summary.ts";
import type { Report } from "../../../report/types.ts";
import { GITHUB_LIMITS, MAX_CHECK_RUN_ANNOTATIONS } from "../../../support/limits.ts";
import { truncate } from "../../../support/text/clip.ts";
import { formatNumber } from "../../../support/text/words.ts";
import type { WorkflowEvent } from "../event/event.ts";
import type { Api } from "./api.ts";
import { createExternalId, listCheckRuns } from "./check-siblings.ts";

export type CheckRun = { name: string; report: Report; annotations: Annotation[]; event: WorkflowEvent };

type RestAnnotation = {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: "failure" | "warning" | "notice";
  title: string;
  message: string;
};

function forRest({ level, title, message, span }: Annotation): RestAnnotation[] {
  if (!span) return [];
  // The API has no annotation of a whole file.
  const line = span.line || 1;
  const lines = { start_line: line, end_line: span.endLine ?? line };
  return [
    { path: span.path, ...lines, annotation_level: level === "error" ? "failure" : level, title, message: message() },
  ];
}

/** Each annotation that reaches GitHub is added to `delivered`, also when a later request fails. */
export async function publishCheckRun(
  api: Api,
  { name, report, annotations, event }: CheckRun,
  { head, siblingFailed }: { head: string; siblingFailed: boolean },
  delivered: Set<Annotation>,
): Promise<void> {
  const placed = annotations.filter(({ span }) => span);
  const sent = placed.slice(0, MAX_CHECK_RUN_ANNOTATIONS);
  const capped =
    placed.length > sent.length
      ? `\n${formatNumber(sent.length)} of ${formatNumber(placed.length)} annotations are attached, the most for one check run.\n`
      : "";
  const hidesFailure = siblingFailed && isGreen(report);
  const output = {
    title: truncate(
      hidesFailure ? "Another job with this check name failed" : describeVerdict(report),
      GITHUB_LIMITS.titleCharacters,
    ),
    summary: renderSummary(report, GITHUB_LIMITS.checkSummaryBytes - capped.length) + capped,
  };
  const external_id = createExternalId(report, event);

  // Created complete and without annotations: it is never left pending, and a repeat shows nothing twice.
  const id = await api.call(async (octokit, scope, unsure) => {
    const listed = unsure ? await listCheckRuns(api, head, name).catch(() => []) : [];
    const made = listed.find((run) => run.external_id === external_id);
    const result = {
      status: "completed",
      conclusion: hidesFailure ? "failure" : report.verdict.conclusion,
      details_url: report.origin.runUrl ?? undefined,
    } as const;
    return (
      made ??
      (await octokit.rest.checks.create({ ...scope, name, head_sha: head, external_id, output, ...result })).data
    ).id;
  });

  for (let start = 0; start < sent.length; start += GITHUB_LIMITS.annotationsPerRequest) {
    const batch = sent.slice(start, start + GITHUB_LIMITS.annotationsPerRequest);
    await api.call(async (octokit, scope, unsure) => {
      // Updates append, so a batch that arrived must not be sent again.
      const run = { ...scope, check_run_id: id };
      if (unsure && (await octokit.rest.checks.get(run)).data.output.annotations_count > start) return;
      await octokit.rest.checks.update({ ...run, output: { ...output, annotations: batch.flatMap(forRest) } });
    });
    for (const annotation of batch) delivered.add(annotation);
  }
}
