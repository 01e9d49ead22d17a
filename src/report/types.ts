// The types of the report and of the history record. Most come from the schemas, which also explain the fields. The
// imports are type-only, so that a step which reads no stored file never loads the validation library.

import type { InferOutput } from "valibot";
import type * as stored from "./history-schema.ts";
import type * as schema from "./schema.ts";

export const FORMAT_VERSION = 1;
export const HISTORY_VERSION = 1;

export type Report = InferOutput<typeof schema.report>;
/** A run is the result of one `bun test`. */
export type Run = InferOutput<typeof schema.run>;
/** This is the result of running the `command` input in one directory. */
export type Command = InferOutput<typeof schema.command>;
export type TestFile = Run["files"][number];
export type TestCase = InferOutput<typeof schema.testCase>;
export type TestName = InferOutput<typeof schema.testName>;
export type Failure = InferOutput<typeof schema.failure>;
export type Hang = InferOutput<typeof schema.hang>;
export type Excerpt = NonNullable<Failure["excerpt"]>;
export type Diagnosis = InferOutput<typeof schema.diagnosis>;
export type UndoResult = InferOutput<typeof schema.undoResult>;
export type CausingChange = InferOutput<typeof schema.causingChange>;
export type UnhandledError = InferOutput<typeof schema.unhandledError>;
export type Location = InferOutput<typeof schema.location>;
export type Counts = InferOutput<typeof schema.counts>;
export type Shard = NonNullable<Run["shard"]>;
export type BunfigThreshold = NonNullable<Run["bunfigThreshold"]>;
export type FileCoverage = InferOutput<typeof schema.fileCoverage>;
/** This is the coverage of one file, with an entry for each run or job that measured it. */
export type FileVersions = [FileCoverage, ...FileCoverage[]];
export type Coverage = InferOutput<typeof schema.coverage>;
export type Scope = InferOutput<typeof schema.scope>;
export type ExactCoverage = InferOutput<typeof schema.exactCoverage>;
export type Unmeasured = NonNullable<Coverage["unmeasured"]>[number];
export type ChangedCode = InferOutput<typeof schema.changedCode>;
export type Ratio = Coverage["lines"];
export type Changes = InferOutput<typeof schema.changes>;
export type ChangedFile = NonNullable<Changes["files"]>[number];
export type DeletedFile = NonNullable<Changes["deleted"]>[number];
export type Hunk = InferOutput<typeof schema.hunk>;
export type Patch = InferOutput<typeof schema.patch>;
/** A range holds its first and its last line number. */
export type Range = [number, number];
export type Baseline = InferOutput<typeof schema.baseline>;
export type NoLongerLoaded = Extract<Baseline, { found: true }>["noLongerLoaded"];
export type History = InferOutput<typeof schema.history>;
export type ComparableResults = InferOutput<typeof stored.comparableResults>;
export type PastRun = InferOutput<typeof stored.pastRun>;
export type HistoryRecord = InferOutput<typeof stored.historyRecord>;
export type GateSettings = InferOutput<typeof schema.gateSettings>;
export type Gate = InferOutput<typeof schema.gate>;
export type Reason = InferOutput<typeof schema.reason>;
export type Note = InferOutput<typeof schema.note>;
export type Origin = InferOutput<typeof schema.origin>;
export type Gap = InferOutput<typeof schema.gap>;

/** A problem is assumed to have kept some tests from running, unless `allTestsRan` is set. */
export type DraftProblem = Reason & { allTestsRan?: true };

/** This is the outcome of one job in a merge. `source` is absent if its report is only being published again. */
export type JobOutcome = { source?: string; gaps: Gap[]; passed: boolean; reasons: Reason[] };

/** A draft is a report that has not been judged yet. `judgeReport` adds the missing fields. */
export type DraftReport = Omit<Report, "verdict" | "gaps" | "gates" | "counts"> & {
  problems: DraftProblem[];
  mergedJobs?: JobOutcome[];
};

/** This is a report to merge. `source` says where it was found. */
export type JobReport = { source: string; report: Report };
