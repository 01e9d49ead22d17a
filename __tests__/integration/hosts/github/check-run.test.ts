// These tests use the mock API to check what happens when several jobs use the same name for a check run.
import assert from "node:assert/strict";
import { test } from "node:test";
import { publishRun, startSharedApi } from "../../../support/step.ts";

const HEAD = "a".repeat(40);
const [PASSING, FAILING] = [0, 2];
const api = await startSharedApi({ head: HEAD });
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const formatConclusions = () => api.checks.map(({ conclusion }) => conclusion).join(" ");

const publish = (failures, { name = "Tests", run = 7, attempt = 1, ...more } = {}) =>
  publishRun(failures, {
    event,
    ...more,
    inputs: { "check-name": name },
    env: { GITHUB_RUN_ID: String(run), GITHUB_RUN_ATTEMPT: String(attempt) },
  });

test("a job that is run again replaces its own failed check run", async () => {
  await publish(FAILING);
  const again = await publish(PASSING, { attempt: 2 });
  assert.deepEqual([again.warnings, formatConclusions()], [[], "failure success"]);
});

test("matrix jobs that share a check name annotate their own steps, warn, and never hide a failure", async () => {
  const failing = await publish(FAILING, { matrix: { db: "pg" } });
  const passing = await publish(PASSING, { matrix: { db: "mysql" } });
  assert.equal(failing.stepAnnotations, 2);
  for (const { warnings } of [failing, passing]) assert.match(warnings[0], /share the `check-name` `Tests`/);
  await publish(PASSING, { matrix: { db: "pg" }, attempt: 2 });
  assert.deepEqual(
    api.checks.map(({ name, conclusion }) => `${name} ${conclusion}`),
    ["Tests failure", "Tests failure", "Tests success"],
  );
  assert.deepEqual(await publish(FAILING, { matrix: { db: "pg" }, attempt: 2, name: "Tests (pg)" }), {
    stepAnnotations: 0,
    warnings: [],
  });
});

test("the check stays failed when only the passing job with the same name runs again", async () => {
  await publish(FAILING);
  for (const attempt of [1, 2, 3, 3]) await publish(PASSING, { attempt });
  assert.equal(formatConclusions(), "failure failure failure failure success");
});

test("a pull request's check stays failed when the run for a push of the same commit passes", async () => {
  await publish(FAILING, { run: 1 });
  await publish(PASSING, { run: 2, event: { name: "push", sha: HEAD, payload: {} } });
  await publish(PASSING, { run: 3 });
  assert.equal(formatConclusions(), "failure failure success");
});
