import assert from "node:assert/strict";
import { test } from "node:test";
import { findPushChanges, intersectChanges } from "../../../src/changes/comparison.ts";

const ALL_LINES = [[1, 99]];

test("the changes of a push are the lines that both the push and its branch changed", async () => {
  const createChanges = (files) => Object.entries(files).map(([path, lines]) => ({ path, lines }));
  const pushChanges = createChanges({
    a: [
      [1, 5],
      [9, 9],
    ],
    merged: ALL_LINES,
    apart: [[1, 2]],
    unknown: null,
    theirs: ALL_LINES,
  });
  const branchChanges = createChanges({ a: [[3, 9]], apart: [[3, 4]], unknown: ALL_LINES, theirs: null });
  const sharedChanges = createChanges({
    a: [
      [3, 5],
      [9, 9],
    ],
    unknown: null,
    theirs: null,
  });
  assert.deepEqual(intersectChanges(pushChanges, branchChanges), sharedChanges);
  const [readPush, readBranch, failToRead] = [
    async () => pushChanges,
    async () => branchChanges,
    () => Promise.reject(new Error("gone")),
  ];
  assert.deepEqual(
    [
      await findPushChanges(readPush, readBranch),
      await findPushChanges(readPush, failToRead),
      await findPushChanges(failToRead, readBranch),
    ],
    [sharedChanges, pushChanges, branchChanges],
  );
  await assert.rejects(findPushChanges(failToRead, failToRead));
});
