// The action gives the cache a few seconds, which a machine that is busy with other test files can use up.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { ROOT } from "../../../../scripts/tools.js";
import { readHistoryRecord } from "../../../../src/store/read.ts";
import { functions, listing, project, scratch, tests, write } from "../../../support/project.ts";
import { checkout, commit, git, repository as gitRepository } from "../../../support/repository.ts";
import { runAction, runCli, TOKEN } from "../../../support/runner.ts";
import { startApi } from "../../../support/servers/api.ts";
import { startCache } from "../../../support/servers/cache.ts";

const MAIN = "refs/heads/main";
const sha = (n) => String(n).padStart(7, "0").padEnd(40, "a");
const repository = { default_branch: "main" };
let runs = 0;

/** `failing` names the tests that fail, and `count` the functions, of which one is tested. */
const suite = ({ failing = "", count = 1, more = "" } = {}) =>
  project({
    "lib.ts": functions(count),
    "a.test.ts": tests(
      'import * as lib from "./lib";',
      ...["unsteady", "mended", "broken", "fresh"].map(
        (name) =>
          `test("${name}", () => { lib.f0(); console.log("printed"); expect(${failing.includes(name)}).toBe(false); });`,
      ),
      more,
    ),
  });

function run(cache, event, scopes, folder, { inputs, env, ...more } = {}) {
  return runAction(folder, {
    event,
    ...more,
    // Without a token no time goes on retries of an API that most of these tests do not start.
    inputs: { history: true, token: "", ...inputs },
    env: { ...cache.env(...scopes), GITHUB_RUN_ID: String(++runs), ...env },
  });
}
const push = (cache, n, folder, more, branch = MAIN) =>
  run(
    cache,
    { name: "push", sha: sha(n), ref: branch, payload: { before: sha(n - 1), repository } },
    [[branch, MAIN], branch],
    folder,
    more,
  );
const pull = (cache, base, folder, more) => {
  const payload = {
    pull_request: { number: 7, base: { sha: sha(base), ref: "main" }, head: { sha: sha(99) } },
    repository,
  };
  return run(
    cache,
    { name: "pull_request", sha: sha(100), payload },
    [["refs/pull/7/merge", MAIN], "refs/pull/7/merge"],
    folder,
    more,
  );
};
const notesOf = ({ report }) => report.notes.map(({ level, text }) => `${level}: ${text}`).join("\n");

/** Changes the record in the newest entry, which is a compressed tar. Gives it as it was. */
function repack({ entries }, edit = String) {
  const folder = project({ archive: entries.at(-1).bytes });
  const compression = entries.at(-1).bytes[0] === 0x1f ? "-z" : "--zstd";
  execFileSync("tar", ["-xf", "archive"], { cwd: folder });
  const text = readFileSync(join(folder, "history.json"), "utf8");
  writeFileSync(join(folder, "history.json"), edit(text));
  entries.at(-1).bytes = execFileSync("tar", [compression, "-cf", "-", "history.json"], { cwd: folder });
  return text;
}

describe("history", { concurrency: 2 }, () => {
  test("a pull request or a merge queue is compared with its own base commit, else with the nearest", async (t) => {
    const cache = await startCache(t);
    for (const [n, count] of [
      [1, 1],
      [3, 4],
    ])
      await push(cache, n, suite({ count }));
    await push(cache, 4, suite({ count: 8 }), {}, "refs/heads/other");
    const inputs = { "max-coverage-drop": 1 };
    const folder = suite({ count: 2, more: 'test("added", () => {});' });
    const exact = await pull(cache, 1, folder, { inputs });
    assert.match(exact.reasons, /fell by 50.00 points, from 100.00% to 50.00%/);
    assert.match(exact.summary, /Against the baseline at `0000001`: .*1 test added/);
    assert.deepEqual([listing(folder), exact.warnings, cache.entries.length], [["a.test.ts", "lib.ts"], [], 3]);

    const api = await startApi(t, { ancestry: [3, 2, 1].map(sha) });
    assert.match(
      (await pull(cache, 2, folder, { env: api.env, inputs: { token: TOKEN } })).summary,
      /at `0000001` \(the nearest on record from `main`, as `0000002` has none\)/,
    );
    const queue = {
      name: "merge_group",
      sha: sha(50),
      payload: { merge_group: { base_sha: sha(3), base_ref: MAIN }, repository },
    };
    assert.equal((await run(cache, queue, [["queue", MAIN], "queue"], folder)).report.baseline.commit, sha(3));

    const baseline = exact.outputs["report-dir"];
    assert.equal((await pull(cache, 1, folder, { inputs: { ...inputs, baseline } })).code, 0);
    assert.match(
      notesOf(await pull(cache, 1, folder, { matrix: { db: "pg" } })),
      /^info: There is no history .* runs on a `push` to `main`/,
    );
    assert.equal(cache.entries.length, 3);
  });

  const GATED = { "max-coverage-drop": 1 };
  const pullInto = (cache, base, folder, { stack, inputs, ...more } = {}) => {
    const payload = { pull_request: { number: 7, base, stack, head: { sha: sha(99) } }, repository };
    const scopes = [["refs/pull/7/merge", `refs/heads/${base.ref}`, MAIN], "refs/pull/7/merge"];
    return run(cache, { name: "pull_request", sha: sha(100), payload }, scopes, folder, {
      ...more,
      inputs: { ...GATED, ...inputs },
    });
  };
  const dropGate = ({ report }) => [report.gates[0].status, report.baseline.commit];

  test("a pull request into another branch is held to main's record from where that branch left it", async (t) => {
    const cache = await startCache(t);
    const remote = gitRepository({});
    const fork = commit(remote, {});
    const newest = commit(remote, { "on-main": "" });
    git(remote, "checkout", "-qb", "release", fork);
    const base = { ref: "release", sha: Array.from({ length: 10 }, () => commit(remote, {})).at(-1) };
    const record = (at, count) =>
      run(cache, { name: "push", sha: at, ref: MAIN, payload: { repository } }, [[MAIN], MAIN], suite({ count }));
    const checkedOut = (count) => checkout(remote, base.sha, { folder: suite({ count }) });

    await record(newest, 1);
    const unrelated = await pullInto(cache, base, checkedOut(2));
    assert.deepEqual([unrelated.code, dropGate(unrelated)], [0, ["no-baseline", newest]]);
    assert.match(unrelated.summary, /shown but does not gate.*`push` to `release`[\s\S]*100.00% → 50.00%/);

    await record(fork, 2);
    await record(newest, 1);
    assert.deepEqual(dropGate(await pullInto(cache, base, checkedOut(2))), ["met", fork]);
    assert.deepEqual(dropGate(await pullInto(cache, base, checkedOut(4))), ["missed", fork]);
    const api = await startApi(t, { comparisons: { [`${newest}...${base.sha}`]: [] }, mergeBase: fork });
    const withoutGit = await pullInto(cache, base, suite({ count: 4 }), { env: api.env, inputs: { token: TOKEN } });
    assert.deepEqual(dropGate(withoutGit), ["missed", fork]);
  });

  test("a layer of a stack answers for its own change", async (t) => {
    const cache = await startCache(t);
    const api = await startApi(t, { ancestry: [2, 1].map(sha) });
    const layer = (base, count) =>
      pullInto(cache, base, suite({ count }), {
        stack: { base: { ref: "main", sha: sha(1) } },
        env: api.env,
        inputs: { token: TOKEN },
      });
    const lower = { ref: "lower", sha: sha(2) };
    await push(cache, 1, suite());
    assert.deepEqual(dropGate(await layer({ ref: "main", sha: sha(1) }, 2)), ["missed", sha(1)]);
    const upper = await layer(lower, 2);
    assert.deepEqual([upper.code, dropGate(upper)], [0, ["no-baseline", sha(1)]]);
    assert.match(notesOf(upper), /lacks the layers of the stack below this one/);
    await push(cache, 2, suite({ count: 2 }), {}, "refs/heads/lower");
    assert.deepEqual(dropGate(await layer(lower, 2)), ["met", sha(2)]);
    assert.deepEqual(dropGate(await layer(lower, 4)), ["missed", sha(2)]);
  });

  test("failures are marked as new, already failing or flaky, and a test that was mended is not flaky", async (t) => {
    const cache = await startCache(t);
    for (const [n, failing] of ["unsteady mended", "mended", "unsteady", "broken"].entries())
      await push(cache, n + 1, suite({ failing, count: 4 - n, more: 'test("slow", () => {});' }));
    const { summary, reasons } = await pull(
      cache,
      4,
      suite({ failing: "unsteady mended broken fresh", more: 'test("slow", () => Bun.sleep(600));' }),
    );
    assert.equal(reasons, "4 tests failed.");
    const marks = Object.fromEntries(
      [...summary.matchAll(/^#### ❌ `(\w+)` .* · (.*)/gm)].map((match) => match.slice(1)),
    );
    assert.deepEqual(marks, {
      unsteady: "known to be flaky: failed in 2 of the last 4 runs on `main`",
      mended: "new failure",
      broken: "already failing on the base branch",
      fresh: "new failure",
    });
    assert.match(summary, /The last 4 runs on `main`: coverage 25.00% ▁▂▃█ 100.00%, duration \d/);
    assert.match(summary, /<summary>Flakiest and slower tests \(\d\)[\s\S]*Flaky: `unsteady`[\s\S]*Slower: `slow`/);
    assert.doesNotMatch(repack(cache), /printed|expect\(|return/);
  });

  test("a push that is run again is not measured against itself", async (t) => {
    const cache = await startCache(t);
    await push(cache, 1, suite());
    for (const attempt of ["1", "2"])
      assert.equal(
        (
          await push(cache, 2, suite({ count: 2 }), {
            inputs: { "max-coverage-drop": 1 },
            env: { GITHUB_RUN_ATTEMPT: attempt },
          })
        ).code,
        1,
      );
  });

  test("a run of the base that broke lets no drop through, and a second row of one name is a new failure", async (t) => {
    const cache = await startCache(t);
    const rows = (failing) => `test.each([1, 2])("row", (n) => { expect(n).toBeGreaterThan(${failing}); });`;
    await push(cache, 1, suite());
    await push(cache, 2, write(suite({ count: 4, more: rows(1) }), { "b.test.ts": "throw 1;" }));
    const result = await pull(cache, 2, suite({ count: 2, more: rows(2) }), { inputs: { "max-coverage-drop": 1 } });
    assert.match(result.reasons, /from 100.00% to 50.00%/);
    assert.match(notesOf(result), /`0000002` broke.*compared with that of `0000001`/);
    assert.deepEqual(result.report.baseline.alreadyFailing, []);
  });

  test("half of a command is no baseline, but its failures are known", async (t) => {
    const cache = await startCache(t);
    const inputs = { command: "bun test a.test\ntest ! -e stop\nbun test b.test", "max-coverage-drop": 1 };
    const halves = (more, failing) =>
      write(suite({ failing }), {
        "b.ts": functions(2),
        "b.test.ts": tests('import "./b";', 'test("b", () => {});'),
        ...more,
      });
    const whole = await push(cache, 1, halves(), { inputs });
    await push(cache, 2, halves({ stop: "" }), { inputs });
    await push(cache, 3, halves({}, "broken"), { inputs });
    for (const base of [2, 3]) {
      const { code, report } = await pull(cache, base, halves(), { inputs });
      assert.deepEqual(
        [code, report.baseline.commit, report.baseline.lines, report.baseline.added],
        [0, sha(1), whole.report.coverage.lines, []],
      );
    }
    assert.deepEqual((await pull(cache, 3, halves({}, "broken"), { inputs })).report.baseline.alreadyFailing, [
      { file: "a.test.ts", name: "broken" },
    ]);
  });

  test("a run with --changed leaves no record", async (t) => {
    const cache = await startCache(t);
    const folder = gitRepository({ "a.test.ts": tests('test("t", () => {});') });
    const result = await push(cache, 1, folder, { inputs: { command: "bun test --changed" } });
    assert.deepEqual([result.code, cache.entries], [0, []]);
    assert.match(notesOf(result), /`--changed` leaves no record/);
  });

  test("it works with the older protocol of an Enterprise Server", async (t) => {
    const cache = await startCache(t, { enterprise: true });
    assert.match(notesOf(await push(cache, 1, suite())), /^info: There is no history .* This run starts one\.$/);
    assert.equal((await pull(cache, 1, suite())).report.baseline.commit, sha(1));
  });

  test("shards leave the history to the merge, and a terminal does nothing with it", async (t) => {
    const cache = await startCache(t);
    const shard = await push(cache, 1, suite(), { inputs: { args: "--shard=1/1" } });
    const { code } = await runCli(suite(), ["--history", "--max-coverage-drop", "1"], { env: cache.env([MAIN], MAIN) });
    assert.deepEqual([code, cache.calls], [0, []]);
    const inputs = { merge: shard.outputs["report-dir"] };
    await push(cache, 1, scratch(), { inputs });
    assert.equal(JSON.parse(repack(cache)).latest.files[0].tests.length, 4);
  });

  test("a job that may only write saves its record", async (t) => {
    const cache = await startCache(t);
    const saving = await push(cache, 1, suite(), { env: { ACTIONS_CACHE_MODE: "write-only" } });
    assert.match(notesOf(saving), /^info: With `cache-mode: write-only` .* holds no earlier run\.$/);
    assert.equal((await pull(cache, 1, suite())).report.baseline.commit, sha(1));
  });

  const afterPush = (spoil) => (cache) => push(cache, 1, suite()).then(() => spoil(cache));
  const damage = (edit) => afterPush((cache) => repack(cache, edit));
  const failing = (fault) => (cache) => Object.assign(cache, { fault: () => fault });
  for (const [what, spoil, says, env] of [
    [
      "no archive",
      afterPush((cache) => Object.assign(cache.entries[0], { bytes: Buffer.from("junk") })),
      /set aside: its archive/,
    ],
    [
      "an invalid record",
      damage((text) => text.replace(/"commit":"\w+"/, '"commit":"../x"')),
      /set aside: it is not a valid record/,
    ],
    ["a newer format", damage((text) => text.replace(":1,", ":2,")), /format version 2/],
    ["a refused read", failing(403), /could not be read.*may not use it/],
    ["an outage", failing(503), /could not be read.*503/],
    ["no answer", failing("hang"), /could not be read.*in time/],
    [
      "a read-only cache",
      () => {},
      /could not be saved.*may not use it/,
      { ACTIONS_RUNTIME_TOKEN: btoa(JSON.stringify({ reads: [MAIN] })) },
    ],
    ["no service", () => {}, /no cache service/, { ACTIONS_RESULTS_URL: "" }],
  ]) {
    test(`${what} is one calm note`, async (t) => {
      const cache = await startCache(t);
      await spoil(cache);
      const result = await push(cache, 2, suite(), { env, inputs: { "max-coverage-drop": 0 } });
      assert.deepEqual([result.code, result.warnings, result.errors], [0, [], []]);
      assert.match(notesOf(result), /^info: .*$/);
      assert.match(notesOf(result), says);
    });
  }

  const STORED = join(ROOT, "__fixtures__/history");
  for (const name of readdirSync(STORED)) {
    test(`${name}, written by a release, opens whole and is built upon`, async (t) => {
      const stored = JSON.parse(readFileSync(join(STORED, name), "utf8"));
      assert.deepEqual(readHistoryRecord(join(STORED, name)), stored);
      const cache = await startCache(t);
      await push(cache, 1, suite());
      repack(cache, (text) => JSON.stringify({ ...stored, job: JSON.parse(text).job }));
      const { report } = await push(cache, 9, suite(), { inputs: { "coverage-engine": "exact" } });
      assert.deepEqual(
        [report.baseline.lines, JSON.parse(repack(cache)).runs.slice(0, -1)],
        [stored.latest.coverage.lines, stored.runs],
      );
    });
  }
});
