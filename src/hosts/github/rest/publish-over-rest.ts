import type { Options } from "../../../options/options.ts";
import type { Annotation } from "../../../render/annotations.ts";
import type { Report } from "../../../report/types.ts";
import { unique } from "../../../support/collections.ts";
import type { Host } from "../../../support/host.ts";
import { messageOf, quoted } from "../../../support/text/words.ts";
import type { Event } from "../event/event.ts";
import { type Api, connect } from "./api.ts";
import { publishCheckRun } from "./check-run.ts";
import { matrixInName, siblingsOf } from "./check-siblings.ts";
import { publishComment } from "./comment.ts";
import { followedPullRequest } from "./followed-pull-request.ts";
import { type Miss, refusalOf } from "./refusals.ts";

/** `delivered` has the annotations that the step need not repeat. */
export type RestResult = { delivered: Set<Annotation>; warnings: string[] };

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
    const siblings = await siblingsOf(api, head, name, report, event);
    const named = matrixInName(name, matrix);
    // What a later leg may replace, the step keeps.
    const delivered = siblings.any || named !== "all" ? new Set<Annotation>() : result.delivered;
    try {
      await publishCheckRun(api, { name, head, report, annotations, siblingFailed: siblings.failed, event }, delivered);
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
  given: Event,
): Promise<RestResult> {
  const result: RestResult = { delivered: new Set(), warnings: [] };
  if (!options.token) return { ...result, warnings: ["The comment and the check run need `token`, which is empty."] };
  const api = connect(options.token, given, host.cancelled);
  let event = given;
  if (given.trigger) {
    const found = await followedPullRequest(api, given.trigger, report.origin.pullRequest).catch((error: unknown) => ({
      error,
    }));
    if (typeof found === "string") host.log.say(found);
    if (typeof found !== "object") return result;
    if ("error" in found)
      return { ...result, warnings: refusalOf([{ what: "The report", permission: "pull-requests", ...found }], given) };
    event = { ...given, pullRequest: found };
  }
  const { "check-name": name, comment, matrix } = options;
  const attempt = (what: string, permission: string, work: Promise<unknown> | undefined): Promise<Miss[]> =>
    Promise.resolve(work).then(
      () => [],
      (error: unknown) => [{ what, permission, error }],
    );
  const commenting =
    comment && event.pullRequest ? publishComment(api, report, comment, event.pullRequest, event) : undefined;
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
