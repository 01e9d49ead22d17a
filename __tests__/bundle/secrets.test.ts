// Checks that the action never publishes a secret, and that it does not mistake an ordinary word for a secret.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { quote } from "shlex";
import { bunPath } from "../../scripts/tools.js";
import { buns } from "../support/buns.ts";
import { cleanEnv, fixture, LATEST, listProjectFiles, project, tests } from "../support/project.ts";
import { SEEDED } from "../support/property.ts";
import { runAction, runCli, runCommand, SLOW_CLOCK } from "../support/runner.ts";
import { startApi } from "../support/servers/api.ts";
import { startCache } from "../support/servers/cache.ts";

const MAIN = "refs/heads/main";
const [BASE, HEAD] = ["b", "a"].map((letter) => letter.repeat(40));
const repository = { default_branch: "main" };
const PUSH = { name: "push", sha: BASE, ref: MAIN, payload: { before: "c".repeat(40), repository } };
const PULL_REQUEST = {
  name: "pull_request",
  payload: { pull_request: { number: 7, base: { sha: BASE, ref: "main" }, head: { sha: HEAD } }, repository },
};

/** Returns all that the step wrote, by destination. The runner does not show an `::add-mask::` command. */
function collectWrittenText({ log, summary, outputs, file }) {
  return {
    "log and annotations": log.replace(/^::add-mask::.*/gm, ""),
    summary,
    outputs: JSON.stringify(outputs),
    ...Object.fromEntries(listProjectFiles(outputs["report-dir"]).map((name) => [name, file(name)])),
  };
}

function findLeaks(destinations, pattern) {
  const withContext = new RegExp(`.{0,40}(?:${pattern}).{0,40}`);
  return Object.entries(destinations).flatMap(([name, text]) => {
    const [found] = withContext.exec(text) ?? [];
    return found ? [`${name}: ${found}`] : [];
  });
}

function readCachedHistory({ entries }) {
  const folder = project({ archive: entries.at(-1).bytes });
  execFileSync("tar", ["-xf", "archive"], { cwd: folder });
  return readFileSync(join(folder, "history.json"), "utf8");
}

/** These are the ways in which the action learns that a value is secret. Each source gets a different secret. */
const SOURCES = ["step", "url", "inline", "exported", "script", "mask", "oldMask", "installMask"];
/** Only the secrets contain these markers, so the search finds a secret even if it was escaped or cut short. */
const SECRET_MARKERS = "QZX\\d|\\dXZQ";

/** The project's tests put every secret in every kind of text. Some texts are so long that the action cuts them. */
function createLeakyProject(secrets, padding) {
  const header = [
    'import { secrets, text } from "./secrets";',
    'const isFirstTime = (name) => { const fs = require("node:fs"); return !fs.existsSync(name) && !fs.writeFileSync(name, ""); };',
  ];
  return project({
    "secrets.json": JSON.stringify(secrets),
    "secrets.ts": [
      'export const secrets = require("./secrets.json");',
      'console.log("::add-mask::" + secrets.mask.replaceAll("%", "%25"));',
      'console.log("login: ##[add-mask]" + secrets.oldMask.replaceAll("%", "%25"));',
      `export const text = (index) => Object.values(secrets).map((_, n, all) => all[(n + index) % all.length]).join(" ").padStart(${padding}, "x");`,
    ].join("\n"),
    "install.ts": [
      'const secrets = require("./secrets.json");',
      'console.log("::add-mask::" + secrets.installMask.replaceAll("%", "%25"));',
      'console.error(["error: cannot log in with", secrets.step, secrets.url, secrets.installMask].join(" "));',
      "process.exitCode = Number(process.env.INSTALL_EXIT_CODE ?? 0);",
    ].join("\n"),
    "package.json": JSON.stringify({
      scripts: { postinstall: "bun install.ts", test: `SCRIPT_TOKEN=${quote(secrets.script)} bun test` },
    }),
    "failing.test.ts": tests(
      ...header,
      'test("passes " + text(0), () => { console.log(text(1)); });',
      'test.skip("skipped " + text(2), () => {});',
      'test("throws " + text(3), async () => { await 0; console.error(text(4)); throw new Error(text(5), { cause: new Error(text(6)) }); });',
      'test("compares", () => { expect(secrets).toEqual({}); });',
      'let tries = 0; test("is retried", () => { if (tries++ === 0) throw new Error(text(7)); }, { retry: 1 });',
      'describe("has a hook " + text(1), () => { beforeAll(() => { console.log(text(2)); throw new Error(text(3)); }); test("t", () => {}); });',
    ),
    "unloadable.test.ts": tests(...header, "throw new Error(text(4));"),
    "retried.test.ts": tests(
      ...header,
      'if (isFirstTime("loaded-" + process.env.GITHUB_EVENT_NAME)) throw new Error(text(5));',
      'test("passes at last", () => {});',
    ),
  });
}

test("a secret from any source is masked in everything that the action writes or sends", async (t) => {
  const middle = fc.string({ unit: fc.constantFrom(...'`*_|<>&"\\%;]#$ é'), maxLength: 4 });
  const property = fc.asyncProperty(
    fc.array(middle, { minLength: SOURCES.length, maxLength: SOURCES.length }),
    fc.constantFrom(0, 220, 320, 2020),
    fc.nat(60),
    // Bun 1.2 can print a shortened copy of a long error in the middle of that error, and that copy cannot be masked.
    fc.constantFrom(...buns(["1.3.14", LATEST], ">=1.3")),
    async (middles, length, extraLength, bun) => {
      const secrets = Object.fromEntries(SOURCES.map((source, n) => [source, `QZX${n}ab${middles[n]}cd${n}XZQ`]));
      const folder = createLeakyProject(secrets, length + extraLength);
      const [api, cache] = [await startApi(t, { head: HEAD }), await startCache(t)];
      const command = [
        `export EXPORTED_KEY="$(bun -p 'require("./secrets.json").exported')"`,
        `export INLINE_TOKEN=${quote(secrets.inline)}`,
        "bun run test retried || bun run test retried",
        // The action treats a repeated `bun test` as a retry only if the command passes.
        "bun run test failing unloadable || test $GITHUB_EVENT_NAME = pull_request",
      ].join("\n");
      const run = (event, env) =>
        runCommand(folder, command, {
          bun,
          event,
          nodeArgs: SLOW_CLOCK,
          inputs: { install: true, history: true, comment: true, "check-name": "Tests" },
          env: {
            ...api.env,
            ...cache.env([MAIN], MAIN),
            DEPLOY_SECRET: secrets.step,
            DATABASE_URL: `postgres://app:${encodeURIComponent(secrets.url)}@db/app`,
            ...env,
          },
        });
      const steps = [await run(PUSH), await run(PULL_REQUEST), await run(PUSH, { INSTALL_EXIT_CODE: "1" })];
      const [push, pullRequest, install] = steps;
      const sent = { "API requests": api.bodies.join("\n"), history: readCachedHistory(cache) };
      assert.deepEqual(
        [...steps.map(collectWrittenText), sent].flatMap((destinations) => findLeaks(destinations, SECRET_MARKERS)),
        [],
      );
      // Finding no leak proves something only if the masked text really reached those destinations.
      assert.match(push.summary, /throws x*\*\*\*|throws x+…\[cut\]/);
      assert.match(pullRequest.summary, /"script": "\*\*\*"/);
      assert.match(api.comments[0].body, /had an error in `retried.test.ts`: (?:`|<code>)error: (?:x|\*\*\*)/);
      assert.match(install.reasons, /cannot log in with \*\*\* \*\*\* \*\*\*/);
      assert.match(sent.history, /"passes x*(?:\*\*\*|…)/);
      assert.equal(api.checks.length, 3);
    },
  );
  const examples = [[SOURCES.map(() => "%`"), 0, 0, LATEST]];
  await fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 75), examples, endOnFailure: true });
});

for (const bun of buns(["1.2.8", LATEST])) {
  test(`Bun ${bun}: a rerun command refers to a secret by its variable, and works in a shell that sets it`, async () => {
    const folder = fixture("field/secret-inline", {
      "b.test.ts": tests('test("y", () => { throw new Error("token of " + process.env.API_TOKEN.length); });'),
    });
    const command = "MODE=ci API_TOKEN=made-up-12345 DB=db://app:made-up-678@db bun test";
    const result = await runCommand(folder, command, { bun });
    assert.deepEqual(findLeaks(collectWrittenText(result), "made-up"), []);
    const [, rerun] = /Run it: (.*)/.exec(result.errors.find(({ title }) => title === "y").message);
    assert.deepEqual(rerun.split(" bun test")[0].split(" ").sort(), ['API_TOKEN="$API_TOKEN"', 'DB="$DB"', "MODE=ci"]);
    const env = { ...cleanEnv(bun), API_TOKEN: "mine" };
    assert.match(spawnSync("sh", ["-c", rerun], { cwd: folder, env, encoding: "utf8" }).stderr, /error: token of 4/);
  });
}

test("a secret that is written in a script is masked even if no intercepted `bun test` receives it", async () => {
  const files = { "a.test.ts": tests('test("t", () => { throw new Error(process.env.API_TOKEN); });') };
  const scripts = JSON.stringify({ scripts: { test: "API_TOKEN=made-up-12345 bun test" } });
  for (const [result, shown] of [
    [await runCommand(files, `API_TOKEN=made-up-12345 ${bunPath(LATEST)} test`), /^\*\*\*$|: \*\*\*$/m],
    [await runCommand(files, "set -x; API_TOKEN=made-up-12345 false"), /\+ API_TOKEN=\*\*\*/],
    [await runAction(project({ ...files, "package.json": scripts })), /is `API_TOKEN=\*\*\* bun test`/],
  ]) {
    assert.deepEqual(findLeaks(collectWrittenText(result), "made-up"), []);
    assert.match(result.summary, shown);
  }
});

test("the command line masks a secret in the error from a script's first attempt", async () => {
  const env = { API_TOKEN: "made-up-12345" };
  const { code, log } = await runCli(fixture("field/secret-retry"), ["--command", "bun test || bun test"], { env });
  assert.deepEqual([code, findLeaks({ log }, "made-up")], [0, []]);
  assert.match(log, /`bun test` is flaky: .*login refused for \*\*\*/);
});

test("a default password such as `postgres` is not masked in names, messages and paths", async () => {
  const env = { DATABASE_URL: "postgres://postgres:postgres@localhost/app", PGPASSWORD: "postgres" };
  const result = await runAction(fixture("field/password-postgres"), { env });
  assert.deepEqual(findLeaks(collectWrittenText(result), "\\*\\*\\*"), []);
  assert.equal(result.errors[0].title, "postgres store saves");
  assert.match(result.errors[0].message, /postgres refused the query[\s\S]*src\/postgres\/client.ts:2/);
});
