// Publishes the report as a check run. If a commit has several check runs with the same name, GitHub shows only the
// latest. So jobs that share a name hide each other's results. This file calls such jobs siblings.

import { randomUUID } from "node:crypto";
import type { Annotation } from "../../../render/annotations.ts";
import { renderSummary } from "../../../render/summary/summary.ts";
import { describeVerdict, isGreen } from "../../../render/text/status.ts";
import type { Report } from "../../../report/types.ts";
import { sum } from "../../../support/collections.ts";
import { formatNumber } from "../../../support/format.ts";
import { GITHUB_LIMITS, MAX_CHECK_RUN_ANNOTATIONS } from "../../../support/limits.ts";
import { truncate } from "../../../support/text.ts";
import type { WorkflowEvent } from "../event.ts";
import type { Api } from "./client.ts";

/** A push and its pull request test different code, but they publish their check runs on the same commit. */
const OTHER_EVENT: Record<string, string> = { push: "pull_request", pull_request: "push" };

export type CheckRun = { name: string; report: Report; annotations: Annotation[]; event: WorkflowEvent };

type SiblingChecks = { exist: boolean; hasFailure: boolean };

/** This describes the job that published a check run. `run` is the id of its workflow run, and `job` is its job key. */
type Publisher = { run: string; attempt: number; job: string; failed: boolean; event: string };

type RestAnnotation = {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: "failure" | "warning" | "notice";
  title: string;
  message: string;
};

/**
 * Creates a unique id that records which job published a check run, and that job's own verdict. Released versions have
 * stored such ids, so the format must not change.
 */
function createExternalId({ origin, verdict }: Report, { runId, name }: WorkflowEvent): string {
  return [runId, origin.attempt, origin.job, verdict.conclusion, name, randomUUID()].join(":");
}

function parseExternalId(externalId: string | null): Publisher {
  const [run = "", attempt, job = "", conclusion, event = ""] = (externalId ?? "").split(":");
  return { run, attempt: Number(attempt), job, failed: conclusion === "failure", event };
}

async function listCheckRuns(
  api: Api,
  ref: string,
  name: string,
): Promise<{ id: number; external_id: string | null }[]> {
  const query = { ref, check_name: name, filter: "all", per_page: 100 } as const;
  return (await api.call((octokit, scope) => octokit.rest.checks.listForRef({ ...scope, ...query }))).data.check_runs;
}

/**
 * Drops the publishers that a later attempt of the same job has replaced. Two calls of a reusable workflow look like
 * one job, so a later attempt replaces an earlier one only if it has at least as many check runs.
 */
function keepLatestAttempts(publishers: Publisher[]): Publisher[] {
  const countInAttempt = ({ job, attempt }: Publisher): number =>
    sum(publishers, (other) => Number(other.job === job && other.attempt === attempt));
  return publishers.filter(
    (publisher) =>
      !publishers.some(
        (other) =>
          other.job === publisher.job &&
          other.attempt > publisher.attempt &&
          countInAttempt(other) >= countInAttempt(publisher),
      ),
  );
}

/**
 * Finds out whether other jobs of this workflow run have published a check run with this name, and whether any of them
 * failed. A failure in the newest workflow run of the other event (see `OTHER_EVENT`) counts too.
 */
export async function findSiblingChecks(
  api: Api,
  ref: string,
  name: string,
  report: Report,
  event: WorkflowEvent,
): Promise<SiblingChecks> {
  const listed = await listCheckRuns(api, ref, name).catch(() => []);
  const publishers = listed.map(({ external_id }) => parseExternalId(external_id));
  const own = parseExternalId(createExternalId(report, event));
  const current = keepLatestAttempts([...publishers.filter(({ run }) => run === own.run), own]).filter(
    (publisher) => publisher !== own,
  );
  const fromOtherEvent = publishers.filter((publisher) => publisher.event === OTHER_EVENT[event.name]);
  const newestRun = Math.max(...fromOtherEvent.map(({ run }) => Number(run)));
  const siblings = [...current, ...keepLatestAttempts(fromOtherEvent.filter(({ run }) => Number(run) === newestRun))];
  return { exist: current.length > 0, hasFailure: siblings.some(({ failed }) => failed) };
}

/** Returns how many of the job's matrix values appear in the check run's name. Without a matrix, it returns "all". */
export function findMatrixValuesInName(name: string, matrix = ""): "all" | "some" | "none" {
  const values = matrix.split(/(?:^|, )[\w-]+: /).filter(Boolean);
  const valuesInName = values.filter((value) => name.toLowerCase().includes(value.toLowerCase()));
  return valuesInName.length === values.length ? "all" : valuesInName.length > 0 ? "some" : "none";
}

function toRestAnnotation({ level, title, message, span }: Annotation): RestAnnotation[] {
  if (!span) return [];
  // The API cannot annotate a whole file, so such an annotation goes on line 1.
  const line = span.line || 1;
  const lines = { start_line: line, end_line: span.endLine ?? line };
  return [
    { path: span.path, ...lines, annotation_level: level === "error" ? "failure" : level, title, message: message() },
  ];
}

/** Creates the check run. Each annotation that reaches GitHub is added to `delivered`, even if a later batch fails. */
export async function publishCheckRun(
  api: Api,
  { name, report, annotations, event }: CheckRun,
  { head, siblingFailed }: { head: string; siblingFailed: boolean },
  delivered: Set<Annotation>,
): Promise<void> {
  const withLocation = annotations.filter(({ span }) => span);
  const sent = withLocation.slice(0, MAX_CHECK_RUN_ANNOTATIONS);
  const limitNote =
    withLocation.length > sent.length
      ? `\n${formatNumber(sent.length)} of ${formatNumber(withLocation.length)} annotations are attached, which is the limit for one check run.\n`
      : "";
  const hidesFailure = siblingFailed && isGreen(report);
  const output = {
    title: truncate(
      hidesFailure ? "Another job with this check name failed" : describeVerdict(report),
      GITHUB_LIMITS.titleCharacters,
    ),
    summary: renderSummary(report, GITHUB_LIMITS.checkSummaryBytes - limitNote.length) + limitNote,
  };
  const external_id = createExternalId(report, event);

  // The check run is created as completed, so it is never left pending. It has no annotations yet, so a repeated
  // request cannot show any of them twice.
  const id = await api.call(async (octokit, scope, mayHaveSucceeded) => {
    const listed = mayHaveSucceeded ? await listCheckRuns(api, head, name).catch(() => []) : [];
    const existing = listed.find((run) => run.external_id === external_id);
    const result = {
      status: "completed",
      conclusion: hidesFailure ? "failure" : report.verdict.conclusion,
      details_url: report.origin.runUrl ?? undefined,
    } as const;
    return (
      existing ??
      (await octokit.rest.checks.create({ ...scope, name, head_sha: head, external_id, output, ...result })).data
    ).id;
  });

  for (let start = 0; start < sent.length; start += GITHUB_LIMITS.annotationsPerRequest) {
    const batch = sent.slice(start, start + GITHUB_LIMITS.annotationsPerRequest);
    await api.call(async (octokit, scope, mayHaveSucceeded) => {
      // An update appends its annotations, so a batch that has already arrived must not be sent again.
      const run = { ...scope, check_run_id: id };
      if (mayHaveSucceeded && (await octokit.rest.checks.get(run)).data.output.annotations_count > start) return;
      await octokit.rest.checks.update({ ...run, output: { ...output, annotations: batch.flatMap(toRestAnnotation) } });
    });
    for (const annotation of batch) delivered.add(annotation);
  }
}
