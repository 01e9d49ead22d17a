import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { fixture, functions, project, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

const createProject = (count, ...lines) =>
  project({
    "lib.ts": functions(count),
    "a.test.ts": tests('import * as lib from "./lib";', 'test("kept", () => { lib.f0(); });', ...lines),
  });

async function createBaseline(folder, options = {}) {
  return (await runAction(folder, options)).outputs["report-dir"];
}

test("the job summary and the comment show how coverage and tests differ from the baseline", async (t) => {
  const api = await startApi(t, { head: "a" });
  const baseline = await createBaseline(
    createProject(
      1,
      'test("dropped", () => {});',
      'test("paused", () => {});',
      'test("old bug", () => { throw 1; });',
      'test("breaks", () => {});',
    ),
  );
  const current = createProject(
    2,
    'test("fresh", () => {});',
    'test.skip("paused", () => {});',
    'test("old bug", () => { throw 1; });',
    'test("breaks", () => { throw 2; });',
  );
  const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: "a" } } } };
  const result = await runAction(current, { event, env: api.env, inputs: { baseline, comment: true } });
  for (const text of [result.summary, api.comments[0].body]) {
    assert.match(
      text,
      /line coverage 100\.00% → 50\.00% \(-50\.00\), 1 test added, 1 test removed, 1 test newly skipped/,
    );
    assert.match(text, /`breaks`.*new failure[\s\S]*`old bug`.*already failing/);
    assert.match(text, /`lib.ts` \| 100.00% \| 50.00% \| -50.00[\s\S]*`fresh`[\s\S]*`dropped`[\s\S]*`paused`/);
  }
});

test("max-coverage-drop is in percentage points, even when it is below 1", async () => {
  const baseline = join(await createBaseline(createProject(1)), "report.json");
  const { reasons } = await runAction(createProject(2), { inputs: { baseline, "max-coverage-drop": "0.7" } });
  assert.equal(reasons, "Line coverage fell by 50.00 points, from 100.00% to 50.00%, more than the allowed 0.7.");
});

test("a missing baseline only gets a note, and this run's report can become the baseline", async () => {
  const folder = createProject(1);
  const inputs = { baseline: "base", "report-dir": "base", "max-coverage-drop": 0 };
  const [first, second] = [await runAction(folder, { inputs }), await runAction(folder, { inputs })];
  assert.match(first.summary, /no baseline at `base` yet/);
  assert.deepEqual([first.code, second.code, second.report.gates[0].status], [0, 0, "met"]);
});

test("a corrupt baseline is an error, and a baseline without complete coverage fails max-coverage-drop", async () => {
  const corrupt = await runAction(fixture("demo", { "base/report.json": "{" }), { inputs: { baseline: "base" } });
  assert.match(corrupt.reasons, /^The baseline `base` cannot be read/);
  assert.equal(corrupt.outputs.passed, "7");
  for (const inputs of [{ coverage: false }, { args: "--shard=1/2" }]) {
    const result = await runAction(createProject(1), {
      inputs: { baseline: await createBaseline(createProject(1), { inputs }), "max-coverage-drop": 5 },
    });
    assert.match(result.reasons, /`max-coverage-drop` is set but cannot be checked/);
  }
});

test("a baseline from another Bun version gets a note, and tests that were not reached are not reported as removed", async () => {
  const baseline = await createBaseline(createProject(1, 'test("second", () => {});'), { bun: "1.3.14" });
  const result = await runAction(createProject(1, 'import "./missing";'), { inputs: { baseline } });
  assert.match(result.summary, /baseline came from a different version of Bun \(1\.3\.14\)/);
  assert.deepEqual(result.report.baseline.removed, []);
});
