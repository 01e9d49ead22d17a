// What people type.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseOptions } from "../../../src/options/options.ts";
import { seconds, threshold } from "../../../src/options/values.ts";
import { damaged, SEEDED } from "../../support/property.ts";
import { ACTION } from "../../support/runner.ts";

test("thresholds as people type them", () => {
  const typed = {
    80: 80,
    "80%": 80,
    "80 %": 80,
    80.5: 80.5,
    "80,5": 80.5,
    0.8: 80,
    ".57": 57,
    1: 100,
    "1%": 1,
    0: 0,
    100: 100,
  };
  for (const [text, percent] of Object.entries(typed)) assert.equal(threshold(text), percent);
  for (const text of ["-1", "1e2", "80 90", "abc", "100.1"]) assert.throws(() => threshold(text));
});

test("seconds as people type them, and no other unit taken for seconds", () => {
  assert.deepEqual(["300", "300s", "0.5", "0"].map(seconds), [300, 300, 0.5, 0]);
  for (const text of ["5m", "-1", "1e3", "true"]) assert.throws(() => seconds(text), /a number of seconds/);
});

test("no input value makes its reader throw", async () => {
  const values = damaged([
    "80,5 %",
    "--shard=1/2 -t 'a b' --reporter junit",
    ">=1.2 <2",
    '{"a":[1]}',
    "https://a/b.zip",
    "a\\b\n!c",
  ]);
  const inputs = fc.dictionary(fc.constantFrom(...Object.keys(ACTION.inputs)), values, { maxKeys: 4 });
  await fc.assert(
    fc.asyncProperty(inputs, async (raw) =>
      (await parseOptions(raw)).mistakes.every(({ text }) => text.startsWith("`")),
    ),
    SEEDED,
  );
});
