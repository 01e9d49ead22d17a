import type { Options } from "../../options/options.ts";
import type { Annotation } from "../../render/annotations.ts";
import type { Report } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import type { Host } from "../../support/host.ts";
import { messageOf, quoted } from "../../support/text/words.ts";
import { type Api, connect, describeError, rateLimitWait, statusOf } from "./api.ts";
import { publishCheckRun } from "./check-run.ts";
import { matrixInName, siblingsOf } from "./check-siblings.ts";
import { publishComment } from "./comment.ts";
import type { Event } from "./event.ts";

type Miss = { what: string; permission: string; error: unknown };

/** `delivered` has the annotations that the step need not repeat. */
export type RestResult = { delivered: Set<Annotation>; warnings: string[] };

function remedyFor({ error }: Miss, all: Miss[], { readOnly }: Event): string | undefined {
  const status = statusOf(error);
  if (rateLimitWait(error) !== undefined) return "The token has hit a rate limit; run the job again later.";
  if (status === 401) return "Check `token`: GitHub does not accept it.";
  if ((status ?? 500) >= 500) return "GitHub's API was down or out of reach; run the job again.";
  if (!/not accessible by/i.test(messageOf(error))) return undefined;
  if (readOnly === "a fork")
    return "On pull requests from forks the token is read-only, whatever the workflow asks for.";
  const permissions = all.map(({ permission }) => `\`${permission}: write\``).join(" and ");
  return `${readOnly ? "Dependabot's token is read-only by default. " : ""}Give the job ${permissions} under \`permissions\`.`;
}

/** All that went wrong, as one warning. */
function refusalOf(misses: Miss[], event: Event): string[] {
  if (misses.length === 0) return [];
  const said = misses.map(({ what, error }) => `${what} could not be published (${describeError(error)}).`);
  const remedies = unique(misses.flatMap((miss) => remedyFor(miss, misses, event) ?? []));
  return [[...said, ...remedies, "The verdict and the job summary are not affected."].join(" ")];
}

/** The commit that was tested, where GitHub's merge of a pull request stands for its head. Then where else it may go. */
function commitsFor({ origin }: Report, { name, sha, pullRequest }: Event): string[] {
  if (name === "pull_request_target") return [origin.head ?? origin.commit ?? ""];
  const ofEvent = pullRequest?.head ?? sha ?? "";
  return unique([origin.head ?? (origin.commit && origin.commit !== sha ? origin.commit : ofEvent), ofEvent]);
}

/** Adds to `result` as it goes, so that what arrived is known when a later request fails. */
async function checkRun(
  api: Api,
  name: string,
  report: Report,
  annotations: Annotation[],
  matrix: string | undefined,
  event: Event,
  result: RestResult,
): Promise<void> {
  const publishOn = async ([head = "", ...others]: string[]): Promise<void> => {
    const siblings = await siblingsOf(api, head, name, report);
    const named = matrixInName(name, matrix);
    // What a later leg may replace, the step keeps.
    const delivered = siblings.any || named !== "all" ? new Set<Annotation>() : result.delivered;
    try {
      await publishCheckRun(api, { name, head, report, annotations, siblingFailed: siblings.failed }, delivered);
    } catch (error) {
      // A commit made in the job, or one of another repository, is unknown to this one.
      if (others.length > 0 && /No commit found/i.test(messageOf(error))) return publishOn(others);
      throw error;
    }
    if (siblings.any || named === "none") {
      result.warnings.push(
        `Jobs that share the \`check-name\` ${quoted(name)} replace each other's check run, so the annotations stay on this step too. Put the matrix values in the name, or set it on a merging job alone.`,
      );
    }
  };
  await publishOn(commitsFor(report, event));
}

/** The check run and the comment. Neither can change the verdict. */
export async function publishOverRest(
  report: Report,
  annotations: Annotation[],
  options: Options,
  host: Host,
  event: Event,
): Promise<RestResult> {
  const result: RestResult = { delivered: new Set(), warnings: [] };
  if (!options.token) return { ...result, warnings: ["The comment and the check run need `token`, which is empty."] };
  const api = connect(options.token, event, host.cancelled);
  const { "check-name": name, comment, matrix } = options;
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
      name ? checkRun(api, host.secrets.redact(name), report, annotations, matrix, event, result) : undefined,
    ),
    attempt(
      "The comment",
      "pull-requests",
      commenting?.then((note) =>
        note?.level === "warning" ? result.warnings.push(note.text) : note && host.log.say(note.text),
      ),
    ),
  ]);
  return { ...result, warnings: [...refusalOf(misses.flat(), event), ...result.warnings] };
}
