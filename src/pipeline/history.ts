// The `history` input: a record is fetched while the tests run, and a push leaves the next one.

import fnv1a from "@sindresorhus/fnv1a";
import { addRunToRecord, chooseBaseline, summarizeHistory } from "../judge/history.ts";
import { getOutcome } from "../report/outcome.ts";
import { createNotesAbout } from "../report/reasons.ts";
import type { ComparableResults, DraftReport, HistoryRecord, Note } from "../report/types.ts";
import { readHistoryRecord } from "../store/read.ts";
import { unlessAborted } from "../support/abort.ts";
import { sum } from "../support/collections.ts";
import { getErrorMessage } from "../support/errors.ts";
import { inlineCode } from "../support/format.ts";
import { formatMebibytes, READ_LIMITS } from "../support/limits.ts";
import type { HistoryStore, PipelineHost } from "./host.ts";

/** Together within ten seconds. */
const READ_TIMEOUT_AFTER_TESTS_MS = 5000;
const SAVE_TIMEOUT_MS = 4500;
const ANCESTORS_TIMEOUT_MS = 2000;

/** `trouble` means that the cache itself failed, and `damage` that what it gave is of no use. */
type Lookup = { record?: HistoryRecord; cacheError?: string; recordError?: string; isAncestor?: boolean };

export type HistoryResult = {
  found: Pick<DraftReport, "history" | "notes">;
  /** What the step is compared with. */
  base?: ComparableResults;
  /** The difference from `base` is not this change's alone, so no gate holds it to that. */
  isShownOnly: boolean;
  /** They matter only if `base` is used. */
  baseNotes: Note[];
};

export type HistorySession = {
  finish(draft: DraftReport, current: ComparableResults): Promise<HistoryResult>;
  abandon(): void;
};

/** Keys may not hold a comma, and one branch's name can begin with another's. */
function getKeyPrefix(job: string, branch: string): string {
  return `bun-test-action-${job}-${fnv1a(branch, { size: 64 }).toString(16)}-`;
}

const CHANGED_RUN_NOT_SAVED = "A run with `--changed` leaves no record in the history.";

function explainLookup(
  { record, cacheError, recordError }: Lookup,
  store: HistoryStore,
  saveError: string | undefined,
): Note[] {
  const advice = "If that lasts, check the repository's cache settings.";
  const branch = inlineCode(store.branch ?? store.otherBranches[0] ?? "the base branch");
  const howToStart = store.saveAs
    ? "This run starts one."
    : `It starts when this workflow runs on a \`push\` to ${branch}, and GitHub drops it after a week without use.`;
  const text =
    (cacheError &&
      `The history could not be read from the cache (${cacheError}), so nothing was compared. ${advice}`) ||
    (saveError && `The history could not be saved to the cache (${saveError}). ${advice}`) ||
    (store.isWriteOnly &&
      `With \`cache-mode: write-only\` the history cannot be read, so nothing was compared${store.saveAs ? ", and the record that this run saved holds no earlier run" : ""}.`) ||
    (recordError && `The history in the cache was set aside: ${recordError}. The next \`push\` starts a new one.`) ||
    (!record && `There is no history for this step yet, so nothing was compared. ${howToStart}`);
  return createNotesAbout("baseline", [text]);
}

/** Why the record is only shown, if it is. */
function explainShownOnly({ record, isAncestor }: Lookup, { branch, isUpperLayer }: HistoryStore): Note[] {
  if (!record || record.branch === branch || (isAncestor && !isUpperLayer)) return [];
  const why = isUpperLayer
    ? "lacks the layers of the stack below this one"
    : "is not known to be of a commit that this one descends from";
  const remedy = branch ? ` A run on a \`push\` to ${inlineCode(branch)} would leave one that does.` : "";
  const text = `The record from ${inlineCode(record.branch)} ${why}, so it is shown but does not gate.${remedy}`;
  return createNotesAbout("baseline", [text]);
}

export function openHistory(store: HistoryStore, job: string, host: PipelineHost): HistorySession {
  const stopReading = new AbortController();
  const signal = AbortSignal.any([stopReading.signal, host.cancelled]);
  const { branch, otherBranches, baseCommit, saveAs } = store;
  const branches = branch ? [branch, ...otherBranches] : otherBranches;
  const getCommitKeys = (branchName: string, commits: string[]): string[] =>
    commits.map((commit) => `${getKeyPrefix(job, branchName)}${commit}-`);
  const listCommitsBefore = (commit: string): Promise<string[]> =>
    unlessAborted(AbortSignal.timeout(ANCESTORS_TIMEOUT_MS), store.listCommitsBefore(commit), () => []);

  async function fetchRecord(keys: string[]): Promise<Lookup> {
    if (store.isWriteOnly) return {};
    try {
      const { record, cacheError } = await store.restore(keys, readHistoryRecord, signal);
      if (record && (record.job !== job || !branches.includes(record.branch)))
        return { recordError: "it is another step's" };
      return { record, cacheError };
    } catch (error) {
      return { recordError: getErrorMessage(error) };
    }
  }

  /** The base commit's record, else that of a commit shortly before it, else the newest. */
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

  /** Another branch's record from where this one left it. It waits for the tests: two git fetches at once can collide. */
  async function fetchForkPointRecord(lookup: Lookup): Promise<Lookup> {
    const { record, isAncestor } = lookup;
    if (!record || record.branch === branch || isAncestor || store.isUpperLayer) return lookup;
    const forkPoint = await unlessAborted(signal, store.findCommonAncestor(record.commit), () => undefined);
    if (forkPoint === record.commit) return { record, isAncestor: true };
    const forkLookup = forkPoint
      ? await fetchRecord(getCommitKeys(record.branch, [forkPoint, ...(await listCommitsBefore(forkPoint))]))
      : {};
    return forkLookup.record ? { ...forkLookup, isAncestor: true } : lookup;
  }

  const fetching = Promise.all([
    branches.length > 0 ? fetchBaseRecord() : {},
    saveAs ? fetchRecord([getKeyPrefix(job, saveAs.branch)]) : {},
  ] as Promise<Lookup>[]);

  async function save(draft: DraftReport, current: ComparableResults, newest: Lookup): Promise<string | undefined> {
    const { commit } = draft.origin;
    if (!saveAs || !commit || draft.runs.length === 0 || host.cancelled.aborted) return undefined;
    // A new record would hide the one that could not be read.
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
      // A push that is run again must not be measured against itself.
      const baseLookup = saveAs && lookup.record?.commit === draft.origin.commit ? {} : lookup;
      // Every such record would push a whole run out of the last thirty.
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
        found: {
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
