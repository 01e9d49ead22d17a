// Writes the command that runs a failed test again. It is written for a POSIX shell in the root of the repository.

import { posix } from "node:path";
import { join as joinShellArguments, quote } from "shlex";
import type { ReportedFailure } from "../../report/failures.ts";
import { createNamePattern } from "../../report/name-pattern.ts";
import { MASK } from "../../support/secrets.ts";

const MAX_RERUN_FILES = 20;

function formatCommand({ run, failures }: ReportedFailure, files: string[], pattern: string): string {
  const { variables = [], flags = [] } = run.rerun ?? {};
  const ci = /disabled in CI/.test(failures[0].message) ? ["CI=true"] : [];
  // Without this flag, the command would pass.
  const coverage = failures[0].diagnosis?.onlyWith === "coverage" ? ["--coverage"] : [];
  const paths = files.map((file) => `./${posix.relative(`/${run.directory}`, `/${file}`)}`);
  return [
    ...(run.directory === "." ? [] : ["cd", quote(run.directory), "&&"]),
    ...ci,
    // The report does not contain secrets, so the reader's own shell must supply a value that was masked.
    ...variables.map(([name, value]) => `${name}=${value.includes(MASK) ? `"$${name}"` : quote(value)}`),
    joinShellArguments(["bun", "test", ...flags, ...coverage, ...paths, ...(pattern ? ["-t", pattern] : [])]),
  ].join(" ");
}

/**
 * Returns true if the failed assertion belongs to an earlier test that did not await it. Such an assertion fails
 * whichever test is running at that time, so the failure cannot be repeated without the earlier test.
 */
function isFromEarlierTest({ run, file, name, failures }: ReportedFailure): boolean {
  const { location, message, stack } = failures[0];
  const tests = run.files.find(({ path }) => path === file)?.tests ?? [];
  const declarationLine = tests.find((test) => test.name === name)?.line ?? 0;
  if (location?.path !== file || stack.length > 1 || !message.includes("expect(")) return false;
  return location.line < declarationLine && tests.some(({ line }) => line !== undefined && line <= location.line);
}

/**
 * Returns a command that runs the failed test again. If the test fails only after other files, the command runs those
 * files first.
 */
export function formatRerunCommand(reported: ReportedFailure): string {
  const { kind, name, nameIsInexact, file, run, failures } = reported;
  const { after } = failures[0].diagnosis ?? {};
  if (after && after.length <= MAX_RERUN_FILES) return formatCommand(reported, [...after, file], "");
  if (kind === "type") return formatCommand(reported, [], "");
  const isOneTest = kind === "hang" || ((kind === "test" || kind === "flaky") && !isFromEarlierTest(reported));
  return formatCommand(reported, [file], isOneTest && !nameIsInexact ? createNamePattern(name, run.bunVersion) : "");
}
