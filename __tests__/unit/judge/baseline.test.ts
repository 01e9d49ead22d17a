import assert from "node:assert/strict";
import { test } from "node:test";
import { compareWithBaseline } from "../../../src/judge/baseline.ts";
import { toComparableResults } from "../../../src/report/comparable-results.ts";
import { aCommand, aCoverage, aDraft, aFile, ratio, someComparableResults } from "../../support/builders.ts";

const compareResults = (now, base) => compareWithBaseline(now, base, now.coverage);
const formatTestNames = (tests) => tests.map(({ file, name }) => `${file} ${name}`);

function createResultsWithCoverage(files, more) {
  const listed = Object.entries(files).map(([path, hit]) => ({ path, lines: ratio(hit, 4) }));
  return someComparableResults({}, { coverage: { lines: ratio(1, 2), files: listed, ...more } });
}

test("the comparison lists tests that were added, removed, newly skipped or already failing", () => {
  const createEachRows = (failedCopies) => ({ status: "failed", copies: 3, failedCopies });
  const base = someComparableResults({
    a: {
      gone: "passed",
      paused: "passed",
      still: "skipped",
      old: "failed",
      breaks: "passed",
      more: createEachRows(1),
      same: createEachRows(2),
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
      more: createEachRows(2),
      same: createEachRows(2),
      each: { copies: 3 },
    },
  });
  const { found, commit, bunVersions, added, removed, newlySkipped, alreadyFailing } = compareResults(now, base);
  assert.deepEqual([found, commit, bunVersions], [true, "1", ["1.5.0"]]);
  assert.deepEqual([added, removed, newlySkipped, alreadyFailing].map(formatTestNames), [
    ["a fresh", "a each", "a each"],
    ["a gone"],
    ["a paused"],
    ["a old", "a same"],
  ]);
  const broken = someComparableResults({ a: { "!": true } });
  assert.deepEqual(formatTestNames(compareResults(broken, broken).alreadyFailing), ["a (unhandled error)"]);
});

test("a test that a run may not have reached counts as neither added nor removed", () => {
  const all = someComparableResults({ a: { t: {} }, b: { t: {} }, c: { t: {}, "(unnamed)": "failed" } });
  const broken = someComparableResults({ a: { "!": true }, b: { "(unnamed)": "failed" }, c: { other: "failed" } });
  assert.deepEqual(formatTestNames(compareResults(broken, all).removed), ["c t"]);
  const partialResults = someComparableResults({}, { complete: false });
  assert.deepEqual([compareResults(partialResults, all).removed, compareResults(all, partialResults).added], [[], []]);
});

test("files whose coverage changed are listed with the largest drop first and removed files last", () => {
  const now = createResultsWithCoverage({ rose: 3, same: 2, whole: 4, fresh: 3, fell: 0 });
  const { files, lines } = compareResults(now, createResultsWithCoverage({ gone: 1, rose: 1, same: 2, fell: 2 }));
  assert.deepEqual(lines, ratio(1, 2));
  assert.deepEqual(
    files.map(({ path, before, after }) => `${path} ${before?.hit ?? before} ${after?.hit ?? after}`),
    ["fell 2 0", "fresh null 3", "whole null 4", "rose 1 3", "gone 1 null"],
  );
  assert.deepEqual(
    [compareResults(now, createResultsWithCoverage({})).files, compareResults(someComparableResults(), now).files],
    [[], []],
  );
});

test("coverage is compared only with a complete run that used the same engine", () => {
  const pickTotals = ({ lines, statements, branches, otherEngine }) => [lines, statements, branches, otherEngine];
  const exact = createResultsWithCoverage({}, { engine: "exact", statements: ratio(1, 3), branches: ratio(1, 5) });
  assert.deepEqual(pickTotals(compareResults(exact, exact)), [ratio(1, 2), ratio(1, 3), ratio(1, 5), undefined]);
  assert.deepEqual(pickTotals(compareWithBaseline(someComparableResults(), exact, {})), [
    null,
    undefined,
    undefined,
    true,
  ]);
  const createResults = (exitCode) =>
    toComparableResults(aDraft({ coverage: aCoverage([aFile("a.ts")]), commands: [aCommand({ exitCode })] }));
  assert.deepEqual(
    [0, 2].map((exitCode) => compareResults(createResults(0), createResults(exitCode)).lines),
    [ratio(1, 1), null],
  );
});
