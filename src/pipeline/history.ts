// Implements the `history` input. The record of earlier runs is fetched while the tests run, and a push saves a new
// record afterwards.

import fnv1a from "@sindresorhus/fnv1a";
import { addRunToRecord, chooseBaseline, summarizeHistory } from "../judge/history.ts";
import { getOutcome } from "../report/outcome.ts";
import { createNotesAbout } from "../report/reasons.ts";
import type { ComparableResults, DraftReport, HistoryRecord, Note } from "../report/types.ts";
import { readHistoryRecord } from "../store/read.ts";
import { raceWithAbort } from "../support/abort.ts";
import { sum } from "../support/collections.ts";
import { getErrorMessage } from "../support/errors.ts";
import { inlineCode } from "../support/format.ts";
import { formatMebibytes, READ_LIMITS } from "../support/limits.ts";
import type { HistoryStore, PipelineHost } from "./host.ts";

/** This and `SAVE_TIMEOUT_MS` together keep the cache from delaying a step by more than ten seconds. */
const READ_TIMEOUT_AFTER_TESTS_MS = 5000;
const SAVE_TIMEOUT_MS = 4500;
const ANCESTORS_TIMEOUT_MS = 2000;

const CHANGED_RUN_NOT_SAVED = "A run with `--changed` is not saved in the history.";

/**
 * This is the result of looking for a record. `cacheError` means that the cache itself failed, and `recordError` means
 * that it returned an entry that cannot be used. `isAncestor` is true if this step is known to descend from the
 * record's commit.
 */
type Lookup = { record?: HistoryRecord; cacheError?: string; recordError?: string; isAncestor?: boolean };

export type HistoryResult = {
  /** These fields are added to the draft report. */
  draftFields: Pick<DraftReport, "history" | "notes">;
  /** These are the earlier results that the step is compared with. */
  base?: ComparableResults;
  /**
   * This is true if other changes may have caused part of the difference from `base`. The difference is then shown, but
   * no gate checks it.
   */
  isShownOnly: boolean;
  /** These notes are about `base`. They are left out if the `baseline` input is used instead. */
  baseNotes: Note[];
};

export type HistorySession = {
  /** Waits for the record to be fetched and, on a push, saves a new record with this step's results. */
  finish(draft: DraftReport, current: ComparableResults): Promise<HistoryResult>;
  /** Stops any read of the cache that is still going on. */
  abandon(): void;
};

/**
 * Returns the start of the cache keys for one job on one branch. The branch name is hashed, because a key must not
 * contain a comma, and because one branch's name can start with another's. Released versions have stored these keys, so
 * their format must not change.
 */
function getKeyPrefix(job: string, branch: string): string {
  return `bun-test-action-${job}-${fnv1a(branch, { size: 64 }).toString(16)}-`;
}

/** Returns at most one note, which says why the history could not be read, used or saved. */
function explainLookup(
  { record, cacheError, recordError }: Lookup,
  store: HistoryStore,
  saveError: string | undefined,
): Note[] {
  const advice = "If this keeps happening, check the repository's cache settings.";
  const branch = inlineCode(store.branch ?? store.otherBranches[0] ?? "the base branch");
  const howToStart = store.saveAs
    ? "This run starts the history."
    : `It starts when this workflow runs on a \`push\` to ${branch}, and GitHub deletes it after a week without use.`;
  const text =
    (cacheError &&
      `The history could not be read from the cache (${cacheError}), so nothing was compared. ${advice}`) ||
    (saveError && `The history could not be saved to the cache (${saveError}). ${advice}`) ||
    (store.isWriteOnly &&
      `With \`cache-mode: write-only\` the history cannot be read, so nothing was compared${store.saveAs ? ", and the record that this run saved contains no earlier runs" : ""}.`) ||
    (recordError && `The history in the cache was ignored: ${recordError}. The next \`push\` starts a new history.`) ||
    (!record && `There is no history for this step yet, so nothing was compared. ${howToStart}`);
  return createNotesAbout("baseline", [text]);
}

/** Returns a note if the record is only shown and no gate may use it. Otherwise the list is empty. */
function explainShownOnly({ record, isAncestor }: Lookup, { branch, isUpperLayer }: HistoryStore): Note[] {
  if (!record || record.branch === branch || (isAncestor && !isUpperLayer)) return [];
  const why = isUpperLayer
    ? "does not include the pull requests below this one in the stack"
    : "is for a commit that may not be an ancestor of the tested commit";
  const remedy = branch
    ? ` A run on a \`push\` to ${inlineCode(branch)} would save results that the gates can use.`
    : "";
  const text = `The history of ${inlineCode(record.branch)} ${why}, so the comparison is shown but cannot fail a gate.${remedy}`;
  return createNotesAbout("baseline", [text]);
}

/** Starts to fetch records at once, so that they arrive while the tests run. `job` is the job key. */
export function openHistory(store: HistoryStore, job: string, host: PipelineHost): HistorySession {
  const stopReading = new AbortController();
  const signal = AbortSignal.any([stopReading.signal, host.cancelled]);
  const { branch, otherBranches, baseCommit, saveAs } = store;
  const branches = branch ? [branch, ...otherBranches] : otherBranches;
  const getCommitKeys = (branchName: string, commits: string[]): string[] =>
    commits.map((commit) => `${getKeyPrefix(job, branchName)}${commit}-`);
  const listCommitsBefore = (commit: string): Promise<string[]> =>
    raceWithAbort(AbortSignal.timeout(ANCESTORS_TIMEOUT_MS), store.listCommitsBefore(commit), () => []);

  async function fetchRecord(keys: string[]): Promise<Lookup> {
    if (store.isWriteOnly) return {};
    try {
      const { record, cacheError } = await store.restore(keys, readHistoryRecord, signal);
      if (record && (record.job !== job || !branches.includes(record.branch)))
        return { recordError: "it belongs to another step" };
      return { record, cacheError };
    } catch (error) {
      return { recordError: getErrorMessage(error) };
    }
  }

  /**
   * Fetches the base commit's record. If there is none, it uses the record of a commit shortly before the base commit,
   * and then the newest record.
   */
  async function fetchBaseRecord(): Promise<Lookup> {
    const first = await fetchRecord(
      branches.flatMap((name) => [...getCommitKeys(name, baseCommit ? [baseCommit] : []), getKeyPrefix(job, name)]),
    );
    const { record } = first;
    if (!record || !baseCommit) return first;
    const ancestors = record.commit === baseCommit ? [baseCommit] : await listCommitsBefore(baseCommit);
    if (ancestors[0] === record.commit) return { record, isAncestor: true };
    const ancestorLookup = ancestors.length > 0 ? await fetchRecord(getCommitKeys(record.branch, ancestors)) : {};
    return ancestorLookup.record ? { ...ancestorLookup, isAncestor: true } : first;
  }

  /**
   * If the record is from another branch, looks for the record of the commit at which this branch left that branch.
   * This runs only after the tests, because two `git fetch` commands at the same time can conflict.
   */
  async function fetchForkPointRecord(lookup: Lookup): Promise<Lookup> {
    const { record, isAncestor } = lookup;
    if (!record || record.branch === branch || isAncestor || store.isUpperLayer) return lookup;
    const forkPoint = await raceWithAbort(signal, store.findCommonAncestor(record.commit), () => undefined);
    if (forkPoint === record.commit) return { record, isAncestor: true };
    const forkLookup = forkPoint
      ? await fetchRecord(getCommitKeys(record.branch, [forkPoint, ...(await listCommitsBefore(forkPoint))]))
      : {};
    return forkLookup.record ? { ...forkLookup, isAncestor: true } : lookup;
  }

  // The first record is the one to compare with. The second is the newest record of this branch, which a push extends.
  const fetching = Promise.all([
    branches.length > 0 ? fetchBaseRecord() : {},
    saveAs ? fetchRecord([getKeyPrefix(job, saveAs.branch)]) : {},
  ] as Promise<Lookup>[]);

  /** Saves a new record if this step should. Returns the reason if saving failed, and otherwise undefined. */
  async function save(draft: DraftReport, current: ComparableResults, newest: Lookup): Promise<string | undefined> {
    const { commit } = draft.origin;
    if (!saveAs || !commit || draft.runs.length === 0 || host.cancelled.aborted) return undefined;
    // A new record would hide the existing record that could not be read.
    if (newest.cacheError) return newest.cacheError;
    const record = addRunToRecord(
      newest.record,
      current,
      { job, branch: saveAs.branch, commit },
      sum(draft.runs, ({ ms }) => ms),
    );
    const text = JSON.stringify(record);
    if (text.length > READ_LIMITS.historyRecordBytes)
      return `it would be larger than ${formatMebibytes(READ_LIMITS.historyRecordBytes)}`;
    return store.save(
      `${getKeyPrefix(job, saveAs.branch)}${commit}-${saveAs.runKey}`,
      text,
      AbortSignal.any([host.cancelled, AbortSignal.timeout(SAVE_TIMEOUT_MS)]),
    );
  }

  return {
    abandon: () => stopReading.abort(),
    async finish(draft: DraftReport, current: ComparableResults): Promise<HistoryResult> {
      const timer = setTimeout(() => stopReading.abort(), READ_TIMEOUT_AFTER_TESTS_MS);
      const [nearest = {}, newest = {}] = await fetching;
      const lookup = await fetchForkPointRecord(nearest);
      clearTimeout(timer);
      // A push that is run again must not be compared with its own earlier record.
      const baseLookup = saveAs && lookup.record?.commit === draft.origin.commit ? {} : lookup;
      // A record keeps only the last 30 runs, so a partial run with `--changed` would push out a complete run.
      const skipsSaving = saveAs !== undefined && getOutcome(draft).gaps.includes("changed");
      const saveError = skipsSaving ? undefined : await save(draft, current, newest).catch(getErrorMessage);
      const { record } = baseLookup;
      const description = record ? `the record of ${record.commit} on ${record.branch}` : "no record";
      host.log.debug(
        `The base commit for the history is ${baseCommit ?? "not known"}, and the cache has ${description}.`,
      );
      const { base: baseResults, notes = [] } = record ? chooseBaseline(record) : {};
      const shownOnlyNotes = explainShownOnly(baseLookup, store);
      return {
        base: baseResults,
        isShownOnly: shownOnlyNotes.length > 0,
        draftFields: {
          history: record && summarizeHistory(current, record, baseCommit),
          notes: skipsSaving
            ? createNotesAbout("baseline", [CHANGED_RUN_NOT_SAVED])
            : explainLookup(baseLookup, store, saveError),
        },
        baseNotes: draft.coverage ? [...shownOnlyNotes, ...notes] : [],
      };
    },
  };
}
