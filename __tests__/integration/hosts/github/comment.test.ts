// Which run gets the comment, against the loopback API.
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
/** Each in a workflow run of its own, unless `run` names one. */
const publish = (failures, { comment = true, run = nextRunId++, attempt = 1, ...more } = {}) =>
  publishRun(failures, {
    event,
    ...more,
    inputs: { comment },
    env: { GITHUB_RUN_ID: String(run), GITHUB_RUN_ATTEMPT: String(attempt) },
  });

test("an older run or attempt of the same commit leaves a newer one's comment", async () => {
  await publish(PASSING, { run: 7, attempt: 2 });
  await publish(FAILING, { run: 7, attempt: 1 });
  await publish(FAILING, { run: 6, attempt: 3 });
  assert.deepEqual(listStatusIcons(), ["✅"]);
});

test("on-failure is silent while green, and updates itself once fixed", async () => {
  await publish(PASSING, { comment: "On-Failure" });
  assert.deepEqual(listStatusIcons(), []);
  await publish(FAILING, { comment: "on-failure" });
  await publish(PASSING, { comment: "on-failure" });
  assert.deepEqual(listStatusIcons(), ["✅"]);
});

for (const user of [BOT, { login: "someone", type: "User" }, { login: "our-app[bot]", type: "Bot" }]) {
  test(`as ${user.login}, its own comment is found on a later page, and copies of the marker are left alone`, async () => {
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

test("matrix legs keep a comment each, and an outdated commit changes none", async () => {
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
  test(`of two jobs with one comment, the red one keeps it for the run when it comes ${order}`, async () => {
    await publish(first, { run: 7 });
    assert.match((await publish(second, { run: 7 })).warnings[0], /same comment.*a different `name`/);
    await publish(PASSING, { run: 7, attempt: 2 });
    assert.deepEqual(listStatusIcons(), ["❌"]);
    await publish(PASSING);
    assert.deepEqual(listStatusIcons(), ["✅"]);
  });
}

test("a job that is run again replaces its own red comment", async () => {
  await publish(FAILING, { run: 7 });
  const again = await publish(PASSING, { run: 7, attempt: 2 });
  assert.deepEqual([again.warnings, listStatusIcons()], [[], ["✅"]]);
});
