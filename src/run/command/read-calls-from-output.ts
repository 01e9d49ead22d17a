// Turns the calls that were found in a command's output into runs. These calls bypassed the shim, so the output is the
// only source of their results.

import { join, resolve } from "node:path";
import { addCounts } from "../../report/tests.ts";
import type { Run } from "../../report/types.ts";
import { splitDuration } from "../../results/console/lines.ts";
import type { ConsoleFile, ConsoleRecord, ConsoleResult, SummaryCounts } from "../../results/console/read-console.ts";
import { addAdvice, addSourceFlags } from "../../results/explain/advice.ts";
import { linkToLoadErrors } from "../../results/explain/load-errors.ts";
import { locateFailures } from "../../results/explain/locate-failures.ts";
import { explainTimeouts } from "../../results/explain/timeouts.ts";
import { reconcile } from "../../results/reconcile/reconcile.ts";
import { createPathFinder, type PathFinder } from "../../results/resolve-paths.ts";
import { hasQuirk } from "../../support/bun-quirks.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { isFile, readText, readTextIfExists, toRepositoryPath } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import type { StepContext } from "../context.ts";
import { describeRunEnvironment } from "../read-results.ts";
import type { FoundCalls, PrintedCall } from "./find-calls-in-output.ts";
import { type Attempt, hidesPassedTests } from "./retries.ts";

type ParsedCall = PrintedCall & { record: ConsoleRecord };

/**
 * `unseenCount` is the number of calls that started but whose results cannot be read. `linesToRestore` were held
 * back from the log because they look like Bun's annotations, but they belong to no call that is reported.
 */
type CallsFromOutput = { attempts: Attempt[]; unseenCount: number; linesToRestore: string[] };

const MAX_COMPARED_FILES = 20;
/** A call that printed fewer characters than this cannot have filled a pipe. */
const MIN_PIPE_CAPACITY = process.platform === "darwin" ? 4096 : 32_768;

function containsTestTitle(source: string, { label }: ConsoleResult): boolean {
  return source.includes(label.split(" > ").at(-1) ?? label);
}

/**
 * Combines calls that printed at the same time into one record. Their lines cannot be separated, because a line of one
 * call can appear under a file header of another call.
 */
function joinOverlappingCalls(calls: ParsedCall[]): ConsoleRecord {
  const [first, ...others] = calls.map(({ record }) => record) as [ConsoleRecord, ...ConsoleRecord[]];
  if (others.length === 0) return first;
  const files = new Map<string, ConsoleFile>();
  for (const [path, file] of [first, ...others].flatMap((record) => [...record.files])) {
    const { results = [], unhandled = [] } = files.get(path) ?? {};
    files.set(path, { ...file, results: [...results, ...file.results], unhandled: [...unhandled, ...file.unhandled] });
  }
  const summaries = calls.flatMap(({ record, fingerprints, summaryLine = "" }) =>
    fingerprints.has(summaryLine) ? record.summaries.slice(-1) : [],
  );
  const keys = Object.keys(summaries[0] ?? {}) as (keyof SummaryCounts)[];
  const total = Object.fromEntries(
    keys.map((key) => [key, sum(summaries, (summaryCounts) => summaryCounts[key])]),
  ) as SummaryCounts;
  return { ...first, files, summaries: summaries.length > 0 ? [total] : [] };
}

/**
 * Moves each result to the file whose source contains the test's title. If no file does, the title of the outermost
 * `describe` is used instead. A result stays where it is unless exactly one file matches.
 */
function reassignResults(files: Map<string, ConsoleFile>, root: string): Map<string, ConsoleFile> {
  const entries = [...files].map(([path, file]) => ({
    path,
    file,
    source: readTextIfExists(join(root, path), Number.POSITIVE_INFINITY),
    results: [] as ConsoleResult[],
  }));
  for (const entry of entries) {
    for (const result of entry.file.results) {
      const [outermostTitle = ""] = result.label.split(" > ");
      const filesWithTitle = containsTestTitle(entry.source, result)
        ? [entry]
        : entries.filter(({ source }) => containsTestTitle(source, result));
      const [owner = entry, secondOwner] =
        filesWithTitle.length > 0 ? filesWithTitle : entries.filter(({ source }) => source.includes(outermostTitle));
      (secondOwner ? entry : owner).results.push(result);
    }
  }
  return new Map(entries.map(({ path, file, results }) => [path, { ...file, results }]));
}

export function createTestFileMatcher(cwd: string): (printedPath: string) => boolean {
  return (printedPath) => isTestFile(printedPath) || isFile(resolve(cwd, printedPath));
}

function hasFailure({ record }: ParsedCall): boolean {
  return record.summaries.some(({ failed, errors }) => failed + errors > 0);
}

/**
 * Guesses the directory in which a call ran. Bun prints paths relative to that directory, but not the directory itself.
 * Several packages can have test files with the same names, so test titles and stack frames are compared too.
 */
function guessDirectory(
  { files }: ConsoleRecord,
  finder: PathFinder,
  cwd: string,
): { directory: string; isCertain: boolean } {
  const compared = [...files].slice(0, MAX_COMPARED_FILES);
  const scoreDirectory = (directory: string): number =>
    sum(compared, ([printedPath, { results, unhandled }]) => {
      const path = resolve(directory, printedPath);
      if (!isFile(path)) return 0;
      const frames = [...results.flatMap(({ errors = [] }) => errors), ...unhandled].flatMap(({ stack }) => stack);
      const source = readText(path, Number.POSITIVE_INFINITY);
      const declared = results.filter((result) => containsTestTitle(source, result));
      return 1 + declared.length + frames.filter((frame) => frame.includes(path)).length;
    });
  const [best, second] = finder
    .findBaseDirectories(compared.map(([printedPath]) => printedPath))
    .map((directory) => ({ directory, score: scoreDirectory(directory) }))
    .sort((a, b) => b.score - a.score || Number(b.directory === cwd) - Number(a.directory === cwd));
  return { directory: best?.directory ?? cwd, isCertain: best !== undefined && best.score !== second?.score };
}

async function createRun(
  context: StepContext,
  calls: [ParsedCall, ...ParsedCall[]],
  finder: PathFinder,
  cwd: string,
  commandPassed: boolean,
): Promise<Pick<Attempt, "run" | "key">> {
  const { root, host } = context;
  const [{ version = context.bun.version, parallel, isReplayed }] = calls;
  const record = joinOverlappingCalls(calls);
  const { directory, isCertain } = guessDirectory(record, finder, cwd);
  const resolvePrintedPath = (printedPath: string): string =>
    toRepositoryPath(
      root,
      directory,
      isFile(resolve(directory, printedPath)) ? printedPath : (finder.findTestFile(printedPath) ?? printedPath),
    ) ?? printedPath;
  const filesByHeader = new Map(
    [...record.files].map(([printedPath, file]) => [resolvePrintedPath(printedPath), file]),
  );
  const files = calls.length > 1 ? reassignResults(filesByHeader, root) : filesByHeader;
  const console = { ...record, files, lastFile: record.lastFile && resolvePrintedPath(record.lastFile) };
  const summaryCounts = record.summaries.at(-1);
  const code =
    summaryCounts && !record.notices.has("bailed") && summaryCounts.failed + summaryCounts.errors === 0 ? 0 : 1;
  const exit = {
    code,
    signal: null,
    cancelled: !summaryCounts && host.cancelled.aborted,
    ms: splitDuration(calls[0].summaryLine ?? "").ms,
  };
  // If the output shows a failure that Bun's summary does not count, then a test printed that text, unless it came from
  // an overlapping call that never ended.
  const isAlone = calls.every(({ outerCall }) => !outerCall || outerCall.summaryLine);
  const results = reconcile({ console, junit: null, exit, fromOutput: { isAlone } }, parallel);
  // Older versions of Bun drop output when a pipe is full, and that can include the summary. The action's preload
  // prevents this, but a call that bypassed the shim does not get the preload.
  const mayHaveLostSummary =
    hasQuirk(version, "dropsOutput") && sum(calls, ({ characterCount }) => characterCount) >= MIN_PIPE_CAPACITY;
  if (!summaryCounts && commandPassed && mayHaveLostSummary && results.counts.failed + results.counts.errors === 0)
    Object.assign(results, {
      ending: "complete",
      exitCode: 0,
      stopped: undefined,
      lastOutput: undefined,
      outputLost: true,
    });
  await explainTimeouts(results, root);
  await locateFailures(results, { root, cwd: directory, host });
  await linkToLoadErrors(results, root, version);
  addSourceFlags(results, root, true);
  addAdvice(results, root);
  const run: Run = {
    ...createEmptyRun(context, directory, isReplayed),
    ...results,
    bunVersion: version,
    retriesUnknown: hidesPassedTests(results) || results.outputLost,
  };
  return { run, key: isCertain ? directory : undefined };
}

/** Creates a run without results, which represents a call whose output shows only that it started. */
export function createEmptyRun(context: StepContext, cwd: string, isReplayed?: boolean): Run {
  return {
    ...describeRunEnvironment(context, cwd),
    passWithNoTests: false,
    shard: null,
    ending: "complete",
    exitCode: 0,
    signal: null,
    ms: 0,
    counts: addCounts([]),
    files: [],
    errors: [],
    coverage: null,
    bunfigThreshold: null,
    fromOutput: { coverageWanted: context.options.coverage, replayed: isReplayed || undefined },
  };
}

/**
 * Reads the calls in the output, except for intercepted calls, copies of other calls, and calls that a test started.
 */
export async function readCallsFromOutput(
  context: StepContext,
  { calls, bannerCount }: FoundCalls,
  cwd: string,
  commandPassed: boolean,
): Promise<CallsFromOutput> {
  const finder = createPathFinder(context.root, context.root);
  const parsedByCall = new Map(calls.map((call) => [call, { ...call, record: call.reader.record }]));
  const getOuterCall = ({ outerCall }: ParsedCall): ParsedCall | undefined =>
    outerCall?.summaryLine ? parsedByCall.get(outerCall) : undefined;
  const belongsToRepository = ({ record }: ParsedCall): boolean =>
    record.files.size === 0 || finder.findBaseDirectories([...record.files.keys()]).length > 0;
  // A test can itself run `bun test` on fixtures, and those fixtures may be meant to fail.
  const isNested = (call: ParsedCall, outer = getOuterCall(call)): boolean =>
    outer !== undefined && (isNested(outer) || (commandPassed && hasFailure(call) && !hasFailure(outer)));
  const findOutermostCall = (call: ParsedCall, outer = getOuterCall(call)): ParsedCall =>
    outer ? findOutermostCall(outer) : call;
  const parsedCalls = [...parsedByCall.values()];
  // A finished call is extra if some banner does not come from an intercepted call, or if no intercepted call printed
  // its summary line. An unfinished call needs such a banner. It is also not extra if the command passed and `-t`
  // matched no test, because Bun prints no summary then.
  const isExtraCall = ({ summaryLine, version, fingerprints, record }: ParsedCall): boolean =>
    summaryLine
      ? bannerCount > 0 || fingerprints.has(summaryLine)
      : version !== undefined && bannerCount > 0 && !(commandPassed && record.notices.has("no-match"));
  const extraCalls = parsedCalls.filter(
    (call) => call.fingerprints.size > 0 && isExtraCall(call) && !isNested(call) && belongsToRepository(call),
  );
  const groups = [...groupBy(extraCalls, (call) => String(parsedCalls.indexOf(findOutermostCall(call)))).values()];

  // A group is a copy if it adds no new fingerprint. The largest groups are checked first, because a program such as
  // `tail` may have printed part of the output before the complete output was printed.
  const seenFingerprints = new Set<string>();
  const countFingerprints = (group: ParsedCall[]): number => sum(group, ({ fingerprints }) => fingerprints.size);
  const originalGroups = new Set(
    groups
      .toSorted((a, b) => countFingerprints(b) - countFingerprints(a))
      .filter((group) => {
        const sizeBefore = seenFingerprints.size;
        for (const { fingerprints } of group) for (const fingerprint of fingerprints) seenFingerprints.add(fingerprint);
        return seenFingerprints.size > sizeBefore;
      }),
  );
  const attempts: Attempt[] = [];
  const distinctGroups = groups.filter((group) => originalGroups.has(group));
  // The shards of overlapping calls are unknown, and would be reported as missing if the other runs kept their shards.
  const unsharded = distinctGroups.some(({ length }) => length > 1) && { shard: null, shardFiles: undefined };
  for (const group of distinctGroups) {
    const { run, key } = await createRun(context, group, finder, cwd, commandPassed);
    attempts.push({ run: { ...run, ...unsharded }, key, started: attempts.length, ended: attempts.length });
  }
  const isUnseen = (call: ParsedCall): boolean =>
    call.version !== undefined &&
    !getOuterCall(call) &&
    (!call.hasResults || !belongsToRepository(call) || call.record.notices.has("no-match"));
  const unmatchedBanners = bannerCount - attempts.length;
  return {
    attempts,
    // `isUnseen` lists the files of the repository, which is unnecessary if every call was intercepted.
    unseenCount: unmatchedBanners > 0 ? Math.min(parsedCalls.filter(isUnseen).length, unmatchedBanners) : 0,
    linesToRestore: parsedCalls.flatMap((call) =>
      extraCalls.includes(call) || getOuterCall(call) ? [] : call.heldLines,
    ),
  };
}
