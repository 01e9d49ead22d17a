// These tests check how coverage is combined and compared, and how lines are mapped to the head commit.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { mapLine, mapSpanToHead } from "../../../src/render/annotations.ts";
import { combineFileCoverage } from "../../../src/report/combine-coverage.ts";
import { formatChange, formatPercent, meetsThreshold } from "../../../src/report/coverage.ts";
import { checkProperty } from "../../support/property.ts";

test("combining coverage does not depend on the order, and loses no hit", () => {
  const version = fc
    .tuple(fc.subarray([1, 2, 3, 4, 5]), fc.subarray([1, 2, 3, 4, 5]), fc.nat(4), fc.nat(4))
    .map(([lines, hit, ran, missed]) => {
      return {
        path: "a.ts",
        loaded: true,
        lines,
        hits: lines.map((line) => Number(hit.includes(line))),
        functions: { hit: ran, total: ran + missed },
      };
    });
  const orders = fc
    .array(version, { minLength: 1, maxLength: 4 })
    .chain((versions) =>
      fc.tuple(fc.constant(versions), fc.shuffledSubarray(versions, { minLength: versions.length })),
    );
  checkProperty(orders, ([versions, shuffled]) => {
    const listCoveredLines = ({ lines, hits }) => lines.filter((_line, index) => hits[index]);
    assert.deepEqual(combineFileCoverage(shuffled), combineFileCoverage(versions));
    assert.deepEqual(
      listCoveredLines(combineFileCoverage(versions)[0]),
      [...new Set(versions.flatMap(listCoveredLines))].sort(),
    );
  });
});

test("a threshold is compared with exact counts, and rounding never makes a missed threshold look met", () => {
  assert.equal(formatPercent({ hit: 79_996, total: 100_000 }), "79.99");
  assert.equal(meetsThreshold({ hit: 79_996, total: 100_000 }, 80), false);
  for (let hit = 0; hit <= 100; hit++)
    assert.ok(meetsThreshold({ hit, total: 100 }, hit) && formatPercent({ hit, total: 100 }) === `${hit}.00`);
  assert.equal(formatChange({ hit: 80_000, total: 100_000 }, { hit: 79_999, total: 100_000 }), "-0.01");
});

test("lines of the tested commit are mapped to the lines of the head commit", () => {
  const aHunk = (oldStart, oldLines, newStart, newLines) => ({ oldStart, oldLines, newStart, newLines });
  const hunks = [aHunk(2, 0, 2, 2), aHunk(4, 3, 6, 2), aHunk(9, 1, 10, 0)];
  assert.deepEqual(
    [1, 2, 3, 4, 5, 6, 7, 9, 10].map((line) => mapLine(hunks, line)),
    [1, 4, 5, 6, 7, 7, 8, 9, 10],
  );
  assert.equal(mapLine([aHunk(1, 1, 1, 0)], 1), 1);
  const span = { path: "a.ts", line: 2, endLine: 4, column: 3 };
  const changes = {
    toHead: [
      { path: "b.ts", hunks: [] },
      { path: "a.ts", headPath: "moved.ts", hunks },
    ],
  };
  assert.deepEqual(
    [mapSpanToHead(changes, span), mapSpanToHead(null, span)],
    [{ path: "moved.ts", line: 4, endLine: 6, column: 3 }, span],
  );
  assert.equal(mapSpanToHead(changes, { path: "a.ts", line: 2 }).endLine, undefined);
});
