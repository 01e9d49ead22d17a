// These tests use the mock API to check which run may write the pull request comment.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BOT } from "../../../support/servers/api.ts";
import { publishRun, startSharedApi } from "../../../support/step.ts";

const HEAD = "a".repeat(40);
const [PASSING, FAILING] = [0, 1];
const api = await startSharedApi({ head: HEAD });
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const listStatusIcons = () => api.comments.map(({ body }) => /## (.)/u.exec(body)[1]);

let nextRunId = 100;
/** Each call uses a new workflow run, unless `run` gives the id of a run. */
const publish = (failures, { comment = true, run = nextRunId++, attempt = 1, ...more } = {}) =>
  publishRun(failures, {
    event,
    ...more,
    inputs: { comment },
    env: { GITHUB_RUN_ID: String(run), GITHUB_RUN_ATTEMPT: String(attempt) },
  });

test("an older run or attempt of the same commit does not overwrite the comment of a newer run", async () => {
  await publish(PASSING, { run: 7, attempt: 2 });
  await publish(FAILING, { run: 7, attempt: 1 });
  await publish(FAILING, { run: 6, attempt: 3 });
  assert.deepEqual(listStatusIcons(), ["✅"]);
});

test("on-failure posts no comment while the tests pass, and updates its comment when a failure is fixed", async () => {
  await publish(PASSING, { comment: "On-Failure" });
  assert.deepEqual(listStatusIcons(), []);
  await publish(FAILING, { comment: "on-failure" });
  await publish(PASSING, { comment: "on-failure" });
  assert.deepEqual(listStatusIcons(), ["✅"]);
});

for (const user of [BOT, { login: "someone", type: "User" }, { login: "our-app[bot]", type: "Bot" }]) {
  test(`as ${user.login}, the action finds its own comment on a later page and ignores copies of its marker`, async () => {
    api.user = user;
    await publish(FAILING);
    const { body } = api.comments[0];
    const markerCopies = [
      { body, user: { login: "copier", type: "User" } },
      { body, user: { login: "echo[bot]", type: "Bot" } },
      { body: `> ${body}`, user },
    ];
    const unrelatedComments = Array.from({ length: 220 }, () => ({ body: "Looks good", user: null }));
    api.comments = [...markerCopies, ...unrelatedComments, { body, user }].map((comment, index) => ({
      ...comment,
      id: index + 1,
    }));
    await publish(PASSING);
    assert.deepEqual(
      [api.comments.length, api.comments.filter((comment) => comment.body.includes("✅")).map(({ id }) => id)],
      [224, [224]],
    );
  });
}

test("each matrix job has its own comment, and a run for an outdated commit changes no comment", async () => {
  for (const db of ["pg", "mysql", "pg"]) await publish(PASSING, { matrix: { db } });
  assert.deepEqual(
    api.comments.map(({ body }) => /db: (\w+)/.exec(body)?.[1]),
    ["pg", "mysql"],
  );
  api.head = "b".repeat(40);
  const late = await publish(FAILING, { matrix: { db: "pg" } });
  assert.deepEqual([listStatusIcons(), late.warnings], [["✅", "✅"], []]);
});

for (const [order, first, second] of [
  ["first", FAILING, PASSING],
  ["last", PASSING, FAILING],
]) {
  test(`if two jobs share a comment and the failing job finishes ${order}, it shows the failure until the next run`, async () => {
    await publish(first, { run: 7 });
    assert.match((await publish(second, { run: 7 })).warnings[0], /same comment.*a different `name`/);
    await publish(PASSING, { run: 7, attempt: 2 });
    assert.deepEqual(listStatusIcons(), ["❌"]);
    await publish(PASSING);
    assert.deepEqual(listStatusIcons(), ["✅"]);
  });
}

test("a job that is run again replaces its own comment about a failure", async () => {
  await publish(FAILING, { run: 7 });
  const again = await publish(PASSING, { run: 7, attempt: 2 });
  assert.deepEqual([again.warnings, listStatusIcons()], [[], ["✅"]]);
});
