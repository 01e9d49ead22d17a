// Commands to paste, for a POSIX shell at the top of the repository, and what running a failure again has shown.

import { posix } from "node:path";
import { quote, join as shellLine } from "shlex";
import type { ReportedFailure } from "../../report/failures/incidents.ts";
import { formatLocation, padsTestNames } from "../../report/runs/runs.ts";
import { isHook } from "../../report/runs/test-keys.ts";
import { getFirstLine, TRUNCATION_MARK } from "../../support/text/clip.ts";
import { escapeRegExp } from "../../support/text/patterns.ts";
import { MASK } from "../../support/text/secrets.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";

const MOST_FILES = 20;
const ONLY_WITH = {
  coverage:
    "It fails only with the coverage that this action collects, and passed twice without. `coverage: false` runs it as plain `bun test` does.",
  counters:
    "It fails only with the exact engine's counters, and passes without. An ignore comment keeps them out of a function, and `coverage-engine: bun` out of all.",
};

/** Bun matches the titles joined by spaces. What cannot be typed, or was masked or cut, matches anything. */
function namePattern({ name, run, file }: ReportedFailure): string {
  const isWhole = !isHook(name) && !name.includes("\n") && !name.endsWith(TRUNCATION_MARK);
  const known = getFirstLine(name)
    .replace(TRUNCATION_MARK, "")
    .replace(/(?: > )?\(unnamed\)$/, "");
  const hasOddTitles = run.files.find(({ path }) => path === file)?.oddTitles;
  const body = escapeRegExp(known)
    .replaceAll("\\*\\*\\*", ".+")
    .replaceAll(" > ", hasOddTitles ? " +(> )?" : " ");
  return body && `^${hasOddTitles || padsTestNames(run.bunVersion) ? " *" : ""}${body}${isWhole ? "$" : ""}`;
}

function commandFor({ run, failures }: ReportedFailure, files: string[], pattern: string): string {
  const { variables = [], flags = [] } = run.rerun ?? {};
  const ci = /disabled in CI/.test(failures[0].message) ? ["CI=true"] : [];
  const paths = files.map((file) => `./${posix.relative(`/${run.directory}`, `/${file}`)}`);
  return [
    ...(run.directory === "." ? [] : ["cd", quote(run.directory), "&&"]),
    ...ci,
    // A value with a secret in it is not in the report, so the reader's own shell must supply it.
    ...variables.map(([name, value]) => `${name}=${value.includes(MASK) ? `"$${name}"` : quote(value)}`),
    shellLine(["bun", "test", ...flags, ...paths, ...(pattern ? ["-t", pattern] : [])]),
  ].join(" ");
}

/** An assertion that an earlier test did not wait for fails whichever test is running then, and only after that one. */
function isStray({ run, file, name, failures }: ReportedFailure): boolean {
  const { location, message, stack } = failures[0];
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  const declared = tests.find((test) => test.name === name)?.line ?? 0;
  if (location?.path !== file || stack.length > 1 || !message.includes("expect(")) return false;
  return location.line < declared && tests.some(({ line }) => line !== undefined && line <= location.line);
}

/** Runs just this test, or for a leak the files that show it. */
export function formatRerunCommand(reported: ReportedFailure): string {
  const { kind, file, failures } = reported;
  const { after } = failures[0].diagnosis ?? {};
  if (after && after.length <= MOST_FILES) return commandFor(reported, [...after, file], "");
  if (kind === "type") return commandFor(reported, [], "");
  const isOneTest = kind === "hang" || ((kind === "test" || kind === "flaky") && !isStray(reported));
  return commandFor(reported, [file], isOneTest ? namePattern(reported) : "");
}

export function describeDiagnosis({ failures, run }: ReportedFailure): string {
  const { outcome, after = [], mock, why, onlyWith } = failures[0].diagnosis ?? {};
  if (onlyWith) return ONLY_WITH[onlyWith];
  if (outcome === "fails-alone")
    return `Its file fails alone too${run.seed === undefined ? "" : ", with the same seed"}${why ? `, but ${why}` : ""}.`;
  if (outcome === "did-not-recur")
    return `It did not fail again, alone or after the files that had run before it.${why ? ` ${why}` : ""}`;
  if (outcome === "unsettled")
    return why ? `Not settled: ${why}.` : "Not settled in the time allowed for the diagnosis.";
  const where = mock ? ` ${inlineCode(formatLocation(mock))} mocks a module.` : "";
  return outcome ? `It passes alone, and fails after ${formatList(after.map(inlineCode))}.${where}` : "";
}
