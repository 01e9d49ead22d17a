// Groups failures by their cause. Every destination, such as the job summary or the annotations, shows these groups.

import {
  isAssertionError,
  mayBeAssertionError,
  parseMissingExport,
  parseMissingImport,
  parseMissingPreload,
  parseUnreadableFile,
} from "../support/bun-errors.ts";
import { groupBy } from "../support/collections.ts";
import { getModuleName } from "../support/source/file-kinds.ts";
import { getFirstLine } from "../support/text.ts";
import { collectFailures, type ReportedFailure } from "./failures.ts";
import { formatLocation } from "./runs.ts";
import type { CausingChange, Failure, Location, Report } from "./types.ts";

/** A cause is a list of all the failures that one error led to. The first failure is the best one to start with. */
export type Cause = [ReportedFailure, ...ReportedFailure[]];

/** A helper such as `invariant` throws for many reasons. This many words of a message are used to tell them apart. */
const OPENING_WORD_COUNT = 3;
const MISSING_NAME = /^\w+: (?:\S+ is not (?:defined|a function|a constructor)|Can't find variable: \S+)/;

const CONNECTION_REFUSED = /^.*\bECONNREFUSED\b|^ +code: "(?:ECONNREFUSED|ConnectionRefused|\w+_CONNECTION_REFUSED)"/m;
const SERVER_ADDRESS = /(?:ECONNREFUSED|connect to) (\S+:\d+)/;
/**
 * Bun prints an error's properties after its message, as in an object literal without the braces. An indented line of
 * prose, or of an object inside the message, does not match.
 */
const ERROR_PROPERTIES = /(?<![{[,])\n +[\w$]+: (?:.*[,{[]|".*(?:"|\[cut\])|-?\d+)$[\s\S]*/m;
/**
 * A thrown error starts with a name, which is followed by its message or by the object that was thrown. Bun's own
 * explanations, such as a timeout, are plain sentences.
 */
const THROWN_ERROR = /^[\w$]+(?:: \S|\n\S)/;
/** The path in such a frame is relative. Bun's own frames have no file extension. */
const PROJECT_FRAME = /^at (?!.*node_modules|(?:.* \()?(?:\/|\w+:)).*\.\w+:\d+(?::\d+)?\)?$/;
const ERROR_CODE = /^ +code: (.*?),?$/m;

/** Returns the innermost `cause`, or the failure's own error if it has no `cause`. */
function getInnermostError({ message, stack, cause }: Failure): Pick<Failure, "message" | "stack"> {
  return cause ? { message: cause.message, stack: stack.slice(0, cause.frames) } : { message, stack };
}

/**
 * Returns a key if the message is about a missing name, export, package or module, or about a server that is down. Each
 * of those is a single cause, wherever the error is thrown.
 */
function getMissingResourceKey(message: string): string | undefined {
  const firstLine = getFirstLine(message);
  const [missingExport, missingImport] = [parseMissingExport(firstLine), parseMissingImport(firstLine)];
  return [
    MISSING_NAME.exec(message)?.[0],
    // Every module can lack a default export, so only the whole message tells two such errors apart.
    missingExport?.module && (missingExport.name === "default" ? firstLine : `export ${missingExport.name}`),
    missingImport?.isPackage && `package ${missingImport.specifier}`,
    // Different files can import the same module through different paths and aliases.
    missingImport && `module ${getModuleName(missingImport.specifier)}`,
    parseUnreadableFile(message) && firstLine,
    CONNECTION_REFUSED.test(message) &&
      `server ${SERVER_ADDRESS.exec(message)?.[1] ?? firstLine.replace(/^\w+: /, "")}`,
  ].find((key) => typeof key === "string");
}

function getErrorKey(failure: Failure, location: Location): string {
  const { message, stack } = getInnermostError(failure);
  const text = message.replace(/^\w+: /, "");
  if (isAssertionError(message)) return `${formatLocation(location)}:${location.column} ${text}`;
  const missing = getMissingResourceKey(message);
  if (missing) return missing;
  // The properties describe a single call, such as the parameters of a query.
  const ownText = text.replace(ERROR_PROPERTIES, "");
  const isPlainError = THROWN_ERROR.test(message) && !failure.timeOut && !mayBeAssertionError(message);
  const [topFrame = "", code] = [stack[0], ERROR_CODE.exec(message)?.[1]];
  const isFromLibrary = topFrame.includes("node_modules");
  // The location is then only a test, a file or a call that the error happened to fail. Whether a library's error has a
  // frame in the project depends on how it was awaited, so both kinds get the same key.
  if (isPlainError && (isFromLibrary || !stack.some((frame) => PROJECT_FRAME.test(frame)))) return `message ${ownText}`;
  // Such a `cause` is shown at the location where it was wrapped, which does not identify it either.
  if (isFromLibrary || (failure.cause && !stack.some((frame) => frame.includes(location.path))))
    return `${topFrame} ${ownText} ${code}`;
  // A line that throws is a single cause, whatever values its message contains.
  const opening = getFirstLine(text)
    .replace(/-?\d+(?:\.\d+)?|"[^"]*"/g, "")
    .split(" ", OPENING_WORD_COUNT)
    .join(" ");
  return `${formatLocation(location)} ${stack.length > 0 ? opening : text} ${code}`;
}

/** Returns the part of the change without which the test passes, if the diagnosis found one. */
export function findCausingChange({ run, failures }: ReportedFailure): CausingChange | undefined {
  const wanted = failures[0].diagnosis?.undo?.change;
  return wanted === undefined ? undefined : run.causingChanges?.find(({ id }) => id === wanted);
}

/** Failures with the same key have the same cause. */
function getCauseKey(reported: ReportedFailure): string {
  const { kind, location, failures } = reported;
  const [failure] = failures;
  const change = findCausingChange(reported);
  if (change) return `change ${change.id}`;
  // A missing preload ends every worker of `--parallel`.
  if (kind === "crash") return `${kind} ${parseMissingPreload(failure.message) ?? location.path}`;
  if (kind === "hang") return `${kind} ${failure.message}`;
  if (kind === "type") return `${kind} ${formatLocation(location)} ${failure.message}`;
  return `${kind === "flaky" ? kind : "failure"} ${getErrorKey(failure, location)}`;
}

/**
 * Puts locations in source files before locations in test files. An outdated name in a test file is more likely to be
 * just one of many uses. After that, a file that failed to load comes before the tests that failed for the same reason.
 */
function sortSourceFirst(reportedFailures: Cause): Cause {
  const getSortRank = ({ kind, location, file }: ReportedFailure): number =>
    2 * Number(location.path === file) + Number(kind !== "load");
  return reportedFailures.sort((a, b) => getSortRank(a) - getSortRank(b));
}

/** Adds the files that Bun abandoned after a worker crash to the cause of that crash. */
function attachUnfinishedFiles(causes: Cause[], unfinished: ReportedFailure[]): Cause[] {
  const withoutCrash: Cause[] = [];
  for (const reported of unfinished) {
    const crash = causes.find((cause) => cause[0].kind === "crash" && cause.some(({ run }) => run === reported.run));
    if (crash) crash.push(reported);
    else withoutCrash.push([reported]);
  }
  return [...causes, ...withoutCrash];
}

/**
 * Sorts the causes by these rules, of which the first is the most important:
 * 1. A hang comes first, and then a part of the change that the diagnosis found.
 * 2. A cause comes later the more often its location or its message has already appeared.
 * 3. A new cause comes before one whose tests were already failing or are known to be flaky.
 * 4. A cause with more failures comes before one with fewer.
 */
function sortByUsefulness(causes: Cause[]): Cause[] {
  const seen = new Map<string, number>();
  const countEarlierUses = (key: string): number => (seen.set(key, (seen.get(key) ?? 0) + 1).get(key) ?? 1) - 1;
  const ranked = causes
    .sort((a, b) => b.length - a.length)
    .map((cause) => {
      const [{ kind, location, failures }] = cause;
      if (kind === "hang") return { cause, rank: -2 };
      if (findCausingChange(cause[0])) return { cause, rank: -1 };
      const { message } = getInnermostError(failures[0]);
      const repeats = Math.max(
        countEarlierUses(`at ${formatLocation(location)}`),
        isAssertionError(message) ? 0 : countEarlierUses(`says ${message}`),
      );
      return {
        cause,
        rank: repeats + Number(cause.every(({ alreadyFailing, knownFlaky }) => alreadyFailing || knownFlaky)) / 2,
      };
    });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ cause }) => cause);
}

export function listCausesWithChange(report: Report): { cause: Cause; change: CausingChange }[] {
  return groupByCause(report).failures.flatMap((cause) => {
    const change = findCausingChange(cause[0]);
    return change ? [{ cause, change }] : [];
  });
}

export type Causes = { failures: Cause[]; flaky: Cause[] };

const causesByReport = new WeakMap<object, Causes>();

/** The result is cached for each report object, so the report must not change after the first call. */
export function groupByCause(report: Pick<Report, "runs" | "baseline" | "history">): Causes {
  const cached = causesByReport.get(report);
  if (cached) return cached;
  const reportedFailures = collectFailures(report);
  const groupMatching = (isWanted: (kind: ReportedFailure["kind"]) => boolean): Cause[] =>
    [
      ...groupBy(
        reportedFailures.filter(({ kind }) => isWanted(kind)),
        getCauseKey,
      ).values(),
    ].map(sortSourceFirst);
  const failures = attachUnfinishedFiles(
    groupMatching((kind) => kind !== "flaky" && kind !== "unfinished"),
    reportedFailures.filter(({ kind }) => kind === "unfinished"),
  );
  const causes = {
    failures: sortByUsefulness(failures),
    flaky: sortByUsefulness(groupMatching((kind) => kind === "flaky")),
  };
  causesByReport.set(report, causes);
  return causes;
}
