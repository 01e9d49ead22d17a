// Finds the calls of `bun test` in a command's output, for those that went round the stand-in.

import { type ConsoleLine, classifyLine, findResultOrSummary, parseBanners } from "../../results/console/lines.ts";
import { type ConsoleReader, createConsoleReader } from "../../results/console/read-console.ts";
import { isCode } from "../../support/source/file-kinds.ts";
import { copyString, splitLines, stripColours } from "../../support/text.ts";

/** The output from one call's first line to its tally. Where calls overlap, it holds lines of the others too. */
export type PrintedCall = {
  reader: ConsoleReader;
  version?: string;
  parallel: boolean;
  /** The call that had begun, and not ended, when this one began. */
  outerCall?: PrintedCall;
  /** The call that seemed to have ended when one more result came. */
  resumedCall?: PrintedCall;
  /** Its headings, results and closing line, but for those that a served call printed. */
  fingerprints: Set<string>;
  hasResults: boolean;
  characterCount: number;
  /** The lines of its tally, such as "3 passed". */
  counts: Set<string>;
  /** "Ran 3 tests across 1 file. [12.00ms]" */
  summaryLine?: string;
  /** Lines in the form of Bun's annotations, which were kept from the log. */
  heldLines: string[];
};

export type CallFinder = {
  /** Text that a served call gives the script. However often it is printed, it is no further call. */
  addInterceptedOutput(text: string): void;
  /** Reads whole lines of the command's output, and gives them back without those that it holds. */
  read(block: string): string;
  getCallsSoFar(): FoundCalls;
  end(): FoundCalls;
};

/** `banners` counts those that no served call printed. */
export type FoundCalls = { calls: PrintedCall[]; bannerCount: number };

const DURATION = / \[\d+\.\d\dm?s\]$/;
/** With colour on, `bun run --filter` draws a box for each package, again and again, with the last lines so far. */
const BOX = { side: "│ ", bottom: "└─ " };
const MAX_PREFIXES = 1000;

function removeDuration(fingerprint: string): string {
  return fingerprint.replace(/ \[[^[\]]{0,20}\]$/, "");
}

/** What tells a line of this call from those of others: mostly its time, unless a script has rewritten that. */
function getFingerprint(plain: string): string | undefined {
  const text = plain.trimEnd();
  const fingerprint = findResultOrSummary(text);
  if (fingerprint) return DURATION.test(fingerprint) ? fingerprint : removeDuration(fingerprint);
  return text.endsWith(":") && isCode(text.slice(-6, -1)) ? text.split(/::| /).at(-1) : undefined;
}

/** `isTestFile` says whether a line that looks like a file's heading can be one. `onLine` gets each line of a call. */
export function createCallFinder(
  isTestFile: (printedPath: string) => boolean,
  onLine: (line: ConsoleLine) => void,
): CallFinder {
  const interceptedFingerprints = new Set<string>();
  const calls = new Set<PrintedCall>();
  /** For each prefix that a banner has had, its innermost open call and the one that ended last. */
  const streams = new Map<string, { open?: PrintedCall; last?: PrintedCall }>(
    ["", BOX.side].map((prefix) => [prefix, {}]),
  );
  const findFile = (printedPath: string): string | undefined =>
    isTestFile(printedPath) ? copyString(printedPath) : undefined;
  const summaryLines = new Set<string>();
  let bannerCount = 0;

  function startCall(
    outerCall: PrintedCall | undefined,
    details: Pick<PrintedCall, "version" | "parallel" | "resumedCall">,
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
    call.reader.line(line);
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
    // Any program can print a file's name, so a heading is a mark by itself only where there is nothing better.
    const fileHeaders = [...call.fingerprints].filter((fingerprint) => !findResultOrSummary(fingerprint));
    for (const fileHeader of fileHeaders) call.fingerprints.delete(fileHeader);
    // Quick calls often take the same number of milliseconds.
    for (const detail of call.fingerprints.has(summaryLine)
      ? [...call.counts, ...(call.version ? fileHeaders : [])]
      : [])
      call.fingerprints.add(`${summaryLine} ${detail}`);
    const { resumedCall } = call;
    // Unless this is a copy of some call's end, the earlier tally was one that a test printed.
    if (resumedCall?.summaryLine && call.fingerprints.has(summaryLine) && !summaryLines.has(summaryLine)) {
      resumedCall.fingerprints.delete(resumedCall.summaryLine);
      resumedCall.outerCall = call;
    }
    summaryLines.add(summaryLine);
  }

  function endBox(): void {
    const stream = streams.get(BOX.side) ?? {};
    // A later drawing has all of it. If none does, the call died, and the runner fails for that.
    if (stream.open) calls.delete(stream.open);
    stream.open = undefined;
  }

  /** Says whether the line goes on to the log. */
  function readLine(raw: string): boolean {
    const plain = stripColours(raw);
    if (plain.startsWith(BOX.bottom)) endBox();
    const banner = parseBanners(plain);
    const prefix = banner?.prefix ?? findPrefix(plain);
    const stream = streams.get(prefix) ?? {};
    if (banner) {
      const { count, version, parallel } = banner;
      bannerCount += count;
      for (let index = 0; index < count; index++) {
        const { open } = stream;
        // A runner that reads two pipes can pass on the first heading before the banner.
        if (open && !open.version && !open.resumedCall) Object.assign(open, { version, parallel });
        else stream.open = startCall(open?.version ? open : undefined, { version, parallel });
      }
      if (streams.size < MAX_PREFIXES) streams.set(prefix, stream);
      return true;
    }
    // Without colour, a tick is no result.
    const line = classifyLine(prefix ? (plain === raw ? "" : "\x1b[0m") + plain.slice(prefix.length) : raw, findFile);
    // The banner goes to stdout, which a script may have kept to itself.
    if (line.kind === "file" || line.kind === "count") stream.open ??= startCall(undefined, { parallel: false });
    const resumedCall = prefix !== BOX.side && stream.last?.version ? stream.last : undefined;
    if (line.kind === "result") stream.open ??= startCall(undefined, { parallel: false, resumedCall });
    const call = stream.open ?? (line.kind === "bailed" ? stream.last : undefined);
    if (!call) return true;
    addLine(call, line);
    if (line.kind === "ran") {
      endCall(call, copyString(getFingerprint(line.text) ?? ""));
      Object.assign(stream, { open: call.outerCall, last: call });
    }
    if (line.kind !== "annotation" || prefix) return true;
    call.heldLines.push(copyString(raw));
    return false;
  }

  return {
    addInterceptedOutput(text: string): void {
      for (const line of text ? splitLines(stripColours(text)) : []) {
        const fingerprint = getFingerprint(line);
        if (fingerprint)
          interceptedFingerprints.add(copyString(fingerprint)).add(copyString(removeDuration(fingerprint)));
        bannerCount -= parseBanners(line)?.count ?? 0;
      }
    },
    read(block: string): string {
      const lines = splitLines(block);
      const kept = lines.filter(readLine);
      return kept.length === lines.length ? block : kept.map((line) => `${line}\n`).join("");
    },
    getCallsSoFar: () => ({ calls: [...calls], bannerCount }),
    end(): FoundCalls {
      for (const { reader } of calls) reader.end();
      return { calls: [...calls], bannerCount };
    },
  };
}
