import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { narrowDown } from "../../../src/run/diagnose/narrow.ts";
import { checkProperty } from "../../support/property.ts";

const createHunks = (count, perFile) =>
  Array.from({ length: count }, (_, id) => ({ id, path: `f${Math.floor(id / perFile)}` }));

/** `getResult` gets the ids of the undone hunks. The result has the ids that were found, and the number of trials. */
function search(hunks, getResult) {
  const steps = narrowDown(hunks);
  const tried = new Set();
  let [best, step] = [hunks, steps.next()];
  while (!step.done) {
    assert.ok(step.value.length > 0 && step.value.length < best.length, "each set is smaller than the best so far");
    const ids = step.value.map(({ id }) => id);
    const result = getResult(ids);
    tried.add(ids.join());
    if (result === "passed") best = step.value;
    step = steps.next(result);
  }
  assert.deepEqual(step.value, best);
  return { ids: best.map(({ id }) => id), trials: tried.size };
}

const hasAll = (ids, wanted) => wanted.every((id) => ids.includes(id));
const isSplit = (ids, group) => group.some((id) => ids.includes(id)) && !hasAll(ids, group);

test("it finds exactly the hunks that matter, also among harmless hunks that only work together", () => {
  const order = fc.shuffledSubarray([...Array(24).keys()], { minLength: 24 });
  const sizes = [fc.integer({ min: 1, max: 4 }), fc.nat(9), fc.nat(3), fc.integer({ min: 1, max: 8 })];
  checkProperty(order, ...sizes, (shuffled, bugs, first, second, perFile) => {
    const [bug, ...groups] = [bugs, first, second].map((count) => shuffled.splice(0, count));
    const { ids } = search(createHunks(24, perFile), (undone) =>
      groups.some((group) => isSplit(undone, group)) ? "broken" : hasAll(undone, bug) ? "passed" : "failed",
    );
    assert.deepEqual(new Set(ids), new Set(bug));
  });
});

test("a harmless pair is dropped even if half of it fails the test in the same way as the bug", () => {
  const getResult = (undone) => (hasAll(undone, [0, 3]) && !isSplit(undone, [1, 2]) ? "passed" : "failed");
  assert.deepEqual(search(createHunks(4, 2), getResult).ids, [0, 3]);
});

test("one hunk among 1,024 takes at most 20 trials", () => {
  for (const bug of [0, 500, 1023]) {
    const { ids, trials } = search(createHunks(1024, 16), (undone) => (undone.includes(bug) ? "passed" : "failed"));
    assert.deepEqual([ids, trials <= 20], [[bug], true]);
  }
});
