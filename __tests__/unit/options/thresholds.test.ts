import assert from "node:assert/strict";
import { test } from "node:test";
import { parseFlags } from "../../../src/options/flags.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { parseThresholds } from "../../../src/options/thresholds.ts";

async function listInputErrors(value) {
  return (await parseOptions({ "branch-threshold": value })).inputErrors.map(({ text }) => text);
}

test("a threshold line may have extra spaces, quotes, a YAML dash or a comment", () => {
  const typed = [
    "src/billing/**: 95",
    "src/billing/**:95",
    "  src/billing/** : 95 %  ",
    "src/billing/**:\t0.95",
    "./src/billing/**: 95%",
    ".\\src\\billing\\**: 95",
    "- src/billing/**: 95",
    '- "src/billing/**: 95"',
    "'src/billing/**': '95%'",
    '"./src/billing/**": 95,',
    "src/billing/**: 95 # money: it matters",
    `"src/billing/**": 95 # it's "money"`,
    "\ufeff# money\r\n\r\nsrc/billing/**: 95\r\n#src/old/**: 10\r\n",
  ];
  for (const text of typed) assert.deepEqual(parseThresholds(text), [{ glob: "src/billing/**", min: 95 }], text);
  for (const text of ["80", "- 80%", '"80"', "80 # all files", "0,8"])
    assert.deepEqual(parseThresholds(text), [{ min: 80 }], text);
});

test("a glob keeps characters that look like a comment, a number or YAML syntax", () => {
  for (const glob of ["src/{a,b}/**", "!src/a", "my files/**", "src/#a", "2024/**", "-a/**", "a:b", ".", "../lib"])
    assert.deepEqual(parseThresholds(`${glob}: 5`), [{ glob, min: 5 }]);
  assert.deepEqual(
    parseThresholds('"a #b": 5\n!./c: 5\n"2024 old": 5').map(({ glob }) => glob),
    ["a #b", "!c", "2024 old"],
  );
});

test("the input error lists every invalid line and no valid line", async () => {
  const errorStart =
    "`branch-threshold` must have a percentage from 0 to 100, or `glob: percent`, on each line (in YAML, write several lines under `|`), but it has";
  assert.deepEqual(await listInputErrors("80\nsrc/a/** 95\nsrc/b/**: 90\nsrc/c/**: 101"), [
    `${errorStart} \`src/a/** 95\` and \`src/c/**: 101\`.`,
  ]);
  const joinedLines = ["80 src/**: 95", "80%, src/**: 95", "a/**: 90 b/**: 80", "a/**:90,b/**:80"];
  for (const line of ["src/**:", ": 95", "!: 95", "src/**: high", "95: src/**", "src/**: -1", ...joinedLines])
    assert.deepEqual(await listInputErrors(line), [`${errorStart} \`${line}\`.`]);
  assert.deepEqual(await listInputErrors("high"), [
    "`branch-threshold` must be a percentage from 0 to 100, such as `80`, but it is `high`.",
  ]);
});

test("two different thresholds for the same files are an input error", async () => {
  assert.deepEqual(await listInputErrors("90\na: 5\nb: 5\n./a: 6\n80"), [
    "`branch-threshold` sets different percentages for the same files: `90`, `a: 5`, `./a: 6` and `80`.",
  ]);
  assert.deepEqual(await listInputErrors("a: 5\na: 5%"), []);
});

test("a repeated flag adds its globs, and the last threshold for all files wins", () => {
  const { raw } = parseFlags(["70", "a/**: 95", "80", "b:50"].flatMap((value) => ["--coverage-threshold", value]));
  assert.deepEqual(parseThresholds(raw["coverage-threshold"]), [
    { glob: "a/**", min: 95 },
    { min: 80 },
    { glob: "b", min: 50 },
  ]);
});
