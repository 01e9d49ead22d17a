// What to say when the API will not take a comment or a check run.

import { unique } from "../../../support/collections.ts";
import { getErrorMessage } from "../../../support/text/words.ts";
import type { WorkflowEvent } from "../event/event.ts";
import { describeError, getHttpStatus, getRateLimitWait } from "./api.ts";

export type PublishError = { what: string; permission: string; error: unknown };

function remedyFor({ error }: PublishError, all: PublishError[], { readOnly }: WorkflowEvent): string | undefined {
  const status = getHttpStatus(error);
  if (getRateLimitWait(error) !== undefined) return "The token has hit a rate limit; run the job again later.";
  if (status === 401) return "Check `token`: GitHub does not accept it.";
  if ((status ?? 500) >= 500) return "GitHub's API was down or out of reach; run the job again.";
  if (!/not accessible by/i.test(getErrorMessage(error))) return undefined;
  if (readOnly === "a fork")
    return 'On pull requests from forks the token is read-only, whatever the workflow asks for. A second workflow can publish for them: see "Forks" in this action\'s docs/pull-requests.md.';
  const permissions = all.map(({ permission }) => `\`${permission}: write\``).join(" and ");
  return `${readOnly ? "Dependabot's token is read-only by default. " : ""}Give the job ${permissions} under \`permissions\`.`;
}

/** All that went wrong, as one warning. */
export function describePublishErrors(misses: PublishError[], event: WorkflowEvent): string[] {
  if (misses.length === 0) return [];
  const said = misses.map(({ what, error }) => `${what} could not be published (${describeError(error)}).`);
  const remedies = unique(misses.flatMap((miss) => remedyFor(miss, misses, event) ?? []));
  return [[...said, ...remedies, "The verdict and the job summary are not affected."].join(" ")];
}
