// Finds the calls of `bun test` in a command's output, for those that went round the stand-in.

import { type ConsoleReader, createConsoleReader } from "../../results/console.ts";
import { classify, type Line } from "../../results/console-lines.ts";
import { detach, stripColours } from "../../support/text/clip.ts";
import { linesOf } from "../../support/text/lines.ts";

/** The output from one call's first line to its tally. Where calls overlap, it holds lines of the others too. */
export type PrintedCall = {
  reader: ConsoleReader;
  version?: string;
  parallel: boolean;
  /** The call that had begun, and not ended, when this one began. */
  within?: PrintedCall;
  /** Its headings, results and closing line, but for those that a served call printed. */
  marks: Set<string>;
  hasResults: boolean;
  /** "Ran 3 tests across 1 file. [12.00ms]" */
  closing?: string;
  /** Lines in the form of Bun's annotations, which were kept from the log. */
  held: string[];
};

export type CallFinder = {
  /** Text that a served call gives the script. However often it is printed, it is no further call. */
  served(text: string): void;
  /** Reads whole lines of the command's output, and gives them back without those that it holds. */
  read(block: string): string;
  /** `banners` counts those that no served call printed. */
  end(): { calls: PrintedCall[]; banners: number };
};

const BANNER = /bun test v(\d+\.\d+\.\d+)\S* \([0-9a-f]+\)( \d+x PARALLEL)?\s*$/;
/** Not anchored, since a task runner puts a task's name before each line. */
const MARK = /(?:\((?:pass|fail|skip|todo)\) |[✓✗»✎] |Ran \d+ tests? across ).*/;
/** With colour on, `bun run --filter` draws a box for each package, again and again, with the last lines so far. */
const BOX = { side: "│ ", bottom: "└─ ", unfinished: "└─ Running..." };
const MOST_PREFIXES = 1000;

/** What tells a line of this call from those of others: mostly the times in it. */
function markOf(plain: string): string | undefined {
  const text = plain.trimEnd();
  return MARK.exec(text)?.[0] ?? (/\.[cm]?[jt]sx?:$/.test(text.slice(-6)) ? text.split(/::| /).at(-1) : undefined);
}

function hasBanner(text: string): RegExpExecArray | null {
  return text.includes("bun test v") ? BANNER.exec(text) : null;
}

/** `isTestFile` says whether a line that looks like a file's heading can be one. */
export function createCallFinder(isTestFile: (printed: string) => boolean): CallFinder {
  const servedMarks = new Set<string>();
  const calls = new Set<PrintedCall>();
  /** For each prefix that a banner has had, its innermost open call and the one that ended last. */
  const streams = new Map<string, { open?: PrintedCall; last?: PrintedCall }>(
    ["", BOX.side].map((prefix) => [prefix, {}]),
  );
  const findFile = (printed: string): string | undefined => (isTestFile(printed) ? detach(printed) : undefined);
  let banners = 0;

  function begin(within: PrintedCall | undefined, banner?: RegExpExecArray): PrintedCall {
    const known = { version: banner?.[1], parallel: Boolean(banner?.[2]) };
    const call = {
      ...known,
      reader: createConsoleReader(),
      within,
      marks: new Set<string>(),
      hasResults: false,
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

  function take(call: PrintedCall, line: Line): void {
    call.reader.line(line);
    if (line.kind !== "file" && line.kind !== "result" && line.kind !== "ran") return;
    call.hasResults = true;
    const mark = markOf(line.text);
    if (mark && !servedMarks.has(mark)) call.marks.add(detach(mark));
  }

  function endBox(isUnfinished: boolean): void {
    const stream = streams.get(BOX.side) ?? {};
    // A later drawing has all of it.
    if (isUnfinished && stream.open) calls.delete(stream.open);
    stream.open = undefined;
  }

  /** Says whether the line goes on to the log. */
  function readLine(raw: string): boolean {
    const plain = stripColours(raw);
    if (plain.startsWith(BOX.bottom)) endBox(plain.startsWith(BOX.unfinished));
    const banner = hasBanner(plain);
    const prefix = banner ? detach(plain.slice(0, banner.index)) : prefixOf(plain);
    const stream = streams.get(prefix) ?? {};
    if (banner) {
      banners++;
      stream.open = begin(stream.open?.version ? stream.open : undefined, banner);
      if (streams.size < MOST_PREFIXES) streams.set(prefix, stream);
      return true;
    }
    // Without colour, a tick is no result.
    const line = classify(prefix ? (plain === raw ? "" : "\x1b[0m") + plain.slice(prefix.length) : raw, findFile);
    // The banner goes to stdout, which a script may have kept to itself.
    if (line.kind === "file" || line.kind === "count") stream.open ??= begin(undefined);
    const call = stream.open ?? (line.kind === "bailed" ? stream.last : undefined);
    if (!call) return true;
    take(call, line);
    if (line.kind === "ran") {
      call.closing = detach(line.text.trimEnd());
      // Any program can print a file's name, so headings tell calls apart only where there is nothing better.
      for (const mark of call.marks) if (!MARK.test(mark)) call.marks.delete(mark);
      Object.assign(stream, { open: call.within, last: call });
    }
    if (line.kind !== "annotation" || prefix) return true;
    call.held.push(detach(raw));
    return false;
  }

  return {
    served(text: string): void {
      for (const line of text ? linesOf(stripColours(text)) : []) {
        const mark = markOf(line);
        if (mark) servedMarks.add(detach(mark));
        if (hasBanner(line)) banners--;
      }
    },
    read(block: string): string {
      const lines = linesOf(block);
      const kept = lines.filter(readLine);
      return kept.length === lines.length ? block : kept.map((line) => `${line}\n`).join("");
    },
    end: () => ({ calls: [...calls], banners }),
  };
}
