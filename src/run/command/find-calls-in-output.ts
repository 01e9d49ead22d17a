// Finds the calls of `bun test` in a command's output. A call that bypassed the shim is known only from this output.
//
// A call starts with Bun's banner ("bun test v1.3.14 ...") and ends with Bun's summary. The output also contains the
// lines of intercepted calls, and a script can print the same lines twice. Fingerprints (see `getFingerprint`) are used
// to recognise both.

import { type ConsoleLine, classifyLine, findResultOrSummary, parseBanners } from "../../results/console/lines.ts";
import { type ConsoleReader, createConsoleReader } from "../../results/console/read-console.ts";
import { isCode } from "../../support/source/file-kinds.ts";
import { copyString, splitLines, stripColours } from "../../support/text.ts";

/**
 * Describes the output of one call, from its first line to Bun's summary. If calls overlap, it includes lines of the
 * other calls too.
 */
export type PrintedCall = {
  reader: ConsoleReader;
  /** The version comes from the banner, so it is undefined if no banner was seen. */
  version?: string;
  parallel: boolean;
  /** This is true if turbo said that it replays the output of this call's task from its cache. */
  isReplayed?: boolean;
  /** This is the call that was still running when this call started. */
  outerCall?: PrintedCall;
  /**
   * This is the previous call, if another test result arrived after its summary. That call may not really have ended.
   */
  previousCall?: PrintedCall;
  /** These identify the call's file headers, results and summary line. Lines of intercepted calls are left out. */
  fingerprints: Set<string>;
  hasResults: boolean;
  characterCount: number;
  /** These are the counts in Bun's summary, such as "3 passed". */
  counts: Set<string>;
  /** This is the last line of Bun's summary, such as "Ran 3 tests across 1 file. [12.00ms]". */
  summaryLine?: string;
  /** These lines look like Bun's annotations, so they were held back from the log. */
  heldLines: string[];
};

export type CallFinder = {
  /** Records text that an intercepted call prints, so that the text never counts as another call. */
  addInterceptedOutput(text: string): void;
  /**
   * Reads complete lines of the command's output. `logged` has the lines that are not held back from the log, and
   * `outsideCalls` has those that belong to no call.
   */
  read(block: string): { logged: string[]; outsideCalls: string[] };
  getCallsSoFar(): FoundCalls;
  end(): FoundCalls;
};

/** `bannerCount` does not include the banners that intercepted calls printed. */
export type FoundCalls = { calls: PrintedCall[]; bannerCount: number };

const DURATION = / \[\d+\.\d\dm?s\]$/;
/** When colour is on, `bun run --filter` keeps redrawing a box with the latest lines of each package. */
const BOX = { side: "│ ", bottom: "└─ " };
const MAX_PREFIXES = 1000;
/** Turbo starts the output of each task with such a line, after the same prefix as the task's other lines. */
const TURBO_CACHE_STATUS = /^(\S+: )?cache (hit|miss|bypass)\b.*, (?:replaying|suppressing|(?:force )?executing) /;
/** Turbo prints this after its last task. Whatever the script runs next is not replayed. */
const TURBO_END = /^ *Tasks: +\d+ successful, /;

function removeDuration(fingerprint: string): string {
  return fingerprint.replace(/ \[[^[\]]{0,20}\]$/, "");
}

/**
 * Returns the part of a line that distinguishes it from the lines of other calls, or undefined if the line is not a
 * result, a summary line or a file header. The duration is usually what differs, so it is kept unless a script has
 * changed its format.
 */
function getFingerprint(plain: string): string | undefined {
  const text = plain.trimEnd();
  const fingerprint = findResultOrSummary(text);
  if (fingerprint) return DURATION.test(fingerprint) ? fingerprint : removeDuration(fingerprint);
  return text.endsWith(":") && isCode(text.slice(-6, -1)) ? text.split(/::| /).at(-1) : undefined;
}

/**
 * `isTestFile` decides whether the path in a line that looks like a file header can be a test file. `onLine` receives
 * every line that belongs to a call.
 */
export function createCallFinder(
  isTestFile: (printedPath: string) => boolean,
  onLine: (line: ConsoleLine) => void,
): CallFinder {
  const interceptedFingerprints = new Set<string>();
  const calls = new Set<PrintedCall>();
  /**
   * A task runner can put a prefix before each line of a task. For each prefix that was seen before a banner, this map
   * holds the innermost call that is still open, the call that ended last, and whether turbo is replaying the task.
   */
  const streams = new Map<string, { open?: PrintedCall; last?: PrintedCall; isReplayed?: boolean }>(
    ["", BOX.side].map((prefix) => [prefix, {}]),
  );
  const findFile = (printedPath: string): string | undefined =>
    isTestFile(printedPath) ? copyString(printedPath) : undefined;
  const summaryLines = new Set<string>();
  let bannerCount = 0;

  function startCall(
    outerCall: PrintedCall | undefined,
    details: Pick<PrintedCall, "version" | "parallel" | "previousCall">,
  ): PrintedCall {
    const call = {
      ...details,
      reader: createConsoleReader(),
      outerCall,
      fingerprints: new Set<string>(),
      hasResults: false,
      characterCount: 0,
      counts: new Set<string>(),
      heldLines: [],
    };
    calls.add(call);
    return call;
  }

  function findPrefix(plain: string): string {
    let longest = "";
    for (const prefix of streams.keys())
      if (prefix.length > longest.length && (plain.startsWith(prefix) || plain === prefix.trimEnd())) longest = prefix;
    return longest;
  }

  function addLine(call: PrintedCall, line: ConsoleLine): void {
    call.reader.addLine(line);
    onLine(line);
    if (line.kind === "count") call.counts.add(`${line.count} ${line.key}`);
    call.characterCount += line.raw.length + 1;
    if (line.kind !== "file" && line.kind !== "result" && line.kind !== "ran") return;
    call.hasResults = true;
    const fingerprint = getFingerprint(line.text);
    if (fingerprint && !interceptedFingerprints.has(fingerprint)) call.fingerprints.add(copyString(fingerprint));
  }

  function endCall(call: PrintedCall, summaryLine: string): void {
    call.summaryLine = summaryLine;
    // Any program can print a file name, so a file header counts as a fingerprint only for a call without a summary.
    const fileHeaders = [...call.fingerprints].filter((fingerprint) => !findResultOrSummary(fingerprint));
    for (const fileHeader of fileHeaders) call.fingerprints.delete(fileHeader);
    // Quick calls often take the same number of milliseconds, so the summary line is combined with other details.
    for (const detail of call.fingerprints.has(summaryLine)
      ? [...call.counts, ...(call.version ? fileHeaders : [])]
      : [])
      call.fingerprints.add(`${summaryLine} ${detail}`);
    const { previousCall } = call;
    // If this summary is new, and not a copy of another call's summary, then a test printed the earlier summary.
    if (previousCall?.summaryLine && call.fingerprints.has(summaryLine) && !summaryLines.has(summaryLine)) {
      previousCall.fingerprints.delete(previousCall.summaryLine);
      previousCall.outerCall = call;
    }
    summaryLines.add(summaryLine);
  }

  function endBox(): void {
    const stream = streams.get(BOX.side) ?? {};
    // A later drawing of the box will show the complete call. If no drawing does, then the call crashed, and the task
    // runner fails because of that.
    if (stream.open) calls.delete(stream.open);
    stream.open = undefined;
  }

  function readTurboLine(plain: string): void {
    if (TURBO_END.test(plain)) for (const stream of streams.values()) stream.isReplayed = false;
    // Turbo can print a banner after the rest of its call, so the prefix of a task is also taken from this line.
    const [, taskPrefix = "", cacheStatus] = (plain.includes("cache ") && TURBO_CACHE_STATUS.exec(plain)) || [];
    if (cacheStatus && (streams.has(taskPrefix) || streams.size < MAX_PREFIXES))
      streams.set(copyString(taskPrefix), { ...streams.get(taskPrefix), isReplayed: cacheStatus === "hit" });
  }

  function readLine(raw: string): "outside" | "inside" | "held" {
    const plain = stripColours(raw);
    if (plain.startsWith(BOX.bottom)) endBox();
    readTurboLine(plain);
    const banner = parseBanners(plain);
    const prefix = banner?.prefix ?? findPrefix(plain);
    const stream = streams.get(prefix) ?? {};
    if (banner) {
      const { count, version, parallel } = banner;
      bannerCount += count;
      for (let index = 0; index < count; index++) {
        const { open } = stream;
        // A task runner that reads stdout and stderr separately can print the first file header before the banner.
        if (open && !open.version && !open.previousCall) Object.assign(open, { version, parallel });
        else stream.open = startCall(open?.version ? open : undefined, { version, parallel });
      }
      if (streams.size < MAX_PREFIXES) streams.set(prefix, stream);
      return "inside";
    }
    // A symbol such as ✓ counts as a result only in a coloured line. Removing the prefix also removes the colours, so a
    // colour code is put back.
    const line = classifyLine(prefix ? (plain === raw ? "" : "\x1b[0m") + plain.slice(prefix.length) : raw, findFile);
    // A call can start without a banner, because Bun prints the banner to stdout and a script may have redirected that.
    if (line.kind === "file" || line.kind === "count") stream.open ??= startCall(undefined, { parallel: false });
    const previousCall = prefix !== BOX.side && stream.last?.version ? stream.last : undefined;
    if (line.kind === "result") stream.open ??= startCall(undefined, { parallel: false, previousCall });
    const call = stream.open ?? (line.kind === "bailed" ? stream.last : undefined);
    if (!call) return "outside";
    call.isReplayed = stream.isReplayed;
    addLine(call, line);
    if (line.kind === "ran") {
      endCall(call, copyString(getFingerprint(line.text) ?? ""));
      Object.assign(stream, { open: call.outerCall, last: call });
    }
    // A banner that came late starts a call that never ends. So a call owns lines only from its first test file on.
    if (line.kind !== "annotation" || prefix) return call.hasResults ? "inside" : "outside";
    call.heldLines.push(copyString(raw));
    return "held";
  }

  return {
    addInterceptedOutput(text: string): void {
      for (const line of text ? splitLines(stripColours(text)) : []) {
        const fingerprint = getFingerprint(line);
        if (fingerprint)
          interceptedFingerprints.add(copyString(fingerprint)).add(copyString(removeDuration(fingerprint)));
        // This banner is counted when it appears in the output, so subtracting it here cancels it out.
        bannerCount -= parseBanners(line)?.count ?? 0;
      }
    },
    read(block) {
      const lines = splitLines(block);
      const positions = lines.map(readLine);
      return {
        logged: lines.filter((_line, index) => positions[index] !== "held"),
        outsideCalls: lines.filter((_line, index) => positions[index] === "outside"),
      };
    },
    getCallsSoFar: () => ({ calls: [...calls], bannerCount }),
    end(): FoundCalls {
      for (const { reader } of calls) reader.end();
      return { calls: [...calls], bannerCount };
    },
  };
}
