// A test that loads a package's build runs the package's code, but the source files get no coverage from that test.
// The action must explain this, and must not claim that the code is untested.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { PASSING, temporaryFolder, tests, write } from "../../support/project.ts";
import { changedProject } from "../../support/repository.ts";
import { listLocations, runAction, runCli, runCommand } from "../../support/runner.ts";

const createBuildAndTestCommand = (sourceMap) =>
  `(cd packages/lib && bun build src/index.ts --outdir dist --sourcemap=${sourceMap})\nbun test`;
const GATE = { base: "HEAD~1", "patch-threshold": 80 };
const INCLUDED = { ...GATE, "coverage-include": "packages/*/src/**" };
const UNTESTED_CLAIM = /no test (?:runs|loads)|without a test/i;
const EXPLANATION = /The tests load the build `packages\/lib\/dist\/index.js`, .* make the tests import the source/;

function assertExplained({ summary, warnings, log }) {
  assert.doesNotMatch(summary + log, UNTESTED_CLAIM);
  assert.match(summary, EXPLANATION);
  assert.match(warnings[0].message, EXPLANATION);
}

for (const [bun, sourceMap, moreInputs] of [
  ...buns(["1.2.8"]).map((version) => [version, "linked", {}]),
  ["1.5.0", "inline", { "coverage-engine": "exact" }],
  ["1.5.0", "external", { "coverage-exclude": "**/dist/**" }],
]) {
  test(`Bun ${bun}: the report names a build that has a source map (${sourceMap}), and the gate result does not change`, async () => {
    const folder = changedProject("workspace-dist-patch");
    const run = (inputs) =>
      runCommand(folder, createBuildAndTestCommand(sourceMap), { bun, inputs: { ...inputs, ...moreInputs } });
    const [counted, uncounted] = [await run(INCLUDED), await run(GATE)];
    assert.deepEqual([counted.code, counted.outputs["patch-coverage"], uncounted.code], [1, "0.00", 0]);
    assertExplained(counted);
    assertExplained(uncounted);
  });
}

test("the build is also named in a terminal, after a merge, and when a test imports the source file directly", async () => {
  const folder = write(changedProject("workspace-dist-patch"), { "packages/app/b.test.ts": PASSING });
  const shards = [];
  for (const index of [1, 2]) {
    const inputs = { ...INCLUDED, args: `--shard=${index}/2` };
    shards.push((await runCommand(folder, createBuildAndTestCommand("linked"), { inputs })).outputs["report-dir"]);
  }
  assertExplained(await runAction(temporaryFolder(), { bun: null, inputs: { merge: shards.join("\n") } }));
  const { log } = await runCli(folder, ["--base", "main", "--coverage-include", "packages/*/src/**"]);
  assert.doesNotMatch(log, UNTESTED_CLAIM);
  assert.match(log, EXPLANATION);
  write(folder, { "packages/lib/own.test.ts": tests('import { a } from "./src";', 'test("t", () => { a(1); });') });
  assertExplained(await runAction(folder, { inputs: { ...INCLUDED, "coverage-engine": "exact" } }));
});

test("a threshold for the path of the source files also names the build", async () => {
  const inputs = { "coverage-threshold": "packages/lib/src: 80" };
  const { code, summary } = await runCommand(
    changedProject("workspace-dist-patch"),
    createBuildAndTestCommand("linked"),
    { inputs },
  );
  assert.equal(code, 1);
  assert.match(summary, EXPLANATION);
  assert.doesNotMatch(summary, /files that no test loads, such as/);
});

test("a source map with paths relative to the package is used to name the build and to locate a failure", async () => {
  const folder = write(changedProject("workspace-dist-patch"), {
    "packages/lib/build.ts": [
      'const { outputs } = await Bun.build({ entrypoints: ["src/index.ts"], sourcemap: "external" });',
      'for (const output of outputs) await Bun.write("dist/" + output.path, output);',
    ].join("\n"),
    "packages/app/b.test.ts": tests('import { a } from "lib";', 'test("throws", () => { a(Symbol()); });'),
  });
  const result = await runCommand(folder, "(cd packages/lib && bun build.ts)\nbun test", { inputs: INCLUDED });
  assertExplained(result);
  assert.deepEqual(listLocations(result.errors), ["packages/lib/src/index.ts:2 throws"]);
});

test("both suggested fixes give the source coverage, and a build without a source map is not named", async () => {
  const exports = { bun: "./src/index.ts", default: "./dist/index.js" };
  for (const remedy of [
    { "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { lib: ["./packages/lib/src/index.ts"] } } }) },
    { "packages/lib/package.json": JSON.stringify({ name: "lib", exports }) },
  ]) {
    const folder = write(changedProject("workspace-dist-patch"), remedy);
    const { outputs, warnings } = await runCommand(folder, createBuildAndTestCommand("linked"), { inputs: INCLUDED });
    assert.deepEqual([outputs["patch-coverage"], warnings], ["100.00", []]);
  }
  const unmapped = await runCommand(changedProject("workspace-dist-patch"), createBuildAndTestCommand("none"), {
    inputs: INCLUDED,
  });
  assert.equal(unmapped.warnings[0].message, "No test runs lines 5–7.");
});
