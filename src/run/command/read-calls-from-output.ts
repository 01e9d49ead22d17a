// Calls that printed into one output at the same time, with nothing to tell their lines apart.
// Makes runs of the calls that only a command's output shows.

import { join, resolve } from "node:path";
import { addCounts } from "../../report/tests.ts";
import type { Run } from "../../report/types.ts";
import { splitDuration } from "../../results/console/lines.ts";
import type { ConsoleFile, ConsoleRecord, ConsoleResult, SummaryCounts } from "../../results/console/read-console.ts";
import { addAdvice, addSourceFlags } from "../../results/explain/advice.ts";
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
import { type Attempt, isQuiet } from "./retries.ts";

type ReadCall = PrintedCall & { record: ConsoleRecord };

function isDeclaredIn(source: string, { label }: ConsoleResult): boolean {
  return source.includes(label.split(" > ").at(-1) ?? label);
}

/** Calls that overlapped are read as one, since a line of one can stand under a heading of another. */
function joinOverlappingCalls(calls: ReadCall[]): ConsoleRecord {
  const [first, ...others] = calls.map(({ record }) => record) as [ConsoleRecord, ...ConsoleRecord[]];
  if (others.length === 0) return first;
  const files = new Map<string, ConsoleFile>();
  for (const [path, file] of [first, ...others].flatMap((record) => [...record.files])) {
    const { results = [], unhandled = [] } = files.get(path) ?? {};
    files.set(path, { ...file, results: [...results, ...file.results], unhandled: [...unhandled, ...file.unhandled] });
  }
  const summaries = calls.flatMap(({ record, marks, closing = "" }) =>
    marks.has(closing) ? record.summaries.slice(-1) : [],
  );
  const keys = Object.keys(summaries[0] ?? {}) as (keyof SummaryCounts)[];
  const total = Object.fromEntries(
    keys.map((key) => [key, sum(summaries, (summaryCounts) => summaryCounts[key])]),
  ) as SummaryCounts;
  return { ...first, files, summaries: summaries.length > 0 ? [total] : [] };
}

/** Moves a result to the one file that spells out its title, or else the title of its `describe`. */
function reassignResults(files: Map<string, ConsoleFile>, root: string): Map<string, ConsoleFile> {
  const entries = [...files].map(([path, file]) => ({
    path,
    file,
    source: readTextIfExists(join(root, path), Number.POSITIVE_INFINITY),
    results: [] as ConsoleResult[],
  }));
  for (const entry of entries) {
    for (const result of entry.file.results) {
      const [outermost = ""] = result.label.split(" > ");
      const titled = isDeclaredIn(entry.source, result)
        ? [entry]
        : entries.filter(({ source }) => isDeclaredIn(source, result));
      const [owner = entry, another] =
        titled.length > 0 ? titled : entries.filter(({ source }) => source.includes(outermost));
      (another ? entry : owner).results.push(result);
    }
  }
  return new Map(entries.map(({ path, file, results }) => [path, { ...file, results }]));
}

/** `unreadable` counts calls of which nothing shows but that they began. `notBuns` were held from the log in vain. */
type CallsFromOutput = { attempts: Attempt[]; unreadable: number; unexplainedLines: string[] };

const MOST_COMPARED_FILES = 20;
/** With less output than this, a pipe was never full. */
const FULL_PIPE = process.platform === "darwin" ? 4096 : 32_768;

export function mayBeHeading(cwd: string): (printed: string) => boolean {
  return (printed) => isTestFile(printed) || isFile(resolve(cwd, printed));
}

function hasFailure({ record }: ReadCall): boolean {
  return record.summaries.some(({ failed, errors }) => failed + errors > 0);
}

/** Bun names files from a directory that it does not print. Packages can share those names, but hardly their tests. */
function directoryOf(
  { files }: ConsoleRecord,
  finder: PathFinder,
  cwd: string,
): { directory: string; isSure: boolean } {
  const compared = [...files].slice(0, MOST_COMPARED_FILES);
  const score = (directory: string): number =>
    sum(compared, ([printed, { results, unhandled }]) => {
      const path = resolve(directory, printed);
      if (!isFile(path)) return 0;
      const frames = [...results.flatMap(({ errors = [] }) => errors), ...unhandled].flatMap(({ stack }) => stack);
      const source = readText(path, Number.POSITIVE_INFINITY);
      const named = results.filter((result) => isDeclaredIn(source, result));
      return 1 + named.length + frames.filter((frame) => frame.includes(path)).length;
    });
  const [best, second] = finder
    .startsOf(compared.map(([printed]) => printed))
    .map((directory) => ({ directory, score: score(directory) }))
    .sort((a, b) => b.score - a.score || Number(b.directory === cwd) - Number(a.directory === cwd));
  return { directory: best?.directory ?? cwd, isSure: best !== undefined && best.score !== second?.score };
}

async function runOf(
  context: StepContext,
  calls: [ReadCall, ...ReadCall[]],
  finder: PathFinder,
  cwd: string,
  commandPassed: boolean,
): Promise<Pick<Attempt, "run" | "key">> {
  const { root, host } = context;
  const [{ version = context.bun.version, parallel }] = calls;
  const record = joinOverlappingCalls(calls);
  const { directory, isSure } = directoryOf(record, finder, cwd);
  const pathOf = (printed: string): string =>
    toRepositoryPath(
      root,
      directory,
      isFile(resolve(directory, printed)) ? printed : (finder.testFile(printed) ?? printed),
    ) ?? printed;
  const headed = new Map([...record.files].map(([printed, file]) => [pathOf(printed), file]));
  const files = calls.length > 1 ? reassignResults(headed, root) : headed;
  const console = { ...record, files, lastFile: record.lastFile && pathOf(record.lastFile) };
  const summaryCounts = record.summaries.at(-1);
  const code =
    summaryCounts && !record.notices.has("bailed") && summaryCounts.failed + summaryCounts.errors === 0 ? 0 : 1;
  const exit = {
    code,
    signal: null,
    cancelled: !summaryCounts && host.cancelled.aborted,
    ms: splitDuration(calls[0].closing ?? "").ms,
  };
  // A failure that its tally lacks was printed by a test, or else by a call beside it that never ended.
  const isAlone = calls.every(({ within }) => !within || within.closing);
  const results = reconcile({ console, junit: null, exit, fromOutput: { isAlone } }, parallel);
  // Old Bun drops what a full pipe does not take, its tally too, and our preload against that cannot reach this call.
  const mayHaveLostTally = hasQuirk(version, "dropsOutput") && sum(calls, ({ characters }) => characters) >= FULL_PIPE;
  if (!summaryCounts && commandPassed && mayHaveLostTally && results.counts.failed + results.counts.errors === 0)
    Object.assign(results, {
      ending: "complete",
      exitCode: 0,
      stopped: undefined,
      lastOutput: undefined,
      outputLost: true,
    });
  await explainTimeouts(results, root);
  await locateFailures(results, { root, cwd: directory, host });
  addSourceFlags(results, root, true);
  addAdvice(results, root, false);
  const run: Run = {
    ...createEmptyRun(context, directory),
    ...results,
    bunVersion: version,
    retriesUnknown: isQuiet(results) || results.outputLost,
  };
  return { run, key: isSure ? directory : undefined };
}

/** Stands for a call of which only the beginning shows. */
export function createEmptyRun(context: StepContext, cwd: string): Run {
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
    fromOutput: { coverageWanted: context.options.coverage },
  };
}

/** The calls in the output that are neither served ones, nor copies of another, nor started by a test. */
export async function readCallsFromOutput(
  context: StepContext,
  { calls, banners }: FoundCalls,
  cwd: string,
  commandPassed: boolean,
): Promise<CallsFromOutput> {
  const finder = createPathFinder(context.root, context.root);
  const all = new Map(calls.map((call) => [call, { ...call, record: call.reader.record }]));
  const outerOf = ({ within }: ReadCall): ReadCall | undefined => (within?.closing ? all.get(within) : undefined);
  const isOfRepository = ({ record }: ReadCall): boolean =>
    record.files.size === 0 || finder.startsOf([...record.files.keys()]).length > 0;
  // Tests of a tool run Bun on fixtures, which may be meant to fail.
  const isNested = (call: ReadCall, outer = outerOf(call)): boolean =>
    outer !== undefined && (isNested(outer) || (commandPassed && hasFailure(call) && !hasFailure(outer)));
  const outermost = (call: ReadCall, outer = outerOf(call)): ReadCall => (outer ? outermost(outer) : call);
  const list = [...all.values()];
  // With no banner to spare, a call is another than the served ones only if its tally is.
  const isCall = ({ closing, version, marks, record }: ReadCall): boolean =>
    closing
      ? banners > 0 || marks.has(closing)
      : version !== undefined && banners > 0 && !(commandPassed && record.notices.has("no-match"));
  const wanted = list.filter((call) => call.marks.size > 0 && isCall(call) && !isNested(call) && isOfRepository(call));
  const groups = [...groupBy(wanted, (call) => String(list.indexOf(outermost(call)))).values()];

  // The fullest first, since `tail` may have shown a part before the whole.
  const known = new Set<string>();
  const size = (group: ReadCall[]): number => sum(group, ({ marks }) => marks.size);
  const fresh = new Set(
    groups
      .toSorted((a, b) => size(b) - size(a))
      .filter((group) => {
        const before = known.size;
        for (const { marks } of group) for (const mark of marks) known.add(mark);
        return known.size > before;
      }),
  );
  const attempts: Attempt[] = [];
  const distinct = groups.filter((one) => fresh.has(one));
  // Of calls that are read as one, the shards cannot be told, and then the others would seem to lack theirs.
  const unsharded = distinct.some(({ length }) => length > 1) && { shard: null, shardFiles: undefined };
  for (const group of distinct) {
    const { run, key } = await runOf(context, group, finder, cwd, commandPassed);
    attempts.push({ run: { ...run, ...unsharded }, key, started: attempts.length, ended: attempts.length });
  }
  const isSilent = (call: ReadCall): boolean =>
    call.version !== undefined &&
    !outerOf(call) &&
    (!call.hasResults || !isOfRepository(call) || call.record.notices.has("no-match"));
  const spareBanners = banners - attempts.length;
  return {
    attempts,
    // Asking lists the repository, which a command whose calls were all served has no need of.
    unreadable: spareBanners > 0 ? Math.min(list.filter(isSilent).length, spareBanners) : 0,
    unexplainedLines: list.flatMap((call) => (wanted.includes(call) || outerOf(call) ? [] : call.held)),
  };
}
