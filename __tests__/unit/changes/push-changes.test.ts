import assert from "node:assert/strict";
import { test } from "node:test";
import { findPushChanges, intersectChanges } from "../../../src/changes/comparison.ts";

const ALL = [[1, 99]];

test("of a push, only what its branch changes too is its own", async () => {
  const changing = (files) => Object.entries(files).map(([path, lines]) => ({ path, lines }));
  const pushed = changing({
    a: [
      [1, 5],
      [9, 9],
    ],
    merged: ALL,
    apart: [[1, 2]],
    unknown: null,
    theirs: ALL,
  });
  const ofBranch = changing({ a: [[3, 9]], apart: [[3, 4]], unknown: ALL, theirs: null });
  const own = changing({
    a: [
      [3, 5],
      [9, 9],
    ],
    unknown: null,
    theirs: null,
  });
  assert.deepEqual(intersectChanges(pushed, ofBranch), own);
  const [push, fork, gone] = [async () => pushed, async () => ofBranch, () => Promise.reject(new Error("gone"))];
  assert.deepEqual(
    [await findPushChanges(push, fork), await findPushChanges(push, gone), await findPushChanges(gone, fork)],
    [own, pushed, ofBranch],
  );
  await assert.rejects(findPushChanges(gone, gone));
});
