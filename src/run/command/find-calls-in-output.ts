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
  within?: PrintedCall;
  /** The call that seemed to have ended when one more result came. */
  resumes?: PrintedCall;
  /** Its headings, results and closing line, but for those that a served call printed. */
  marks: Set<string>;
  hasResults: boolean;
  characters: number;
  /** The lines of its tally, such as "3 passed". */
  counts: Set<string>;
  /** "Ran 3 tests across 1 file. [12.00ms]" */
  closing?: string;
  /** Lines in the form of Bun's annotations, which were kept from the log. */
  held: string[];
};

export type CallFinder = {
  /** Text that a served call gives the script. However often it is printed, it is no further call. */
  intercepted(text: string): void;
  /** Reads whole lines of the command's output, and gives them back without those that it holds. */
  read(block: string): string;
  soFar(): FoundCalls;
  end(): FoundCalls;
};

/** `banners` counts those that no served call printed. */
export type FoundCalls = { calls: PrintedCall[]; banners: number };

const TIME = / \[\d+\.\d\dm?s\]$/;
/** With colour on, `bun run --filter` draws a box for each package, again and again, with the last lines so far. */
const BOX = { side: "│ ", bottom: "└─ " };
const MOST_PREFIXES = 1000;

function withoutTime(mark: string): string {
  return mark.replace(/ \[[^[\]]{0,20}\]$/, "");
}

/** What tells a line of this call from those of others: mostly its time, unless a script has rewritten that. */
function markOf(plain: string): string | undefined {
  const text = plain.trimEnd();
  const mark = findResultOrSummary(text);
  if (mark) return TIME.test(mark) ? mark : withoutTime(mark);
  return text.endsWith(":") && isCode(text.slice(-6, -1)) ? text.split(/::| /).at(-1) : undefined;
}

/** `isTestFile` says whether a line that looks like a file's heading can be one. `onLine` gets each line of a call. */
export function createCallFinder(
  isTestFile: (printed: string) => boolean,
  onLine: (line: ConsoleLine) => void,
): CallFinder {
  const servedMarks = new Set<string>();
  const calls = new Set<PrintedCall>();
  /** For each prefix that a banner has had, its innermost open call and the one that ended last. */
  const streams = new Map<string, { open?: PrintedCall; last?: PrintedCall }>(
    ["", BOX.side].map((prefix) => [prefix, {}]),
  );
  const findFile = (printed: string): string | undefined => (isTestFile(printed) ? copyString(printed) : undefined);
  const closings = new Set<string>();
  let banners = 0;

  function begin(
    within: PrintedCall | undefined,
    known: Pick<PrintedCall, "version" | "parallel" | "resumes">,
  ): PrintedCall {
    const call = {
      ...known,
      reader: createConsoleReader(),
      within,
      marks: new Set<string>(),
      hasResults: false,
      characters: 0,
      counts: new Set<string>(),
      held: [],
    };
    calls.add(call);
    return call;
  }

  function prefixOf(plain: string): string {
    let longest = "";
    for (const prefix of streams.keys())
      if (prefix.length > longest.length && (plain.startsWith(prefix) || plain === prefix.trimEnd())) longest = prefix;
    return longest;
  }

  function take(call: PrintedCall, line: ConsoleLine): void {
    call.reader.line(line);
    onLine(line);
    if (line.kind === "count") call.counts.add(`${line.count} ${line.key}`);
    call.characters += line.raw.length + 1;
    if (line.kind !== "file" && line.kind !== "result" && line.kind !== "ran") return;
    call.hasResults = true;
    const mark = markOf(line.text);
    if (mark && !servedMarks.has(mark)) call.marks.add(copyString(mark));
  }

  function close(call: PrintedCall, closing: string): void {
    call.closing = closing;
    // Any program can print a file's name, so a heading is a mark by itself only where there is nothing better.
    const headings = [...call.marks].filter((mark) => !findResultOrSummary(mark));
    for (const heading of headings) call.marks.delete(heading);
    // Quick calls often take the same number of milliseconds.
    for (const detail of call.marks.has(closing) ? [...call.counts, ...(call.version ? headings : [])] : [])
      call.marks.add(`${closing} ${detail}`);
    const { resumes } = call;
    // Unless this is a copy of some call's end, the earlier tally was one that a test printed.
    if (resumes?.closing && call.marks.has(closing) && !closings.has(closing)) {
      resumes.marks.delete(resumes.closing);
      resumes.within = call;
    }
    closings.add(closing);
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
    const prefix = banner?.prefix ?? prefixOf(plain);
    const stream = streams.get(prefix) ?? {};
    if (banner) {
      const { count, version, parallel } = banner;
      banners += count;
      for (let begun = 0; begun < count; begun++) {
        const { open } = stream;
        // A runner that reads two pipes can pass on the first heading before the banner.
        if (open && !open.version && !open.resumes) Object.assign(open, { version, parallel });
        else stream.open = begin(open?.version ? open : undefined, { version, parallel });
      }
      if (streams.size < MOST_PREFIXES) streams.set(prefix, stream);
      return true;
    }
    // Without colour, a tick is no result.
    const line = classifyLine(prefix ? (plain === raw ? "" : "\x1b[0m") + plain.slice(prefix.length) : raw, findFile);
    // The banner goes to stdout, which a script may have kept to itself.
    if (line.kind === "file" || line.kind === "count") stream.open ??= begin(undefined, { parallel: false });
    const resumes = prefix !== BOX.side && stream.last?.version ? stream.last : undefined;
    if (line.kind === "result") stream.open ??= begin(undefined, { parallel: false, resumes });
    const call = stream.open ?? (line.kind === "bailed" ? stream.last : undefined);
    if (!call) return true;
    take(call, line);
    if (line.kind === "ran") {
      close(call, copyString(markOf(line.text) ?? ""));
      Object.assign(stream, { open: call.within, last: call });
    }
    if (line.kind !== "annotation" || prefix) return true;
    call.held.push(copyString(raw));
    return false;
  }

  return {
    intercepted(text: string): void {
      for (const line of text ? splitLines(stripColours(text)) : []) {
        const mark = markOf(line);
        if (mark) servedMarks.add(copyString(mark)).add(copyString(withoutTime(mark)));
        banners -= parseBanners(line)?.count ?? 0;
      }
    },
    read(block: string): string {
      const lines = splitLines(block);
      const kept = lines.filter(readLine);
      return kept.length === lines.length ? block : kept.map((line) => `${line}\n`).join("");
    },
    soFar: () => ({ calls: [...calls], banners }),
    end(): FoundCalls {
      for (const { reader } of calls) reader.end();
      return { calls: [...calls], banners };
    },
  };
}
