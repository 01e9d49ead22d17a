// A client for GitHub's API that retries failed requests, respects rate limits, and gives up after a fixed time.

import { setTimeout as sleep } from "node:timers/promises";
import { getOctokit } from "@actions/github";
import pRetry from "p-retry";
import { raceWithAbort } from "../../../support/abort.ts";
import { getErrorMessage } from "../../../support/errors.ts";
import { getFirstLine, truncate } from "../../../support/text.ts";
import type { WorkflowEvent } from "../event.ts";

/** This is the total time for all the requests of one client, including the waits between them. */
const BUDGET_MS = 30_000;
const BUDGET_AFTER_CANCEL_MS = 2000;
const ATTEMPT_TIMEOUT_MS = 10_000;
const RETRIES = 3;
/** GitHub asks clients to wait for a minute when a rate limit does not say how long to wait. */
const DEFAULT_RATE_LIMIT_WAIT_MS = 60_000;

/** This is the latest rate limit. It applies to every request of this step, not only to the request that hit it. */
let rateLimit: { until: number; error: unknown } | undefined;

type Octokit = ReturnType<typeof getOctokit>;
type RequestScope = { owner: string; repo: string; request: { signal: AbortSignal } };
type HttpError = { status?: number; message?: string; response?: { headers?: Record<string, string | undefined> } };

export type Api = {
  /**
   * Sends one request, and retries it if necessary. `mayHaveSucceeded` is true if an earlier attempt may have taken
   * effect although no answer confirmed it. A request that writes must then check before it writes again.
   */
  call<T>(request: (octokit: Octokit, scope: RequestScope, mayHaveSucceeded: boolean) => Promise<T>): Promise<T>;
};

export function getHttpStatus(error: unknown): number | undefined {
  const { status, response } = error as HttpError;
  // Octokit reports a failed connection as status 500 without a response.
  return response ? status : undefined;
}

/** Returns how many milliseconds GitHub asks the client to wait, or undefined if the error is not a rate limit. */
export function getRateLimitWait(error: unknown): number | undefined {
  const { status, message = "", response } = error as HttpError;
  const headers = response?.headers ?? {};
  if (status !== 403 && status !== 429) return undefined;
  if (headers["retry-after"]) return Number(headers["retry-after"]) * 1000 || DEFAULT_RATE_LIMIT_WAIT_MS;
  if (headers["x-ratelimit-remaining"] === "0")
    return Math.max(0, Number(headers["x-ratelimit-reset"]) * 1000 - Date.now() || 0);
  return status === 429 || /rate limit/i.test(message) ? DEFAULT_RATE_LIMIT_WAIT_MS : undefined;
}

export function describeError(error: unknown): string {
  const status = getHttpStatus(error);
  const message = truncate(getFirstLine(getErrorMessage(error)).replace(/ - https:\S+$|\.$/, ""), 200);
  return status ? `HTTP ${status}, ${message}` : message;
}

export function createApi(token: string | undefined, { owner, repo }: WorkflowEvent, cancelled: AbortSignal): Api {
  if (!token) throw new Error("there is no `token`");
  const ignore = (): void => {};
  const octokit = getOctokit(token, { log: { debug: ignore, info: ignore, warn: ignore, error: ignore } });
  const deadline = Date.now() + BUDGET_MS;
  const budget = new AbortController();
  const abortAfter = (ms: number): void =>
    void setTimeout(() => budget.abort(new Error("no answer in the time allowed")), ms).unref();
  abortAfter(cancelled.aborted ? BUDGET_AFTER_CANCEL_MS : BUDGET_MS);
  cancelled.addEventListener("abort", () => abortAfter(BUDGET_AFTER_CANCEL_MS));

  return {
    call<T>(request: (octokit: Octokit, scope: RequestScope, mayHaveSucceeded: boolean) => Promise<T>): Promise<T> {
      let mayHaveSucceeded = false;
      const sendRequest = async (): Promise<T> => {
        if (rateLimit && rateLimit.until >= deadline) throw rateLimit.error;
        if (rateLimit) await sleep(Math.max(0, rateLimit.until - Date.now()), undefined, { signal: budget.signal });
        const signal = AbortSignal.any([budget.signal, AbortSignal.timeout(ATTEMPT_TIMEOUT_MS)]);
        return raceWithAbort(signal, request(octokit, { owner, repo, request: { signal } }, mayHaveSucceeded), () => {
          throw new Error("no answer in the time allowed");
        });
      };
      return pRetry(sendRequest, {
        retries: RETRIES,
        minTimeout: 500,
        signal: budget.signal,
        onFailedAttempt({ error }): void {
          const wait = getRateLimitWait(error);
          if (wait === undefined) mayHaveSucceeded = true;
          else if (error !== rateLimit?.error) rateLimit = { until: Date.now() + wait, error };
        },
        shouldRetry: ({ error }) =>
          error === rateLimit?.error ? rateLimit.until < deadline : (getHttpStatus(error) ?? 500) >= 500,
      });
    },
  };
}

export const PAGE_SIZE = 100;

/** Fetches pages until one is not full. Each page is a separate request, which is retried separately. */
export async function fetchAllPages<T>(fetchPage: (page: number) => Promise<T[]>): Promise<T[]> {
  const all: T[] = [];
  for (let page = 1; all.length === (page - 1) * PAGE_SIZE; page++) all.push(...(await fetchPage(page)));
  return all;
}
