// Jobs that share the name of a check run, against the loopback API.
import assert from "node:assert/strict";
import { test } from "node:test";
import { publishRun, startSharedApi } from "../../../support/step.ts";

const HEAD = "a".repeat(40);
const [GREEN, RED] = [0, 2];
const api = await startSharedApi({ head: HEAD });
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const conclusions = () => api.checks.map(({ conclusion }) => conclusion).join(" ");

const publish = (failures, { name = "Tests", run = 7, attempt = 1, ...more } = {}) =>
  publishRun(failures, {
    event,
    ...more,
    inputs: { "check-name": name },
    env: { GITHUB_RUN_ID: String(run), GITHUB_RUN_ATTEMPT: String(attempt) },
  });

test("a job that is run again replaces its own red check run", async () => {
  await publish(RED);
  const again = await publish(GREEN, { attempt: 2 });
  assert.deepEqual([again.warnings, conclusions()], [[], "failure success"]);
});

test("legs that share a name keep their annotations, warn, and never turn it green over a failure", async () => {
  const red = await publish(RED, { matrix: { db: "pg" } });
  const green = await publish(GREEN, { matrix: { db: "mysql" } });
  assert.equal(red.kept, 2);
  for (const { warnings } of [red, green]) assert.match(warnings[0], /share the `check-name` `Tests`/);
  await publish(GREEN, { matrix: { db: "pg" }, attempt: 2 });
  assert.deepEqual(
    api.checks.map(({ name, conclusion }) => `${name} ${conclusion}`),
    ["Tests failure", "Tests failure", "Tests success"],
  );
  assert.deepEqual(await publish(RED, { matrix: { db: "pg" }, attempt: 2, name: "Tests (pg)" }), {
    kept: 0,
    warnings: [],
  });
});

test("it stays failed when only the green look-alike runs again", async () => {
  await publish(RED);
  for (const attempt of [1, 2, 3, 3]) await publish(GREEN, { attempt });
  assert.equal(conclusions(), "failure failure failure failure success");
});

test("it stays failed when the push of the same commit passes", async () => {
  await publish(RED, { run: 1 });
  await publish(GREEN, { run: 2, event: { name: "push", sha: HEAD, payload: {} } });
  await publish(GREEN, { run: 3 });
  assert.equal(conclusions(), "failure failure success");
});
