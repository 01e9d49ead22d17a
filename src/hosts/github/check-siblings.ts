// Of the check runs with one name on one commit GitHub shows only the latest, so jobs that share a name hide each other.
import { randomUUID } from "node:crypto";
import type { Report } from "../../report/types.ts";
import type { Api } from "./api.ts";

export type Siblings = { any: boolean; failed: boolean };

type Maker = { run: string; attempt: number; job: string; red: boolean };

/** Says who made a check run and with what result of its own, and is unlike any other. */
export function externalIdOf(report: Report, runId: string): string {
  return [runId, report.origin.attempt, report.origin.job, report.verdict.conclusion, randomUUID()].join(":");
}

function makerOf(externalId: string | null): Maker {
  const [run = "", attempt, job = "", conclusion] = (externalId ?? "").split(":");
  return { run, attempt: Number(attempt), job, red: conclusion === "failure" };
}

export async function listCheckRuns(
  api: Api,
  ref: string,
  name: string,
): Promise<{ id: number; external_id: string | null }[]> {
  const query = { ref, check_name: name, filter: "all", per_page: 100 } as const;
  return (await api.call((octokit, scope) => octokit.rest.checks.listForRef({ ...scope, ...query }))).data.check_runs;
}

/** The other jobs of this run that have published under the name, each at its latest attempt. */
export async function siblingsOf(
  api: Api,
  ref: string,
  name: string,
  report: Report,
  runId: string,
): Promise<Siblings> {
  const { job, attempt } = report.origin;
  const listed = await listCheckRuns(api, ref, name).catch(() => []);
  const makers = listed.map(({ external_id }) => makerOf(external_id)).filter(({ run }) => run === runId);
  const current = makers.filter(
    (maker) => ![...makers, { job, attempt }].some((other) => other.job === maker.job && other.attempt > maker.attempt),
  );
  return { any: current.length > 0, failed: current.some(({ red }) => red) };
}

/** How many of a leg's matrix values the name of its check run holds. */
export function matrixInName(name: string, matrix = ""): "all" | "some" | "none" {
  const values = matrix.split(/(?:^|, )[\w-]+: /).filter(Boolean);
  const held = values.filter((value) => name.toLowerCase().includes(value.toLowerCase()));
  return held.length === values.length ? "all" : held.length > 0 ? "some" : "none";
}
