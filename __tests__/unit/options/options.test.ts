// These tests check how input values are parsed.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseFlags } from "../../../src/options/flags.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { parsePaths, parseSeconds, parseShellArguments, parseThreshold } from "../../../src/options/values.ts";
import { damageText, SEEDED } from "../../support/property.ts";
import { ACTION } from "../../support/runner.ts";

test("a threshold can be a number, a percentage or a fraction, and other text is rejected", () => {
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
  for (const [text, percent] of Object.entries(typed)) assert.equal(parseThreshold(text), percent);
  for (const text of ["-1", "1e2", "80 90", "abc", "100.1"]) assert.throws(() => parseThreshold(text));
});

test("a duration is a number of seconds, and other units are rejected", () => {
  assert.deepEqual(["300", "300s", "0.5", "0"].map(parseSeconds), [300, 300, 0.5, 0]);
  for (const text of ["5m", "-1", "1e3", "true"]) assert.throws(() => parseSeconds(text), /a number of seconds/);
});

test("parsing never throws, and every input error starts with the name of an input", async () => {
  const values = damageText([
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
      (await parseOptions(raw)).inputErrors.every(({ text }) => text.startsWith("`")),
    ),
    SEEDED,
  );
});

test("a comment in `args` ends with its line, and a # in quotes or inside an argument is kept", () => {
  for (const [typed, expectedArguments] of [
    ["--timeout 20000 # slow db", ["--timeout", "20000"]],
    ['a\t#it\'s "slow" \\\r\nb', ["a", "b"]],
    ["a \\\n# why\nb", ["a", "b"]],
    ["-t '# 1' -t \"a #2\" \\#3 a#4 ./c#/x ''#5", ["-t", "# 1", "-t", "a #2", "#3", "a#4", "./c#/x", "#5"]],
    ["-t 'a\n# b'", ["-t", "a\n# b"]],
  ])
    assert.deepEqual(
      parseShellArguments(typed).map(({ text }) => text),
      expectedArguments,
    );
});

test("comments are removed from a list of paths, but a # in a command line argument is kept", async () => {
  const typed =
    "src/** # all of it\r\n#old/**\n  # it's gone\nc#/**\n\"a #1/**\" # quoted\n'#gen'\nit's/**\t#don't\nmy files";
  assert.deepEqual(parsePaths(typed), ["src/**", "c#/**", "a #1/**", "#gen", "it's/**", "my files"]);
  const { options } = await parseOptions(parseFlags(["try #2", "--", "#1", "-t", "a #b"]).raw);
  assert.deepEqual(
    [options["working-directory"], options.args.map(({ text }) => text)],
    [["try #2"], ["#1", "-t", "a #b"]],
  );
});
