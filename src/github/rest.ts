import { unique } from "../collections.ts";
import type { Host } from "../host.ts";
import type { Options } from "../options/options.ts";
import type { Annotation } from "../render/annotations.ts";
import type { Report } from "../report/types.ts";
import { connect, describeError, rateLimitWait, statusOf } from "./api.ts";
import { publishCheckRun } from "./check-run.ts";
import { publishComment } from "./comment.ts";
import type { Event } from "./event.ts";

type Miss = { what: string; permission: string; error: unknown };

export type RestResult = { delivered: Set<Annotation>; refusal?: string };

function remedyFor({ error }: Miss, all: Miss[]): string {
  const status = statusOf(error);
  if (rateLimitWait(error) !== undefined) return "The token has hit a rate limit; run the job again later.";
  if (status === 401) return "Check `token`: GitHub does not accept it.";
  if (status !== 403 && status !== 404) return "If GitHub's API was down or out of reach, run the job again.";
  const permissions = all.map(({ permission }) => `\`${permission}: write\``).join(" and ");
  return `Give the job ${permissions} under \`permissions\`. On pull requests from forks, and by default from Dependabot, the token is read-only whatever you set.`;
}

/** All that went wrong, as one warning. */
function refusalOf(misses: Miss[]): string | undefined {
  if (misses.length === 0) return undefined;
  const said = misses.map(({ what, error }) => `${what} could not be published (${describeError(error)}).`);
  return [
    ...said,
    ...unique(misses.map((miss) => remedyFor(miss, misses))),
    "The verdict and the job summary are not affected.",
  ].join(" ");
}

/** The check run and the comment. Neither can change the verdict. */
export async function publishOverRest(
  report: Report,
  annotations: Annotation[],
  options: Options,
  host: Host,
  event: Event,
): Promise<RestResult> {
  const delivered = new Set<Annotation>();
  if (!options.token) return { delivered, refusal: "The comment and the check run need `token`, which is empty." };
  const api = connect(options.token, event, host.cancelled);
  const { "check-name": name, comment } = options;
  const head = event.pullRequest?.head ?? event.sha ?? "";
  const attempt = (what: string, permission: string, work: Promise<unknown> | undefined): Promise<Miss[]> =>
    Promise.resolve(work).then(
      () => [],
      (error: unknown) => [{ what, permission, error }],
    );
  const commenting = comment && event.pullRequest ? publishComment(api, report, comment, event.pullRequest) : undefined;
  // Side by side, so that neither uses up the other's time.
  const misses = await Promise.all([
    attempt(
      "The check run",
      "checks",
      name
        ? publishCheckRun(api, { name: host.secrets.redact(name), head, report, annotations }, delivered)
        : undefined,
    ),
    attempt(
      "The comment",
      "pull-requests",
      commenting?.then((skipped) => skipped && host.log.say(skipped)),
    ),
  ]);
  return { delivered, refusal: refusalOf(misses.flat()) };
}
