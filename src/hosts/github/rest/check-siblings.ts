// Of the check runs with one name on one commit GitHub shows only the latest, so jobs that share a name hide each other.

import { randomUUID } from "node:crypto";
import type { Report } from "../../../report/types.ts";
import { sum } from "../../../support/collections.ts";
import type { WorkflowEvent } from "../event/event.ts";
import type { Api } from "./api.ts";

export type Siblings = { any: boolean; failed: boolean };

type Maker = { run: string; attempt: number; job: string; red: boolean; event: string };

/** Says who made a check run and with what result of its own, and is unlike any other. */
export function createExternalId({ origin, verdict }: Report, { runId, name }: WorkflowEvent): string {
  return [runId, origin.attempt, origin.job, verdict.conclusion, name, randomUUID()].join(":");
}

function makerOf(externalId: string | null): Maker {
  const [run = "", attempt, job = "", conclusion, event = ""] = (externalId ?? "").split(":");
  return { run, attempt: Number(attempt), job, red: conclusion === "failure", event };
}

export async function listCheckRuns(
  api: Api,
  ref: string,
  name: string,
): Promise<{ id: number; external_id: string | null }[]> {
  const query = { ref, check_name: name, filter: "all", per_page: 100 } as const;
  return (await api.call((octokit, scope) => octokit.rest.checks.listForRef({ ...scope, ...query }))).data.check_runs;
}

/** Two calls of a reusable workflow look like one job, so an attempt is replaced only by one with as many of them. */
function latestOf(makers: Maker[]): Maker[] {
  const count = ({ job, attempt }: Maker): number =>
    sum(makers, (other) => Number(other.job === job && other.attempt === attempt));
  return makers.filter(
    (maker) =>
      !makers.some((other) => other.job === maker.job && other.attempt > maker.attempt && count(other) >= count(maker)),
  );
}

/** A push and its pull request test different trees, and publish on one commit. */
const OTHER_EVENT: Record<string, string> = { push: "pull_request", pull_request: "push" };

/** The other jobs of this workflow run that have published under the name. A failure in the other event's newest run counts too. */
export async function findSiblingChecks(
  api: Api,
  ref: string,
  name: string,
  report: Report,
  event: WorkflowEvent,
): Promise<Siblings> {
  const listed = await listCheckRuns(api, ref, name).catch(() => []);
  const makers = listed.map(({ external_id }) => makerOf(external_id));
  const own = makerOf(createExternalId(report, event));
  const current = latestOf([...makers.filter(({ run }) => run === own.run), own]).filter((maker) => maker !== own);
  const across = makers.filter((maker) => maker.event === OTHER_EVENT[event.name]);
  const newest = Math.max(...across.map(({ run }) => Number(run)));
  const rivals = [...current, ...latestOf(across.filter(({ run }) => Number(run) === newest))];
  return { any: current.length > 0, failed: rivals.some(({ red }) => red) };
}

/** How many of a leg's matrix values the name of its check run holds. */
export function findMatrixValuesInName(name: string, matrix = ""): "all" | "some" | "none" {
  const values = matrix.split(/(?:^|, )[\w-]+: /).filter(Boolean);
  const held = values.filter((value) => name.toLowerCase().includes(value.toLowerCase()));
  return held.length === values.length ? "all" : held.length > 0 ? "some" : "none";
}
