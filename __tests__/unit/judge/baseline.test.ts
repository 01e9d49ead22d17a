import assert from "node:assert/strict";
import { test } from "node:test";
import { compareWithBaseline } from "../../../src/judge/baseline.ts";
import { toComparableResults } from "../../../src/report/comparable-results.ts";
import { aCommand, aCoverage, aDraft, aFile, ratio, someComparableResults } from "../../support/builders.ts";

const compared = (now, base) => compareWithBaseline(now, base, now.coverage);
const names = (tests) => tests.map(({ file, name }) => `${file} ${name}`);

function covering(files, more) {
  const listed = Object.entries(files).map(([path, hit]) => ({ path, lines: ratio(hit, 4) }));
  return someComparableResults({}, { coverage: { lines: ratio(1, 2), files: listed, ...more } });
}

test("tests that were added, removed, skipped or already failing", () => {
  const rows = (failedCopies) => ({ status: "failed", copies: 3, failedCopies });
  const base = someComparableResults({
    a: {
      gone: "passed",
      paused: "passed",
      still: "skipped",
      old: "failed",
      breaks: "passed",
      more: rows(1),
      same: rows(2),
      each: {},
    },
  });
  const now = someComparableResults({
    a: {
      paused: "skipped",
      still: "skipped",
      fresh: "skipped",
      old: "failed",
      breaks: "failed",
      more: rows(2),
      same: rows(2),
      each: { copies: 3 },
    },
  });
  const { found, commit, bunVersions, added, removed, newlySkipped, alreadyFailing } = compared(now, base);
  assert.deepEqual([found, commit, bunVersions], [true, "1", ["1.5.0"]]);
  assert.deepEqual([added, removed, newlySkipped, alreadyFailing].map(names), [
    ["a fresh", "a each", "a each"],
    ["a gone"],
    ["a paused"],
    ["a old", "a same"],
  ]);
  const broken = someComparableResults({ a: { "!": true } });
  assert.deepEqual(names(compared(broken, broken).alreadyFailing), ["a (unhandled error)"]);
});

test("a test that may just not have been reached is neither added nor removed", () => {
  const all = someComparableResults({ a: { t: {} }, b: { t: {} }, c: { t: {}, "(unnamed)": "failed" } });
  const broken = someComparableResults({ a: { "!": true }, b: { "(unnamed)": "failed" }, c: { other: "failed" } });
  assert.deepEqual(names(compared(broken, all).removed), ["c t"]);
  const mergedJob = someComparableResults({}, { complete: false });
  assert.deepEqual([compared(mergedJob, all).removed, compared(all, mergedJob).added], [[], []]);
});

test("files whose coverage moved, the greatest loss first and those that are gone last", () => {
  const now = covering({ rose: 3, same: 2, whole: 4, fresh: 3, fell: 0 });
  const { files, lines } = compared(now, covering({ gone: 1, rose: 1, same: 2, fell: 2 }));
  assert.deepEqual(lines, ratio(1, 2));
  assert.deepEqual(
    files.map(({ path, before, after }) => `${path} ${before?.hit ?? before} ${after?.hit ?? after}`),
    ["fell 2 0", "fresh null 3", "whole null 4", "rose 1 3", "gone 1 null"],
  );
  assert.deepEqual([compared(now, covering({})).files, compared(someComparableResults(), now).files], [[], []]);
});

test("coverage is compared only with that of the same engine, and never with a part's", () => {
  const figures = ({ lines, statements, branches, otherEngine }) => [lines, statements, branches, otherEngine];
  const exact = covering({}, { engine: "exact", statements: ratio(1, 3), branches: ratio(1, 5) });
  assert.deepEqual(figures(compared(exact, exact)), [ratio(1, 2), ratio(1, 3), ratio(1, 5), undefined]);
  assert.deepEqual(figures(compareWithBaseline(someComparableResults(), exact, {})), [
    null,
    undefined,
    undefined,
    true,
  ]);
  const snapshot = (exitCode) =>
    toComparableResults(aDraft({ coverage: aCoverage([aFile("a.ts")]), commands: [aCommand({ exitCode })] }));
  assert.deepEqual(
    [0, 2].map((exitCode) => compared(snapshot(0), snapshot(exitCode)).lines),
    [ratio(1, 1), null],
  );
});
