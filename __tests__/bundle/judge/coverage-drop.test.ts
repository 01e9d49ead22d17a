// These tests check that `max-coverage-drop` passes when tested code is deleted, but fails when only tests are deleted.

import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { functions, PASSING, project, temporaryFolder, tests } from "../../support/project.ts";
import { checkout, checkoutWithoutRemote, pullRequest } from "../../support/repository.ts";
import { runAction } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

const createCallingTest = (name, count) =>
  tests(
    `import * as lib from "./${name}";`,
    `test("t", () => { for (let n = 0; n < ${count}; n++) lib["f" + n](); });`,
  );
const HALF_TESTED = { "half.ts": functions(2), "half.test.ts": createCallingTest("half", 1), "other.test.ts": PASSING };
const START = { ...HALF_TESTED, "good.ts": functions(6), "good.test.ts": createCallingTest("good", 6) };
const GATE = { "max-coverage-drop": 1 };
const MET_DESPITE_DROP = /^met -[\d.]+ points, but the number of uncovered lines did not rise \((\d+) → \1\)$/;

function describeDropGate({ code, report }) {
  const { status, actual, remedy } = report.gates.find(({ id }) => id === "drop");
  assert.equal(code, status === "met" ? 0 : 1);
  return [status, actual, remedy].filter(Boolean).join(" ");
}

for (const [bun, moreInputs] of [
  ...buns(["1.2.23"]).map((version) => [version, {}]),
  ["1.5.0", { "coverage-engine": "exact", command: "bun test" }],
  ["1.5.0", { "coverage-include": "*.ts" }],
]) {
  test(`Bun ${bun}: deleting tested code passes, and deleting tests alone fails ${JSON.stringify(moreInputs)}`, async () => {
    const baseline = (await runAction(project(START), { bun, inputs: moreInputs })).outputs["report-dir"];
    const run = (files) =>
      runAction(project({ ...HALF_TESTED, ...files }), { bun, inputs: { ...moreInputs, ...GATE, baseline } });
    const withoutFile = await run({});
    assert.match(describeDropGate(withoutFile), MET_DESPITE_DROP);
    assert.match(withoutFile.summary, /✅ Coverage change: .* uncovered lines did not rise/);
    assert.match(
      describeDropGate(await run({ "good.ts": functions(1), "good.test.ts": createCallingTest("good", 1) })),
      MET_DESPITE_DROP,
    );
    assert.match(describeDropGate(await run({ "good.ts": "export type Left = 1;\n" })), MET_DESPITE_DROP);
    assert.match(describeDropGate(await run({ ...START, "good.test.ts": createCallingTest("good", 3) })), /^missed/);
    assert.match(
      describeDropGate(await run({ "good.ts": START["good.ts"] })),
      moreInputs["coverage-include"] ? /^missed/ : /^missed .* No test loads `good.ts` any more\.$/,
    );
  });
}

test("deleting a file's last test fails even where the percentage does not fall", async () => {
  const baseline = (await runAction(project(START))).outputs["report-dir"];
  const { "half.test.ts": _deleted, ...files } = START;
  const result = await runAction(project(files), { inputs: { ...GATE, baseline } });
  assert.equal(result.outputs["line-coverage"], "100.00");
  assert.equal(
    describeDropGate(result),
    "missed -12.50 points No test loads `half.ts` any more. The lines of such a file count as uncovered here.",
  );
  // Without a checkout, the merge cannot tell whether half.ts was deleted too.
  const inputs = { ...GATE, baseline, merge: (await runAction(project(files))).outputs["report-dir"] };
  assert.equal(describeDropGate(await runAction(temporaryFolder(), { inputs })), "met +12.50 points");
  assert.match(describeDropGate(await runAction(project(files), { inputs })), /^missed/);
});

test("a well-tested file that is newly left out of coverage is not reported as a file that no test loads", async () => {
  const inputs = { ...GATE, baseline: (await runAction(project(START))).outputs["report-dir"] };
  const filesWithIgnorePattern = { ...START, "bunfig.toml": '[test]\ncoveragePathIgnorePatterns = ["good.ts"]\n' };
  assert.match(describeDropGate(await runAction(project(filesWithIgnorePattern), { inputs })), MET_DESPITE_DROP);
  assert.match(
    describeDropGate(await runAction(project(START), { inputs: { ...inputs, "coverage-exclude": "good.ts" } })),
    MET_DESPITE_DROP,
  );
});

test("deleting tested code does not fail the gate when the command fails for another reason", async () => {
  const baseline = (await runAction(project(START))).outputs["report-dir"];
  const { report } = await runAction(project(HALF_TESTED), {
    inputs: { ...GATE, baseline, command: "bun test; exit 3" },
  });
  assert.deepEqual([report.gaps, report.gates[0].status], [["command"], "met"]);
});

test("a merge without a checkout learns from git or from the API whether a file was deleted, kept or renamed", async (t) => {
  const baseline = (await runAction(project(START))).outputs["report-dir"];
  const remove = (remote, name) => rmSync(join(remote, name));
  const rename = (remote, name) => renameSync(join(remote, name), join(remote, "moved.ts"));
  for (const [change, apiFiles, expected] of [
    [remove, [{ filename: "good.ts", status: "removed" }], MET_DESPITE_DROP],
    [() => {}, [], /No test loads `good.ts` any more/],
    [
      rename,
      [{ filename: "moved.ts", previous_filename: "good.ts", status: "renamed", changes: 0 }],
      /No test loads `moved.ts` any more/,
    ],
  ]) {
    const onFeature = (remote) => {
      remove(remote, "good.test.ts");
      change(remote, "good.ts");
      return {};
    };
    const pr = pullRequest({ start: START, onFeature });
    const { env } = await startApi(t, { head: pr.head, files: apiFiles });
    for (const folder of [checkout(pr.remote, pr.merge), checkoutWithoutRemote(pr)]) {
      const shards = [];
      for (const index of [1, 2]) {
        const inputs = { ...GATE, args: `--shard=${index}/2` };
        shards.push((await runAction(folder, { event: pr.event, env, inputs })).outputs["report-dir"]);
      }
      const inputs = { merge: shards.join("\n"), baseline };
      assert.match(
        describeDropGate(await runAction(temporaryFolder(), { event: pr.event, bun: null, inputs })),
        expected,
      );
    }
  }
});
