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
const WAIT_AFTER_TESTS_MS = 5000;
const SAVE_MS = 4500;
const ANCESTORS_MS = 2000;

/** `trouble` means that the cache itself failed, and `damage` that what it gave is of no use. */
type Fetched = { record?: HistoryRecord; cacheError?: string; damage?: string; isAncestor?: boolean };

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
  finish(draft: DraftReport, now: ComparableResults): Promise<HistoryResult>;
  abandon(): void;
};

/** Keys may not hold a comma, and one branch's name can begin with another's. */
function prefixOf(job: string, branch: string): string {
  return `bun-test-action-${job}-${fnv1a(branch, { size: 64 }).toString(16)}-`;
}

const NO_RECORD = "A run with `--changed` leaves no record in the history.";

function noteOn({ record, cacheError, damage }: Fetched, store: HistoryStore, unsaved: string | undefined): Note[] {
  const retry = "If that lasts, check the repository's cache settings.";
  const branch = inlineCode(store.branch ?? store.otherBranches[0] ?? "the base branch");
  const start = store.saveAs
    ? "This run starts one."
    : `It starts when this workflow runs on a \`push\` to ${branch}, and GitHub drops it after a week without use.`;
  const text =
    (cacheError && `The history could not be read from the cache (${cacheError}), so nothing was compared. ${retry}`) ||
    (unsaved && `The history could not be saved to the cache (${unsaved}). ${retry}`) ||
    (store.isWriteOnly &&
      `With \`cache-mode: write-only\` the history cannot be read, so nothing was compared${store.saveAs ? ", and the record that this run saved holds no earlier run" : ""}.`) ||
    (damage && `The history in the cache was set aside: ${damage}. The next \`push\` starts a new one.`) ||
    (!record && `There is no history for this step yet, so nothing was compared. ${start}`);
  return createNotesAbout("baseline", [text]);
}

/** Why the record is only shown, if it is. */
function whyNoGate({ record, isAncestor }: Fetched, { branch, isUpperLayer }: HistoryStore): Note[] {
  if (!record || record.branch === branch || (isAncestor && !isUpperLayer)) return [];
  const why = isUpperLayer
    ? "lacks the layers of the stack below this one"
    : "is not known to be of a commit that this one descends from";
  const remedy = branch ? ` A run on a \`push\` to ${inlineCode(branch)} would leave one that does.` : "";
  const text = `The record from ${inlineCode(record.branch)} ${why}, so it is shown but does not gate.${remedy}`;
  return createNotesAbout("baseline", [text]);
}

export function openHistory(store: HistoryStore, job: string, host: PipelineHost): HistorySession {
  const giveUp = new AbortController();
  const signal = AbortSignal.any([giveUp.signal, host.cancelled]);
  const { branch, otherBranches, wanted, saveAs } = store;
  const branches = branch ? [branch, ...otherBranches] : otherBranches;
  const ofCommits = (on: string, commits: string[]): string[] =>
    commits.map((commit) => `${prefixOf(job, on)}${commit}-`);
  const commitsBefore = (commit: string): Promise<string[]> =>
    unlessAborted(AbortSignal.timeout(ANCESTORS_MS), store.commitsBefore(commit), () => []);

  async function fetch(keys: string[]): Promise<Fetched> {
    if (store.isWriteOnly) return {};
    try {
      const { record, cacheError } = await store.restore(keys, readHistoryRecord, signal);
      if (record && (record.job !== job || !branches.includes(record.branch)))
        return { damage: "it is another step's" };
      return { record, cacheError };
    } catch (error) {
      return { damage: getErrorMessage(error) };
    }
  }

  /** The base commit's record, else that of a commit shortly before it, else the newest. */
  async function fetchBase(): Promise<Fetched> {
    const first = await fetch(branches.flatMap((on) => [...ofCommits(on, wanted ? [wanted] : []), prefixOf(job, on)]));
    const { record } = first;
    if (!record || !wanted) return first;
    const before = record.commit === wanted ? [wanted] : await commitsBefore(wanted);
    if (before[0] === record.commit) return { record, isAncestor: true };
    const near = before.length > 0 ? await fetch(ofCommits(record.branch, before)) : {};
    return near.record ? { ...near, isAncestor: true } : first;
  }

  /** Another branch's record from where this one left it. It waits for the tests: two git fetches at once can collide. */
  async function atForkPoint(fetched: Fetched): Promise<Fetched> {
    const { record, isAncestor } = fetched;
    if (!record || record.branch === branch || isAncestor || store.isUpperLayer) return fetched;
    const fork = await unlessAborted(signal, store.sharedWith(record.commit), () => undefined);
    if (fork === record.commit) return { record, isAncestor: true };
    const older = fork ? await fetch(ofCommits(record.branch, [fork, ...(await commitsBefore(fork))])) : {};
    return older.record ? { ...older, isAncestor: true } : fetched;
  }

  const fetching = Promise.all([
    branches.length > 0 ? fetchBase() : {},
    saveAs ? fetch([prefixOf(job, saveAs.branch)]) : {},
  ] as Promise<Fetched>[]);

  async function save(draft: DraftReport, now: ComparableResults, newest: Fetched): Promise<string | undefined> {
    const { commit } = draft.origin;
    if (!saveAs || !commit || draft.runs.length === 0 || host.cancelled.aborted) return undefined;
    // A new record would hide the one that could not be read.
    if (newest.cacheError) return newest.cacheError;
    const record = addRunToRecord(
      newest.record,
      now,
      { job, branch: saveAs.branch, commit },
      sum(draft.runs, ({ ms }) => ms),
    );
    const text = JSON.stringify(record);
    if (text.length > READ_LIMITS.historyRecordBytes)
      return `it would be larger than ${formatMebibytes(READ_LIMITS.historyRecordBytes)}`;
    return store.save(
      `${prefixOf(job, saveAs.branch)}${commit}-${saveAs.run}`,
      text,
      AbortSignal.any([host.cancelled, AbortSignal.timeout(SAVE_MS)]),
    );
  }

  return {
    abandon: () => giveUp.abort(),
    async finish(draft: DraftReport, now: ComparableResults): Promise<HistoryResult> {
      const timer = setTimeout(() => giveUp.abort(), WAIT_AFTER_TESTS_MS);
      const [nearest = {}, newest = {}] = await fetching;
      const fetched = await atForkPoint(nearest);
      clearTimeout(timer);
      // A push that is run again must not be measured against itself.
      const base = saveAs && fetched.record?.commit === draft.origin.commit ? {} : fetched;
      // Every such record would push a whole run out of the last thirty.
      const isHeldBack = saveAs !== undefined && getOutcome(draft).gaps.includes("changed");
      const unsaved = isHeldBack ? undefined : await save(draft, now, newest).catch(getErrorMessage);
      const { record } = base;
      const found = record ? `the record of ${record.commit} on ${record.branch}` : "no record";
      host.log.debug(`The base commit for the history is ${wanted ?? "not known"}, and the cache has ${found}.`);
      const { base: snapshot, notes = [] } = record ? chooseBaseline(record) : {};
      const noGate = whyNoGate(base, store);
      return {
        base: snapshot,
        isShownOnly: noGate.length > 0,
        found: {
          history: record && summarizeHistory(now, record, wanted),
          notes: isHeldBack ? createNotesAbout("baseline", [NO_RECORD]) : noteOn(base, store, unsaved),
        },
        baseNotes: draft.coverage ? [...noGate, ...notes] : [],
      };
    },
  };
}
