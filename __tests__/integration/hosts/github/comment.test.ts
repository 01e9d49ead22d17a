// Which run gets the comment, against the loopback API.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BOT } from "../../../support/servers/api.ts";
import { publishRun, startSharedApi } from "../../../support/step.ts";

const HEAD = "a".repeat(40);
const [GREEN, RED] = [0, 1];
const api = await startSharedApi({ head: HEAD });
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const marks = () => api.comments.map(({ body }) => /## (.)/u.exec(body)[1]);

let runs = 100;
/** Each in a workflow run of its own, unless `run` names one. */
const publish = (failures, { comment = true, run = runs++, attempt = 1, ...more } = {}) =>
  publishRun(failures, {
    event,
    ...more,
    inputs: { comment },
    env: { GITHUB_RUN_ID: String(run), GITHUB_RUN_ATTEMPT: String(attempt) },
  });

test("an older run or attempt of the same commit leaves a newer one's comment", async () => {
  await publish(GREEN, { run: 7, attempt: 2 });
  await publish(RED, { run: 7, attempt: 1 });
  await publish(RED, { run: 6, attempt: 3 });
  assert.deepEqual(marks(), ["✅"]);
});

test("on-failure is silent while green, and updates itself once fixed", async () => {
  await publish(GREEN, { comment: "On-Failure" });
  assert.deepEqual(marks(), []);
  await publish(RED, { comment: "on-failure" });
  await publish(GREEN, { comment: "on-failure" });
  assert.deepEqual(marks(), ["✅"]);
});

for (const user of [BOT, { login: "someone", type: "User" }, { login: "our-app[bot]", type: "Bot" }]) {
  test(`as ${user.login}, its own comment is found on a later page, and copies of the marker are left alone`, async () => {
    api.user = user;
    await publish(RED);
    const { body } = api.comments[0];
    const others = [
      { body, user: { login: "copier", type: "User" } },
      { body, user: { login: "echo[bot]", type: "Bot" } },
      { body: `> ${body}`, user },
    ];
    const chatter = Array.from({ length: 220 }, () => ({ body: "Looks good", user: null }));
    api.comments = [...others, ...chatter, { body, user }].map((comment, index) => ({ ...comment, id: index + 1 }));
    await publish(GREEN);
    assert.deepEqual(
      [api.comments.length, api.comments.filter((one) => one.body.includes("✅")).map(({ id }) => id)],
      [224, [224]],
    );
  });
}

test("matrix legs keep a comment each, and an outdated commit changes none", async () => {
  for (const db of ["pg", "mysql", "pg"]) await publish(GREEN, { matrix: { db } });
  assert.deepEqual(
    api.comments.map(({ body }) => /db: (\w+)/.exec(body)?.[1]),
    ["pg", "mysql"],
  );
  api.head = "b".repeat(40);
  const late = await publish(RED, { matrix: { db: "pg" } });
  assert.deepEqual([marks(), late.warnings], [["✅", "✅"], []]);
});

for (const [order, first, second] of [
  ["first", RED, GREEN],
  ["last", GREEN, RED],
]) {
  test(`of two jobs with one comment, the red one keeps it for the run when it comes ${order}`, async () => {
    await publish(first, { run: 7 });
    assert.match((await publish(second, { run: 7 })).warnings[0], /same comment.*a different `name`/);
    await publish(GREEN, { run: 7, attempt: 2 });
    assert.deepEqual(marks(), ["❌"]);
    await publish(GREEN);
    assert.deepEqual(marks(), ["✅"]);
  });
}

test("a job that is run again replaces its own red comment", async () => {
  await publish(RED, { run: 7 });
  const again = await publish(GREEN, { run: 7, attempt: 2 });
  assert.deepEqual([again.warnings, marks()], [[], ["✅"]]);
});
