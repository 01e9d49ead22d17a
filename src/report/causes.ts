// The one grouping of failures that every destination shows.

import { isAssertionError, parseMissingExport, parseMissingImport } from "../support/bun-errors.ts";
import { groupBy } from "../support/collections.ts";
import { getModuleName } from "../support/source/file-kinds.ts";
import { getFirstLine } from "../support/text.ts";
import { collectFailures, type ReportedFailure } from "./failures.ts";
import { formatLocation } from "./runs.ts";
import type { Failure, Location, Report } from "./types.ts";

/** All that one mistake took down. The first is the best place to start. */
export type Cause = [ReportedFailure, ...ReportedFailure[]];

/** So many words of a message tell apart the errors of a helper such as `invariant`, which throws for many reasons. */
const OPENING_WORD_COUNT = 3;
/** A name that is gone is one cause, wherever it is used. */
const MISSING_NAME = /^\w+: (?:\S+ is not (?:defined|a function|a constructor)|Can't find variable: \S+)/;

const CONNECTION_REFUSED = /^.*\bECONNREFUSED\b|^ +code: "(?:ECONNREFUSED|ConnectionRefused|\w+_CONNECTION_REFUSED)"/m;
const SERVER_ADDRESS = /(?:ECONNREFUSED|connect to) (\S+:\d+)|^ +path: "\w+:\/\/([^/"?]+)/m;
/** Bun lists an error's properties after its message, each name indented. */
const ERROR_PROPERTIES = /\n +[\w$]+: [\s\S]*/;
const ERROR_CODE = /^ +code: (.*?),?$/m;

/** The error that a failure began with: itself, unless it wraps another. */
function getInnermostError({ message, stack, cause }: Failure): Pick<Failure, "message" | "stack"> {
  return cause ? { message: cause.message, stack: stack.slice(0, cause.frames) } : { message, stack };
}

/** What is gone or down is one cause, wherever that is noticed. */
function getMissingResourceKey(message: string): string | undefined {
  const firstLine = getFirstLine(message);
  const [missingExport, missingImport] = [parseMissingExport(firstLine), parseMissingImport(firstLine)];
  const [, address, host] = SERVER_ADDRESS.exec(message) ?? [];
  return [
    MISSING_NAME.exec(message)?.[0],
    // Every module can lack a default export, so only the whole message tells two such errors apart.
    missingExport?.module && (missingExport.name === "default" ? firstLine : `export ${missingExport.name}`),
    missingImport?.isPackage && `package ${missingImport.specifier}`,
    // Importers reach one file by different ways and aliases.
    missingImport && `module ${getModuleName(missingImport.specifier)}`,
    CONNECTION_REFUSED.test(message) && `server ${address ?? host}`,
  ].find((key) => typeof key === "string");
}

function getErrorKey(failure: Failure, location: Location): string {
  const { message, stack } = getInnermostError(failure);
  const text = message.replace(/^\w+: /, "");
  if (isAssertionError(message)) return `${formatLocation(location)}:${location.column} ${text}`;
  const missing = getMissingResourceKey(message);
  if (missing) return missing;
  const [topFrame = "", code] = [stack[0], ERROR_CODE.exec(message)?.[1]];
  // Such a cause is shown where it was wrapped, which says nothing of it. Its other properties tell of one call.
  if (failure.cause && (topFrame.includes("node_modules") || !stack.some((frame) => frame.includes(location.path))))
    return `${topFrame} ${text.replace(ERROR_PROPERTIES, "")} ${code}`;
  if (topFrame.includes("node_modules")) return `${topFrame} ${text}`;
  // One line that throws is one cause, whatever values its message goes on to name.
  const opening = getFirstLine(text)
    .replace(/\d+|"[^"]*"/g, "")
    .split(" ", OPENING_WORD_COUNT)
    .join(" ");
  return `${formatLocation(location)} ${stack.length > 0 ? opening : text} ${code}`;
}

/** Incidents with the same key are one cause. */
function getCauseKey({ kind, location, failures: [failure] }: ReportedFailure): string {
  if (kind === "crash" || kind === "unfinished") return `${kind} ${location.path}`;
  if (kind === "hang") return `${kind} ${failure.message}`;
  if (kind === "type") return `${kind} ${formatLocation(location)} ${failure.message}`;
  return `${kind === "flaky" ? kind : "failure"} ${getErrorKey(failure, location)}`;
}

/** Source comes before a test file, where a stale name is likelier to be one use among many. */
function sortSourceFirst(reportedFailures: Cause): Cause {
  const getSortRank = ({ location, file }: ReportedFailure): number => Number(location.path === file);
  return reportedFailures.sort((a, b) => getSortRank(a) - getSortRank(b));
}

/** The files that Bun gave up belong to the crash that made it give up. */
function attachUnfinishedFiles(causes: Cause[], unfinished: ReportedFailure[]): Cause[] {
  const withoutCrash: Cause[] = [];
  for (const reported of unfinished) {
    const crash = causes.find(([{ kind, run }]) => kind === "crash" && run === reported.run);
    if (crash) crash.push(reported);
    else withoutCrash.push([reported]);
  }
  return [...causes, ...withoutCrash];
}

/** A hang before all else. Then new before old, the widest first, and the first at each place or with each message before the second of any. */
function sortByUsefulness(causes: Cause[]): Cause[] {
  const seen = new Map<string, number>();
  const countEarlierUses = (key: string): number => (seen.set(key, (seen.get(key) ?? 0) + 1).get(key) ?? 1) - 1;
  const ranked = causes
    .sort((a, b) => b.length - a.length)
    .map((cause) => {
      const [{ kind, location, failures }] = cause;
      if (kind === "hang") return { cause, rank: -1 };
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

export type Causes = { failures: Cause[]; flaky: Cause[] };

const causesByReport = new WeakMap<object, Causes>();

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
