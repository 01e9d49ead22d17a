// A second workflow publishes the report that a fork's run uploaded.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertValidMarkdown } from "../../../support/markup.ts";
import { functions, PASSING, project, tests } from "../../../support/project.ts";
import { checkout, pullRequest } from "../../../support/repository.ts";
import { runAction } from "../../../support/runner.ts";
import { startApi } from "../../../support/servers/api.ts";

const DEFAULT_BRANCH_TIP = "d".repeat(40);

async function runInFork(file, lib = "", inputs = {}) {
  const pr = pullRequest({ start: { "lib.ts": "" }, onFeature: { "a.test.ts": file, "lib.ts": lib } });
  const { report, summary } = await runAction(checkout(pr.remote, pr.merge), {
    event: pr.event,
    env: { GITHUB_RUN_ID: "41" },
    inputs,
  });
  return { ...pr, report, summary };
}
const [failedRun, passedRun] = await Promise.all([
  runInFork(tests('test("bad", () => { expect(1).toBe(2); });')),
  runInFork(PASSING),
]);

async function runPublishingWorkflow(t, { head, report }, { run, comments = [], files, env, edit = () => {} } = {}) {
  const repo = { id: run?.head_repository?.id ?? 2 };
  const api = await startApi(t, {
    head,
    comments,
    pulls: [{ number: 7, head: { sha: head, label: "stranger:fix", repo } }],
  });
  const copy = structuredClone(report);
  edit(copy);
  const workflow_run = {
    id: 41,
    name: "CI",
    workflow_id: 5,
    event: "pull_request",
    conclusion: report.verdict.conclusion,
    head_sha: head,
    head_branch: "fix",
    head_repository: { id: 2, owner: { login: "stranger" } },
    ...run,
  };
  const result = await runAction(
    project(files ?? { "reports/a/report.json": JSON.stringify(copy), "reports/a/summary.md": "forged" }),
    {
      bun: null,
      env: { ...api.env, ...env },
      event: { name: "workflow_run", sha: DEFAULT_BRANCH_TIP, payload: { workflow_run, repository: { id: 1 } } },
      inputs: { merge: "reports/*", comment: true, "check-name": "Tests" },
    },
  );
  return { ...api, result };
}

test("the comment goes on the pull request that the event and the API identify, and the check run on its head commit", async (t) => {
  const { comments, checks, result } = await runPublishingWorkflow(t, failedRun, {
    edit: ({ origin }) => Object.assign(origin, { pullRequest: 1 }),
  });
  assert.match(
    comments[0].body,
    new RegExp(`1 test failed[\\s\\S]*blob/${failedRun.merge}/a.test.ts#L2[\\s\\S]*actions/runs/41\\)`),
  );
  assert.deepEqual(
    [checks[0].head_sha, checks[0].conclusion, checks[0].annotations[0].title, result.errors, result.warnings],
    [failedRun.head, "failure", "bad", [], []],
  );
});

test("the published report has the same gates, untested lines and comparison as in the fork's run", async (t) => {
  const testFile = tests('import { f0 } from "./lib";', 'test("t", () => { f0(); });');
  const base = await runAction(project({ "a.test.ts": testFile, "lib.ts": functions(1) }));
  const inputs = {
    "coverage-threshold": 10,
    "patch-threshold": 90,
    "max-coverage-drop": 1,
    baseline: base.outputs["report-dir"],
  };
  const gated = await runInFork(testFile, functions(2), inputs);
  const { comments, checks, result } = await runPublishingWorkflow(t, gated);
  assert.equal(result.summary, gated.summary);
  assert.match(comments[0].body, /changed lines is 50.00%[\s\S]*✅ Line coverage[\s\S]*Compared with the baseline/);
  assert.deepEqual(
    checks[0].annotations.map(({ path, start_line }) => `${path}:${start_line}`),
    ["lib.ts:4"],
  );
});

test("a report is shown as failed if the triggering run did not succeed, or if it is invalid or for another commit", async (t) => {
  for (const [change, expectedMessage] of [
    [{ run: { conclusion: "failure" } }, /ended as `failure`/],
    [{ run: { conclusion: "cancelled" } }, /ended as `cancelled`/],
    [{ edit: ({ origin }) => Object.assign(origin, { head: DEFAULT_BRANCH_TIP }) }, /is for a different commit/],
    [{ edit: (report) => Object.assign(report, { runs: 1 }) }, /cannot be merged/],
  ]) {
    const { comments, checks } = await runPublishingWorkflow(t, passedRun, change);
    assert.match(comments[0].body, expectedMessage);
    assert.deepEqual([comments[0].body.includes("✅"), checks[0].conclusion], [false, "failure"]);
  }
});

test("a triggering run without a report is shown as a failure on the pull request only if that run failed", async (t) => {
  const { comments } = await runPublishingWorkflow(t, passedRun);
  const [{ body }] = comments;
  assert.match(body, /## ✅/);
  const publishWithConclusion = (conclusion, files = {}) =>
    runPublishingWorkflow(t, passedRun, { comments, files, run: { id: 43, conclusion }, env: { GITHUB_RUN_ID: "44" } });
  for (const [conclusion, code, files] of [
    ["skipped", 0],
    ["cancelled", 0, { "reports/a/other.txt": "" }],
    ["action_required", 0],
    ["success", 1],
  ]) {
    const { checks, result } = await publishWithConclusion(conclusion, files);
    assert.deepEqual([result.code, checks, comments.map((comment) => comment.body)], [code, [], [body]], conclusion);
  }
  await publishWithConclusion("failure");
  assert.match(comments[0].body, /## ❌.*matches no report/);
});

test("a forged report cannot change where a link points", async (t) => {
  const edit = ({ origin, runs: [{ files }], notes }) => {
    Object.assign(origin, {
      commit: "../../../evil/x",
      repositoryUrl: "https://evil.example",
      runUrl: "https://evil.example",
    });
    files[0].tests[0].failure.location.path = "../../../../evil/y";
    notes.push({ level: "warning", text: "[click](https://evil.example) @all" });
  };
  const { comments, checks } = await runPublishingWorkflow(t, failedRun, { edit });
  for (const markdown of [comments[0].body, checks[0].output.summary])
    assert.doesNotMatch(assertValidMarkdown(markdown), /href="[^"]*evil/);
  assert.match(checks[0].details_url, /^https:\/\/github.example\/acme\/shop\/actions\/runs\/41$/);
});

test("nothing is published for a pull request that is not from a fork", async (t) => {
  const run = { head_repository: { id: 1, owner: { login: "stranger" } } };
  const { comments, checks, result } = await runPublishingWorkflow(t, failedRun, { run });
  assert.deepEqual([comments, checks, result.warnings], [[], [], []]);
});
