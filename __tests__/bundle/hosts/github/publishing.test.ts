import assert from "node:assert/strict";
import { test } from "node:test";
import { SPIN, WHEN_STUCK } from "../../../support/hangs.ts";
import { assertValidMarkdown, textOutsideCode } from "../../../support/markup.ts";
import { fixture, PASSING, project, tests } from "../../../support/project.ts";
import { runAction, SHA, TOKEN } from "../../../support/runner.ts";
import { startApi } from "../../../support/servers/api.ts";

const HEAD = "a".repeat(40);
const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: HEAD } } } };
const createPassingProject = () => project({ "a.test.ts": PASSING });
const createFailingProject = (count) =>
  project({
    "a.test.ts": tests(...Array.from({ length: count }, (_, n) => `test("t${n}", () => { expect(${n}).toBe(-1); });`)),
  });
const startPullRequestApi = (t, state) => startApi(t, { head: HEAD, ...state });
let runCount = 0;
/** Runs the action with a new run ID each time, so that each call is a separate workflow run. */
const runWithApi = (api, folder, inputs, more) =>
  runAction(folder, { event, env: { ...api.env, GITHUB_RUN_ID: String(4200 + runCount++) }, inputs, ...more });
const FORBIDDEN = { status: 403, message: "Resource not accessible by integration" };

test("by default the API is not called", async (t) => {
  const api = await startPullRequestApi(t);
  await runWithApi(api, createFailingProject(1), {});
  assert.deepEqual(api.requests, []);
});

test("the comment lists each failure's name and location, and a later run updates the same comment", async (t) => {
  const api = await startPullRequestApi(t);
  await runWithApi(api, createFailingProject(2), { comment: true, "coverage-threshold": 80 });
  assert.match(
    api.comments[0].body,
    /2 tests failed[\s\S]*`coverage-threshold`[\s\S]*`t1` at \[`a.test.ts:3`\][\s\S]*actions\/runs\/42/,
  );
  await runWithApi(api, createPassingProject(), { comment: true });
  assert.equal(api.comments.length, 1);
  assert.match(api.comments[0].body, /✅ Bun tests: 1 test passed/);
});

test("test names cannot mention users or link issues", async (t) => {
  const api = await startPullRequestApi(t);
  await runWithApi(
    api,
    project({
      "@team #2.test.ts": tests(
        'test("` @octocat #1 GH-3 acme/shop#4 | https://x.example `` </code>", () => { throw 1; });',
      ),
    }),
    { comment: true, name: "@all #5" },
  );
  assertValidMarkdown(api.comments[0].body);
  assert.doesNotMatch(textOutsideCode(api.comments[0].body), /@\w|#\d|GH-\d/);
});

test("the check run on the head commit has every annotation, and the step does not repeat them", async (t) => {
  const api = await startPullRequestApi(t);
  const result = await runWithApi(api, createFailingProject(120), { "check-name": "Tests" });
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

test("a hang appears in the check run and the comment even if only its file is known", async (t) => {
  const api = await startPullRequestApi(t);
  const inputs = { "check-name": "Tests", comment: true, "stall-timeout": 30 };
  await runWithApi(api, project({ "a.test.ts": tests(SPIN) }), inputs, WHEN_STUCK());
  const [{ conclusion, annotations }] = api.checks;
  assert.deepEqual(
    [conclusion, annotations.map(({ title, path, start_line }) => [title, path, start_line])],
    ["failure", [["a.test.ts was stuck", "a.test.ts", 1]]],
  );
  assert.match(api.comments[0].body, /The run was stuck in `a.test.ts`/);
  assert.doesNotMatch(api.comments[0].body, /:0|#L0/);
});

test("a check run says when it has too many annotations, and on a push it goes on the pushed commit", async (t) => {
  const api = await startPullRequestApi(t);
  await runWithApi(
    api,
    createFailingProject(1005),
    { "check-name": "Tests", comment: true },
    { event: { name: "push" } },
  );
  assert.deepEqual([api.checks[0].annotations.length, api.checks[0].head_sha, api.comments], [1000, SHA, []]);
  assert.match(api.checks[0].output.summary, /1,000 of 1,005 annotations/);
});

test("a read-only token causes one warning with advice, and the annotations go on the step instead", async (t) => {
  const api = await startPullRequestApi(t, { simulateError: (line) => !line.startsWith("GET") && FORBIDDEN });
  const inputs = { comment: true, "check-name": "Tests" };
  const [failed, passed] = [
    await runWithApi(api, createFailingProject(12), inputs),
    await runWithApi(api, createPassingProject(), inputs),
  ];
  assert.deepEqual(
    [failed.code, failed.errors.length, failed.warnings.length, passed.code, passed.warnings.length],
    [1, 10, 1, 0, 1],
  );
  assert.match(failed.warnings[0].message, /`checks: write` and `pull-requests: write`/);
  const fork = {
    name: "pull_request",
    payload: { pull_request: { number: 7, head: { sha: HEAD, repo: { id: 2 } }, base: { repo: { id: 1 } } } },
  };
  assert.match(
    (await runWithApi(api, createPassingProject(), inputs, { event: fork })).warnings[0].message,
    /^(?!.*Give the job).*from forks/,
  );
  assert.match(passed.headline, /✅/);
});

test("annotations that did not reach the check run go to the step", async (t) => {
  const api = await startPullRequestApi(t, {
    simulateError: (line, count) => line.startsWith("PATCH") && count > 1 && FORBIDDEN,
  });
  const result = await runWithApi(api, createFailingProject(53), { "check-name": "Tests" });
  assert.equal(new Set([...api.checks[0].annotations, ...result.errors].map(({ title }) => title)).size, 53);
  assert.equal(result.errors.length, 3);
});

for (const [description, simulateError] of [
  ["a 502 before the write", { status: 502 }],
  ["a 502 after the write took effect", { status: 502, applied: true }],
  ["a rate limit", { status: 403, message: "secondary rate limit", headers: { "retry-after": "1" } }],
]) {
  test(`${description} is retried without duplicates`, async (t) => {
    const api = await startPullRequestApi(t, {
      simulateError: (line, count) => !line.startsWith("GET") && count === 1 && simulateError,
    });
    const result = await runWithApi(api, createFailingProject(60), { comment: true, "check-name": "Tests" });
    assert.deepEqual(
      [api.comments.length, api.checks.length, api.checks[0].annotations.length, result.warnings],
      [1, 1, 60, []],
    );
  });
}

test("the action does not wait for a rate limit that lasts longer than its time budget", async (t) => {
  const api = await startPullRequestApi(t, {
    simulateError: () => ({ status: 429, headers: { "retry-after": "3600" } }),
  });
  const result = await runWithApi(api, createPassingProject(), { comment: true });
  assert.deepEqual([result.code, api.requests.length], [0, 1]);
  assert.match(result.warnings[0].message, /rate limit/);
});

test("an API that cannot be reached causes one warning, and does not change the verdict", async () => {
  const result = await runAction(fixture("demo"), { event, inputs: { comment: true, "check-name": "Tests" } });
  assert.deepEqual([result.code, result.warnings.length], [0, 1]);
  assert.match(result.headline, /✅/);
});

test("secrets are redacted everywhere, before escaping and cutting", async (t) => {
  const api = await startPullRequestApi(t);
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

test("a secondary rate limit without `retry-after` means a wait of a minute, so the request is not retried", async (t) => {
  const api = await startPullRequestApi(t, {
    simulateError: () => ({ status: 403, message: "You have exceeded a secondary rate limit" }),
  });
  const result = await runWithApi(api, createPassingProject(), { "check-name": "Tests" });
  assert.deepEqual([result.code, api.requests.length], [0, 1]);
  assert.match(result.warnings[0].message, /rate limit/);
});

test("a matrix job that shares its `check-name` keeps its annotations on the step, and warns", async (t) => {
  const { errors, warnings } = await runWithApi(
    await startPullRequestApi(t),
    createFailingProject(2),
    { "check-name": "Tests" },
    { matrix: { db: "pg" } },
  );
  assert.equal(errors.length, 2);
  assert.match(warnings[0].message, /share the `check-name` `Tests`/);
});
