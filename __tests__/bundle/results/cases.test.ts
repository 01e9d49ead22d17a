// Runs the action on the projects in __fixtures__/cases, and compares the results with those of plain `bun test`.
// Some projects are also run through the command line program on Node 20.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUN_VERSIONS, ROOT } from "../../../scripts/tools.js";
import { readReport } from "../../../src/store/read.ts";
import { buns } from "../../support/buns.ts";
import { assertValidMarkdown, parseJunit } from "../../support/markup.ts";
import { fixture, isAtLeast, listProjectFiles, runPlainBun, temporaryFolder } from "../../support/project.ts";
import { listLocations, parseWorkflowCommands, runAction, runCli } from "../../support/runner.ts";

const PASSES = { code: 0 };

/**
 * Each function returns what is expected of one project on a version of Bun. `annotations` lists the location and title
 * of every error annotation. `messages` lists patterns that both the annotations and the job summary must match.
 */
const EXPECTED = {
  bail: () => ({
    code: 1,
    reasons: /1 test failed/,
    annotations: ["a.test.ts:3 f1"],
    messages: [/Expected: 2/],
    counts: { passed: 1, failed: 1 },
  }),
  "broken-preload": () => ({
    code: 1,
    reasons: /^1 test file failed to load\.$/,
    annotations: ["setup.ts:1 a.test.ts failed to load"],
    messages: [/preload boom/],
  }),
  "bunfig-coverage-off": () => ({ code: 0, hasCoverage: true, addedFiles: ["own.xml"] }),
  "bunfig-own-paths": () => ({ code: 0, hasCoverage: true, addedFiles: ["mycov", "mycov/lcov.info", "own.xml"] }),
  "bunfig-text-only": () => ({ code: 0, hasCoverage: true, log: /All files/ }),
  "bunfig-threshold": () => ({
    code: 1,
    reasons: /^1 file is below the `coverageThreshold` of bunfig.toml: `poor.ts` \(lines \d+.00%\)\.$/,
  }),
  "control-characters": () => ({
    code: 1,
    annotations: ['a.test.ts:2 esc red nul ]]> "q"   nl 日本語 😀'],
    messages: [/\]\]> &amp; 100%0A\n::error::spoof/],
  }),
  "early-exit": () => ({
    code: 1,
    reasons: /did not finish: Bun exited with code 0 while `a.test.ts` was running/,
    annotations: ["a.test.ts:2 fails"],
    counts: { failed: 1 },
  }),
  "errors-256": () => ({ code: 1, reasons: /^256 errors were unhandled\.$/, messages: [/error: e0\b/] }),
  "exit-code-7": (bun) => (bun === "1.2.8" ? PASSES : { code: 7, reasons: /code 7 although no test failed/ }),
  "failing-hooks": () => ({
    code: 1,
    messages: [/beforeAll boom/, /afterAll boom/, /describe boom/],
    lines: [2, 3, 4],
  }),
  "file-without-tests": () => ({ code: 0, headline: /no tests ran/ }),
  "filter-matches-nothing": (bun) =>
    bun === "1.2.8" ? { code: 0, headline: /no tests ran/ } : { code: 1, reasons: /No test matches/ },
  killed: () => ({ code: 137, reasons: /killed by SIGKILL while `a.test.ts` was running/, counts: { passed: 1 } }),
  "late-throw": () => ({ code: 1, annotations: ["a.test.ts:2 victim"], messages: [/late throw/] }),
  mixed: () => ({
    code: 1,
    reasons: /^4 tests failed\.\n1 test file failed to load\.\n1 error was unhandled\.$/,
    annotations: [
      "src/math.ts:6 outer > throws in src",
      "test/a.test.ts:17 timeout",
      "test/a.test.ts:18 throws string",
      "test/a.test.ts:8 outer > inner <b> > mismatch",
      "test/b.test.ts:2 test/b.test.ts failed to load",
      "test/c.test.ts:3 Unhandled error in test/c.test.ts",
    ],
    messages: [
      /^- +"?a"?: 4,$/m,
      /RangeError: divide by zero/,
      /\(test\/a.test.ts:12:5\)/,
      /timed out after \d+ms/,
      /plain/,
      /Cannot find module '.\/missing'/,
      /stray rejection/,
    ],
  }),
  "new-snapshot": (bun) =>
    isAtLeast(bun, "1.3")
      ? { code: 1, annotations: ["a.test.ts:2 new snapshot"], messages: [/snapshot is not committed/] }
      : PASSES,
  "no-test-files": () => ({ code: 1, reasons: /No test file was found/ }),
  retries: (bun) => ({
    code: 1,
    annotations: isAtLeast(bun, "1.3") ? ["a.test.ts:4 always"] : ["a.test.ts:3 flaky", "a.test.ts:4 always"],
    flaky: Number(isAtLeast(bun, "1.3")),
  }),
  "shard-coverage": () => ({ code: 0, hasCoverage: true }),
  "syntax-error": () => ({
    code: 1,
    reasons: /^1 test file failed to load\.$/,
    annotations: ["b.test.ts:2 b.test.ts failed to load"],
    messages: [/Expected identifier/],
  }),
  "test-failing": () => ({
    code: 1,
    annotations: ["a.test.ts:3 fixed", "a.test.ts:4 assertions"],
    messages: [/marked as failing but it passed/, /expected 2 assertions/],
  }),
  "test-only": (bun) =>
    isAtLeast(bun, "1.3")
      ? { code: 1, annotations: ["a.test.ts:2 a.test.ts failed to load"], messages: [/Remove `.only`/] }
      : PASSES,
  // The timer may or may not fire before the run ends, because of a race inside Bun.
  "timer-between-tests": () => ({ hasRace: true }),
  "unhandled-errors": (bun) => ({
    code: bun === "1.2.8" ? 3 : 1,
    reasons: /^3 errors were unhandled\.$/,
    annotations: [1, 2, 3].map((n) => `u${n}.test.ts:3 Unhandled error in u${n}.test.ts`),
  }),
};

/** Lists the Bun versions for each project. If versions behave differently, there is a version for each behaviour. */
const BUNS = {
  bail: buns(["1.2.23", "1.4.5"]),
  "broken-preload": buns(["1.3.14", "1.5.0"]),
  "bunfig-coverage-off": buns(["1.2.8"]),
  "bunfig-own-paths": buns(["1.2.23"]),
  "bunfig-text-only": buns(["1.4.5"]),
  "bunfig-threshold": buns(["1.3.14", "1.4.5"]),
  "control-characters": buns(["1.3.14", "1.5.0"]),
  "early-exit": buns(["1.2.23", "1.5.0"]),
  "errors-256": buns(["1.2.8", "1.5.0"]),
  "exit-code-7": buns(["1.2.8", "1.3.14"]),
  "failing-hooks": buns(["1.2.8", "1.3.14", "1.5.0"]),
  "file-without-tests": buns(["1.4.5"]),
  "filter-matches-nothing": buns(["1.2.8", "1.2.23"]),
  killed: buns(["1.3.14"]),
  // On Bun 1.2.8 this project never finishes. stopping.test.ts cancels it.
  "late-throw": buns(["1.2.23", "1.5.0"], ">1.2.8"),
  mixed: BUN_VERSIONS,
  "new-snapshot": buns(["1.2.23", "1.3.14"]),
  "no-test-files": buns(["1.2.8", "1.5.0"]),
  retries: buns(["1.2.23", "1.3.14", "1.4.5", "1.5.0"]),
  "shard-coverage": buns(["1.5.0"]),
  "syntax-error": buns(["1.2.8", "1.5.0"]),
  "test-failing": buns(["1.3.14", "1.5.0"]),
  "test-only": buns(["1.2.23", "1.4.5"]),
  "timer-between-tests": buns(["1.4.5", "1.5.0"]),
  "unhandled-errors": buns(["1.2.8", "1.4.5", "1.5.0"]),
  hang: [], // This project never finishes. stopping.test.ts cancels it.
};

/**
 * Outside GitHub Actions, Bun prints no groups and no annotations. These projects are therefore also run as in a
 * terminal, on the listed versions of Bun.
 */
const TERMINAL_BUNS = {
  mixed: BUN_VERSIONS,
  "early-exit": buns(["1.2.23"]),
  "errors-256": buns(["1.2.8"]),
  "exit-code-7": buns(["1.3.14"]),
  "failing-hooks": buns(["1.3.14"]),
  retries: buns(["1.3.14", "1.4.5"]),
  "bunfig-threshold": buns(["1.4.5"]),
  "syntax-error": buns(["1.5.0"]),
  "file-without-tests": buns(["1.4.5"]),
  "no-test-files": buns(["1.2.8"]),
};

/**
 * Leaves out the details that vary between runs. Bun prints a different column and fewer stack frames for an error if
 * a garbage collection has happened since the error was created.
 */
const toComparableError = ({ message, location }) => [message.replace(/\d+ms/, ""), location.path, location.line];
const toComparableReport = ({ verdict, counts, runs: [{ files, errors }] }) => [
  verdict,
  counts,
  errors.map((error) => [error.file, error.failedToLoad, toComparableError(error)]),
  files.map(({ tests }) =>
    tests.map(({ name, failure, retried }) => [
      name,
      failure && toComparableError(failure),
      retried?.map(toComparableError),
    ]),
  ),
];

async function assertSameInTerminal(name, bun, action) {
  const reportFolder = temporaryFolder();
  const { code, log } = await runCli(fixture(`cases/${name}`), ["--report-dir", reportFolder], { bun });
  assert.deepEqual(
    [code, toComparableReport(readReport(join(reportFolder, "report.json"))), parseWorkflowCommands(log)],
    [action.code, toComparableReport(action.report), []],
  );
}

for (const name of readdirSync(join(ROOT, "__fixtures__/cases"))) {
  for (const bun of BUNS[name]) {
    test(`Bun ${bun}: the project ${name} is reported as expected`, async () => {
      const expected = EXPECTED[name](bun);
      const folder = fixture(`cases/${name}`);
      const args = existsSync(join(folder, "ARGS")) ? readFileSync(join(folder, "ARGS"), "utf8").trim() : "";
      const plainFolder = fixture(`cases/${name}`);
      const result = await runAction(folder, { bun, inputs: { args } });
      const plain = runPlainBun(bun, plainFolder, args.split(" ").filter(Boolean));

      assert.equal(parseJunit(result.file("junit.xml")).broken.length > 0, result.code !== 0);
      assert.deepEqual(readReport(join(result.outputs["report-dir"], "report.json")), result.report);
      assertValidMarkdown(result.summary);
      assert.equal(result.file("summary.md"), result.summary);
      assert.match(result.headline, result.code === 0 ? /✅/ : /❌/);
      assert.equal(result.errors.length > 0, result.code !== 0);
      assert.deepEqual(
        listProjectFiles(folder),
        [...new Set([...listProjectFiles(plainFolder), ...(expected.addedFiles ?? [])])].sort(),
      );
      if (expected.hasRace) return assert.equal(result.code !== 0, /error: Unhandled error/.test(result.log));

      assert.equal(result.code, expected.code, result.log);
      if (plain.status !== null) assert.equal(result.outputs["exit-code"], String(plain.status));
      assert.deepEqual(result.counts, { ...result.counts, ...plain.summaryCounts, ...expected.counts });
      assert.equal(Number(result.outputs.flaky), expected.flaky ?? 0);
      assert.match(result.reasons, expected.reasons ?? /^/);
      assert.match(result.headline, expected.headline ?? /Bun tests/);
      assert.match(result.log, expected.log ?? /Bun tests/);
      // If a test name has a colour code, Bun 1.4 and later drop its escape character and keep the rest of the code.
      if (expected.annotations)
        assert.deepEqual(
          listLocations(result.errors).map((location) => location.replace("[31m", "")),
          expected.annotations,
        );
      if (expected.lines)
        assert.deepEqual([...new Set(result.errors.map(({ line }) => Number(line)))].sort(), expected.lines);
      if (expected.hasCoverage) assert.match(result.outputs["line-coverage"], /^\d+\.\d\d$/);
      for (const text of expected.messages ?? []) {
        assert.match(result.errors.map(({ message }) => message).join("\n"), text);
        assert.match(result.summary, text);
      }
      if (TERMINAL_BUNS[name]?.includes(bun)) await assertSameInTerminal(name, bun, result);
    });
  }
}
