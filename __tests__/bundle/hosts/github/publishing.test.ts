import assert from "node:assert/strict";
import { test } from "node:test";
import { assertSoundMarkdown, textOutsideCode } from "../../../support/markup.ts";
import { fixture, PASSING, project, tests } from "../../../support/project.ts";
import { runAction, SHA, TOKEN } from "../../../support/runner.ts";
import { BOT, startApi } from "../../../support/servers/api.ts";

const HEAD = "a".repeat(40);
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const green = () => project({ "a.test.ts": PASSING });
const failing = (count) =>
  project({
    "a.test.ts": tests(...Array.from({ length: count }, (_, n) => `test("t${n}", () => { expect(${n}).toBe(-1); });`)),
  });
const start = (t, state) => startApi(t, { head: HEAD, ...state });
let runs = 0;
/** Each in a workflow run of its own, unless `env` names one. */
const run = (api, folder, inputs, { env, ...more } = {}) =>
  runAction(folder, { event, env: { ...api.env, GITHUB_RUN_ID: String(4200 + runs++), ...env }, inputs, ...more });
const inAttempt = (attempt, more) => ({ env: { GITHUB_RUN_ID: "7", GITHUB_RUN_ATTEMPT: String(attempt) }, ...more });
const FORBIDDEN = { status: 403, message: "Resource not accessible by integration" };

test("by default the API is not called", async (t) => {
  const api = await start(t);
  await run(api, failing(1), {});
  assert.deepEqual(api.requests, []);
});

test("one comment, updated in place, with the failures by name and place", async (t) => {
  const api = await start(t);
  await run(api, failing(2), { comment: true, "coverage-threshold": 80 });
  assert.match(
    api.comments[0].body,
    /2 tests failed[\s\S]*`coverage-threshold`[\s\S]*`t1` at \[`a.test.ts:3`\][\s\S]*actions\/runs\/42/,
  );
  await run(api, green(), { comment: true });
  assert.equal(api.comments.length, 1);
  assert.match(api.comments[0].body, /✅ Bun tests: 1 test passed/);
});

test("an older run or attempt of the same commit leaves a newer one's comment", async (t) => {
  const api = await start(t);
  await run(api, green(), { comment: true }, inAttempt(2));
  await run(api, failing(1), { comment: true }, inAttempt(1));
  await run(api, failing(1), { comment: true }, { env: { GITHUB_RUN_ID: "6", GITHUB_RUN_ATTEMPT: "3" } });
  assert.deepEqual(
    api.comments.map(({ body }) => body.includes("✅")),
    [true],
  );
});

test("on-failure is silent while green, and updates itself once fixed", async (t) => {
  const api = await start(t);
  await run(api, green(), { comment: "On-Failure" });
  assert.deepEqual(api.comments, []);
  await run(api, failing(1), { comment: "on-failure" });
  await run(api, green(), { comment: "on-failure" });
  assert.deepEqual(
    api.comments.map(({ body }) => body.includes("✅")),
    [true],
  );
});

for (const user of [BOT, { login: "someone", type: "User" }, { login: "our-app[bot]", type: "Bot" }]) {
  test(`as ${user.login}, its own comment is found on a later page, and copies of the marker are left alone`, async (t) => {
    const api = await start(t, { user });
    await run(api, failing(1), { comment: true });
    const { body } = api.comments[0];
    const others = [
      { body, user: { login: "copier", type: "User" } },
      { body, user: { login: "echo[bot]", type: "Bot" } },
      { body: `> ${body}`, user },
    ];
    const chatter = Array.from({ length: 220 }, () => ({ body: "Looks good", user: null }));
    api.comments = [...others, ...chatter, { body, user }].map((comment, index) => ({ ...comment, id: index + 1 }));
    await run(api, green(), { comment: true });
    assert.deepEqual(
      [api.comments.length, api.comments.filter((one) => one.body.includes("✅")).map(({ id }) => id)],
      [224, [224]],
    );
  });
}

test("matrix legs keep a comment each, and an outdated commit changes none", async (t) => {
  const api = await start(t);
  for (const db of ["pg", "mysql", "pg"]) await run(api, green(), { comment: true }, { matrix: { db } });
  assert.deepEqual(
    api.comments.map(({ body }) => /db: (\w+)/.exec(body)?.[1]),
    ["pg", "mysql"],
  );
  api.head = "b".repeat(40);
  const late = await run(api, failing(1), { comment: true }, { matrix: { db: "pg" } });
  assert.deepEqual([api.comments.filter(({ body }) => body.includes("❌")), late.warnings], [[], []]);
});

test("test names cannot mention users or link issues", async (t) => {
  const api = await start(t);
  await run(
    api,
    project({
      "@team #2.test.ts": tests(
        'test("` @octocat #1 GH-3 acme/shop#4 | https://x.example `` </code>", () => { throw 1; });',
      ),
    }),
    { comment: true, name: "@all #5" },
  );
  assertSoundMarkdown(api.comments[0].body);
  assert.doesNotMatch(textOutsideCode(api.comments[0].body), /@\w|#\d|GH-\d/);
});

test("a check run on the head holds every annotation, and the step repeats none", async (t) => {
  const api = await start(t);
  const result = await run(api, failing(120), { "check-name": "Tests" });
  const [{ name, head_sha, status, conclusion, output, annotations }] = api.checks;
  assert.deepEqual(
    [api.checks.length, name, head_sha, status, conclusion, output.title],
    [1, "Tests", HEAD, "completed", "failure", "120 tests failed"],
  );
  assert.deepEqual(
    [annotations.length, new Set(annotations.map(({ title }) => title)).size, result.errors, result.code],
    [120, 120, [], 1],
  );
});

test("past its cap the check run says so; on a push it is on the pushed commit", async (t) => {
  const api = await start(t);
  await run(api, failing(1005), { "check-name": "Tests", comment: true }, { event: { name: "push" } });
  assert.deepEqual([api.checks[0].annotations.length, api.checks[0].head_sha, api.comments], [1000, SHA, []]);
  assert.match(api.checks[0].output.summary, /1,000 of 1,005 annotations/);
});

test("a read-only token gives one warning with the remedy, and the step's own annotations", async (t) => {
  const api = await start(t, { fault: (line) => !line.startsWith("GET") && FORBIDDEN });
  const inputs = { comment: true, "check-name": "Tests" };
  const [red, passed] = [await run(api, failing(12), inputs), await run(api, green(), inputs)];
  assert.deepEqual(
    [red.code, red.errors.length, red.warnings.length, passed.code, passed.warnings.length],
    [1, 10, 1, 0, 1],
  );
  assert.match(red.warnings[0].message, /`checks: write` and `pull-requests: write`/);
  const fork = {
    name: "pull_request",
    payload: { pull_request: { number: 7, head: { sha: HEAD, repo: { id: 2 } }, base: { repo: { id: 1 } } } },
  };
  assert.match(
    (await run(api, green(), inputs, { event: fork })).warnings[0].message,
    /^(?!.*Give the job).*from forks/,
  );
  assert.match(passed.headline, /✅/);
});

test("annotations that did not reach the check run go to the step", async (t) => {
  const api = await start(t, { fault: (line, count) => line.startsWith("PATCH") && count > 1 && FORBIDDEN });
  const result = await run(api, failing(53), { "check-name": "Tests" });
  assert.equal(new Set([...api.checks[0].annotations, ...result.errors].map(({ title }) => title)).size, 53);
  assert.equal(result.errors.length, 3);
});

for (const [what, fault] of [
  ["a 502 before the write", { status: 502 }],
  ["a 502 after the write took effect", { status: 502, applied: true }],
  ["a rate limit", { status: 403, message: "secondary rate limit", headers: { "retry-after": "1" } }],
]) {
  test(`${what} is retried without duplicates`, async (t) => {
    const api = await start(t, { fault: (line, count) => !line.startsWith("GET") && count === 1 && fault });
    const result = await run(api, failing(60), { comment: true, "check-name": "Tests" });
    assert.deepEqual(
      [api.comments.length, api.checks.length, api.checks[0].annotations.length, result.warnings],
      [1, 1, 60, []],
    );
  });
}

test("a rate limit longer than the budget is not waited for", async (t) => {
  const api = await start(t, { fault: () => ({ status: 429, headers: { "retry-after": "3600" } }) });
  const result = await run(api, green(), { comment: true });
  assert.deepEqual([result.code, api.requests.length], [0, 1]);
  assert.match(result.warnings[0].message, /rate limit/);
});

test("a dead API changes nothing but for one warning", async () => {
  const result = await runAction(fixture("demo"), { event, inputs: { comment: true, "check-name": "Tests" } });
  assert.deepEqual([result.code, result.warnings.length], [0, 1]);
  assert.match(result.headline, /✅/);
});

test("secrets are redacted everywhere, before escaping and cutting", async (t) => {
  const api = await start(t);
  const folder = project({
    "token.txt": TOKEN,
    "a.test.ts": tests(
      'const late = ["m4sked", "<*&*>", "L4te"].join("|");',
      "const { DEPLOY_SECRET, DATABASE_URL, SIGNING_KEY } = process.env;",
      'test("named " + late, async () => { throw new Error([await Bun.file("token.txt").text(), btoa(DEPLOY_SECRET), DATABASE_URL, SIGNING_KEY].join(" ")); });',
      'test("diff", () => { expect({ DEPLOY_SECRET }).toEqual({}); }); // s3cr3t"in_the*env',
      'test("cut", () => { throw new Error(Array.from({ length: 16 }, (_, n) => "x".repeat(1980 + n) + late).slice(4, 8).join("\\n")); });',
      'test("masks it only now", () => { console.log("::add-mask::" + late); });',
    ),
  });
  const env = {
    ...api.env,
    DEPLOY_SECRET: 's3cr3t"in_the*env',
    DATABASE_URL: "postgres://me:dbPassw0rd@db/x",
    SIGNING_KEY: "firstLineOfKey\nsecondLineOfKey",
  };
  const result = await runAction(folder, { event, env, inputs: { comment: true, "check-name": "Tests" } });
  const published = [
    result.summary,
    ...["report.json", "junit.xml", "summary.md"].map(result.file),
    ...api.bodies,
  ].join("\n");
  assert.deepEqual(
    published.match(
      new RegExp(`.{0,20}(?:${TOKEN}|s3cr3t|czNjcjN0|dbPassw0rd|LineOfKey|m4sk(?!ed\\\\?")).{0,20}`, "g"),
    ),
    null,
  );
  assert.doesNotMatch(result.log, new RegExp(`${TOKEN}|s3cr3t|dbPassw0rd|LineOfKey`));
  assert.match(api.comments[0].body, /named \*\*\*/);
  assert.deepEqual(
    result.commands.filter(({ name }) => name === "add-mask").map(({ message }) => message),
    ["m4sked|<*&*>|L4te"],
  );
});

test("a secondary rate limit that names no time asks for a minute, so nothing is sent again", async (t) => {
  const api = await start(t, { fault: () => ({ status: 403, message: "You have exceeded a secondary rate limit" }) });
  const result = await run(api, green(), { "check-name": "Tests" });
  assert.deepEqual([result.code, api.requests.length], [0, 1]);
  assert.match(result.warnings[0].message, /rate limit/);
});

test("of two jobs with one comment, the red one keeps it for the run, in either order", async (t) => {
  for (const folders of [
    [failing(1), green()],
    [green(), failing(1)],
  ]) {
    const api = await start(t);
    await run(api, folders[0], { comment: true }, inAttempt(1));
    const second = await run(api, folders[1], { comment: true }, inAttempt(1));
    assert.match(second.warnings[0].message, /same comment.*own `name`/);
    await run(api, green(), { comment: true }, inAttempt(2));
    assert.deepEqual(
      api.comments.map(({ body }) => body.includes("## ❌")),
      [true],
    );
    await run(api, green(), { comment: true });
    assert.deepEqual(
      api.comments.map(({ body }) => body.includes("## ✅")),
      [true],
    );
  }
});

test("a job that is run again replaces its own red comment and check run", async (t) => {
  const api = await start(t);
  const inputs = { comment: true, "check-name": "Tests" };
  await run(api, failing(1), inputs, inAttempt(1));
  const again = await run(api, green(), inputs, inAttempt(2));
  assert.deepEqual(
    [again.warnings, api.comments[0].body.includes("## ✅"), api.checks[1].conclusion],
    [[], true, "success"],
  );
});

test("legs that share a check name keep their annotations, warn, and never turn it green over a failure", async (t) => {
  const api = await start(t);
  const leg = (db, folder, attempt, name = "Tests") =>
    run(api, folder, { "check-name": name }, inAttempt(attempt, { matrix: { db } }));
  const [red, passed] = [await leg("pg", failing(2), 1), await leg("mysql", green(), 1)];
  assert.deepEqual([red.errors.length, passed.code], [2, 0]);
  for (const { warnings } of [red, passed]) assert.match(warnings[0].message, /share the `check-name` `Tests`/);
  await leg("pg", green(), 2);
  assert.deepEqual(
    api.checks.map(({ name, conclusion }) => `${name} ${conclusion}`),
    ["Tests failure", "Tests failure", "Tests success"],
  );
  const apart = await leg("pg", failing(2), 2, "Tests (pg)");
  assert.deepEqual([apart.errors, apart.warnings], [[], []]);
});

test("a shared check run stays failed when only the green look-alike runs again, or when the push passes", async (t) => {
  const inputs = { "check-name": "Tests" };
  const calls = await start(t);
  for (const [folder, attempt] of [
    [failing(1), 1],
    [green(), 1],
    [green(), 2],
    [green(), 3],
    [green(), 3],
  ])
    await run(calls, folder, inputs, inAttempt(attempt));
  const events = await start(t);
  const push = { event: { name: "push", sha: HEAD, payload: {} } };
  for (const [folder, more] of [[failing(1)], [green(), push], [green()]]) await run(events, folder, inputs, more);
  assert.deepEqual(
    [calls, events].map(({ checks }) => checks.map(({ conclusion }) => conclusion).join(" ")),
    ["failure failure failure failure success", "failure failure success"],
  );
});
