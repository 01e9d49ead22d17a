// These tests use the mock API to check where a `workflow_run` workflow publishes the report of its triggering run.
import assert from "node:assert/strict";
import { test } from "node:test";
import { publishRun, startSharedApi } from "../../../support/step.ts";

const [HEAD, TIP] = ["a".repeat(40), "d".repeat(40)];
const [PASSING, FAILING] = [0, 1];
const aPullRequest = (number, sha = HEAD, id = 2) => ({ number, head: { sha, label: "stranger:fix", repo: { id } } });
const api = await startSharedApi({ head: HEAD, pulls: [aPullRequest(7)] });

function publishTriggeringRun(failures, run, ownRun = "60") {
  const workflow_run = {
    id: 41,
    workflow_id: 5,
    event: "pull_request",
    head_sha: HEAD,
    head_branch: "fix",
    head_repository: { id: 2, owner: { login: "stranger" } },
    ...run,
  };
  const event = { name: "workflow_run", sha: TIP, payload: { workflow_run, repository: { id: 1 } } };
  const inputs = { comment: true, "check-name": "Tests" };
  return publishRun(failures, { event, inputs, env: { GITHUB_RUN_ID: ownRun } }, { head: HEAD, pullRequest: 7 });
}

test("runs of one workflow share a comment whatever their names, and an older run never overwrites it", async () => {
  const publishNamedRun = (failures, id, ownRun, more) =>
    publishTriggeringRun(failures, { id, name: `Run ${id}`, ...more }, ownRun);
  const listStatusIcons = () => api.comments.map(({ body }) => /## (.)/u.exec(body)[1]);
  await publishNamedRun(FAILING, 50, "60");
  await publishNamedRun(PASSING, 52, "61");
  const { warnings } = await publishNamedRun(FAILING, 51, "62");
  assert.deepEqual([listStatusIcons(), warnings], [["✅"], []]);
  await publishNamedRun(FAILING, 52, "63", { run_attempt: 2 });
  await publishNamedRun(FAILING, 52, "64", { workflow_id: 6 });
  assert.deepEqual(listStatusIcons(), ["❌", "❌"]);
});

for (const [what, state] of [
  ["a pull request with a newer commit", { pulls: [aPullRequest(7, TIP)] }],
  ["a run that has been started again", { attempt: 2 }],
  ["another repository's branch", { pulls: [aPullRequest(7, HEAD, 3)] }],
  ["several pull requests if the report names none of them", { pulls: [aPullRequest(8), aPullRequest(9)] }],
]) {
  test(`nothing is published for ${what}`, async () => {
    Object.assign(api, state);
    const { warnings } = await publishTriggeringRun(FAILING, { run_attempt: 1 });
    assert.deepEqual([api.comments, api.checks, warnings], [[], [], []]);
  });
}

test("if several pull requests have the commit, the comment goes to the pull request that the report names", async () => {
  api.pulls = [aPullRequest(8), aPullRequest(7)];
  await publishTriggeringRun(FAILING);
  assert.equal(api.comments.length, 1);
});
