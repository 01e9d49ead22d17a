// The lines that `bun test` prints. Tests can print the same text, so each is a claim, not a fact.
// What Bun says, before its first file, of the test files that it has chosen.
import type { Run, TestCase } from "../../report/types.ts";
import { CODE_EXTENSION_PATTERN } from "../../support/source/file-kinds.ts";
import { stripColours } from "../../support/text.ts";

export type Status = TestCase["status"];
export type SummaryKey = Status | "errors" | "filtered";

export type ConsoleLine = { raw: string; text: string } & (
  | { kind: "file"; path: string; grouped: boolean }
  /** `glued`: it follows output that did not end its line. */
  | { kind: "result"; status: Status; label: string; ms: number; glued: boolean }
  | { kind: "worker-crash"; path: string; how: string }
  /** An entry of the list that `--parallel` prints when it is interrupted. */
  | { kind: "still-running"; path: string }
  | { kind: "seed"; seed: number }
  | { kind: "hint"; hint: string }
  | { kind: "recap"; status: Status; count: number }
  | { kind: "count"; key: SummaryKey; count: number }
  | { kind: "ran"; tests: number; files: number }
  | { kind: "group-end" | "annotation" | "unhandled" | "rule" | "bailed" | "no-files" | "no-match" | "blank" | "text" }
);

const STATUSES: Record<string, Status> = {
  pass: "passed",
  fail: "failed",
  skip: "skipped",
  todo: "todo",
  "✓": "passed",
  "✗": "failed",
  "»": "skipped",
  "✎": "todo",
};
const RULE = "-".repeat(31);
const RESULT = /\((pass|fail|skip|todo)\)(?: |$)/;
const COLOURED_RESULT = /^([✓✗»✎])(?: |$)/;
const SOURCE_OR_DIFF = /^(?: *\d+ \||[-+] |Expected|Received)/;
const FILE = new RegExp(`^(::group::)?(.{1,1000}${CODE_EXTENSION_PATTERN}):(?: \\(run #\\d+\\))? ?$`, "i");

function result(raw: string, text: string, mark: RegExpExecArray): ConsoleLine {
  const rest = text.slice(mark.index + mark[0].length);
  const time = rest.endsWith("s]") ? /(?:^| )\[(\d{1,12}(?:\.\d+)?)(m?)s\]$/.exec(rest) : null;
  const ms = time ? Number(time[1]) * (time[2] ? 1 : 1000) : 0;
  const status = STATUSES[mark[1] ?? ""] ?? "failed";
  return {
    raw,
    text,
    kind: "result",
    status,
    label: time ? rest.slice(0, time.index) : rest,
    ms,
    glued: mark.index > 0,
  };
}

function closingLine(raw: string, text: string): ConsoleLine | undefined {
  const count = /^ ?(\d{1,9}) (pass|fail|skip|todo|errors?|filtered out)$/.exec(text);
  if (count) {
    const key = STATUSES[count[2] ?? ""] ?? (count[2] === "filtered out" ? "filtered" : "errors");
    return { raw, text, kind: "count", key, count: Number(count[1]) };
  }
  const recap = /^(\d{1,9}) tests? (failed|skipped|todo):$/.exec(text);
  if (recap) return { raw, text, kind: "recap", status: recap[2] as Status, count: Number(recap[1]) };
  const ran = /^Ran (\d{1,9}) tests? across (\d{1,9}) files?\./.exec(text);
  if (ran) return { raw, text, kind: "ran", tests: Number(ran[1]), files: Number(ran[2]) };
  const seed = /^ --seed=(\d{1,10})$/.exec(text);
  if (seed) return { raw, text, kind: "seed", seed: Number(seed[1]) };
  if (/^Bailed out after \d+ failure/.test(text)) return { raw, text, kind: "bailed" };
  if (/^error: regex .* matched 0 tests/.test(text)) return { raw, text, kind: "no-match" };
  const noFiles =
    /^(?:No tests found!|The following filters did not match|error: 0 test files matching|Test filter .* had no matches)/;
  return noFiles.test(text) ? { raw, text, kind: "no-files" } : undefined;
}

/** `findFile` gives the repository path of a file that exists; a heading for any other is text. */
export function classifyLine(raw: string, findFile: (printed: string) => string | undefined): ConsoleLine {
  const plain = stripColours(raw);
  const text = plain.endsWith("\r") ? plain.slice(0, -1) : plain;
  const mark = RESULT.exec(text);
  if (mark?.index === 0) return result(raw, text, mark);
  if (text === "") return { raw, text, kind: "blank" };
  if (text === RULE) return { raw, text, kind: "rule" };
  if (text === "::endgroup::") return { raw, text, kind: "group-end" };
  if (text === "# Unhandled error between tests") return { raw, text, kind: "unhandled" };
  if (/^::error (?:file=.{0,1000},line=\d+,col=\d+,)?title=/.test(text)) return { raw, text, kind: "annotation" };
  if (/^::error file=.{0,1000},endColumn=\d+,title=TS\d+::/.test(text)) return { raw, text, kind: "annotation" };
  // Under --parallel, a result can cut an annotation in two.
  if (/^::error file=[^,]*(?:,[\w=]*){0,2}$|%0A {6}at \S/.test(text)) return { raw, text, kind: "annotation" };
  if (/^ {2}\^ [a-z]/.test(text)) return { raw, text, kind: "hint", hint: text.slice(4) };

  const crash = /^✗ (.{1,1000}) \(((?:worker )?crashed|aborted)\b([^()]*)\)$/.exec(text);
  const crashed = crash?.[1] && findFile(crash[1]);
  if (crashed) return { raw, text, kind: "worker-crash", path: crashed, how: `${crash[2]}${crash[3]}` };
  const listed = text.endsWith("s)") && /^ {2}(\S.{0,1000}) \(\d+s\)$/.exec(text)?.[1];
  const running = listed && findFile(listed);
  if (running) return { raw, text, kind: "still-running", path: running };
  // Without colour these marks are a test's own output.
  const tick = plain === raw ? null : COLOURED_RESULT.exec(text);
  if (tick) return result(raw, text, tick);
  const heading = FILE.exec(text);
  const path = heading?.[2] && findFile(heading[2]);
  if (path) return { raw, text, kind: "file", path, grouped: heading[1] !== undefined };
  const isGlued = mark !== null && !SOURCE_OR_DIFF.test(text);
  return closingLine(raw, text) ?? (isGlued ? result(raw, text, mark) : { raw, text, kind: "text" });
}

export type Selection = Partial<Pick<Run, "shard" | "shardFiles" | "changedFiles">>;

const SHARD = /^--shard=(\d{1,9})\/(\d{1,9}): running (\d{1,9})\/(\d{1,9}) test files?$/;
const CHANGED = /^--changed: .*running (\d{1,9})\/(\d{1,9}) test files?$/;
const NONE_CHANGED = /^--changed: .*(?:nothing to run|no test files are affected)$/;

export function parseSelectionLine(line: string): Selection | undefined {
  const [index = 0, total = 0, running = 0, files] = SHARD.exec(line)?.slice(1).map(Number) ?? [];
  if (files !== undefined) return { shard: { index, total }, shardFiles: { running, total: files } };
  const [chosen, all] = CHANGED.exec(line)?.slice(1).map(Number) ?? [];
  if (chosen !== undefined) return { changedFiles: { running: chosen, total: all } };
  return NONE_CHANGED.test(line) ? { changedFiles: { running: 0 } } : undefined;
}
