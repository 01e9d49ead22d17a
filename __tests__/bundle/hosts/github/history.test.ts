// Tests `history` with a mock cache service. The tests of which record a run is compared with are in
// integration/pipeline/history.test.ts.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { ROOT } from "../../../../scripts/tools.js";
import { readHistoryRecord } from "../../../../src/store/read.ts";
import { functions, listProjectFiles, project, temporaryFolder, tests, write } from "../../../support/project.ts";
import { runAction, runCli, SLOW_CLOCK } from "../../../support/runner.ts";
import { startCache } from "../../../support/servers/cache.ts";

const MAIN = "refs/heads/main";
const createSha = (n) => String(n).padStart(7, "0").padEnd(40, "a");
const repository = { default_branch: "main" };
let lastRunId = 0;

/** `failing` names the tests that fail, and `count` is the number of functions. Only one function is tested. */
const createSuite = ({ failing = "", count = 1, more = "" } = {}) =>
  project({
    "lib.ts": functions(count),
    "a.test.ts": tests(
      'import * as lib from "./lib";',
      ...["flaky", "fixed", "broken", "fresh"].map(
        (name) =>
          `test("${name}", () => { lib.f0(); console.log("printed"); expect(${failing.includes(name)}).toBe(false); });`,
      ),
      more,
    ),
  });

function runWithHistory(cache, event, scopes, folder, { inputs, env, ...more } = {}) {
  return runAction(folder, {
    event,
    nodeArgs: SLOW_CLOCK,
    ...more,
    // These tests start no API server. Without a token, the action spends no time on retrying API requests.
    inputs: { history: true, token: "", ...inputs },
    env: { ...cache.env(...scopes), GITHUB_RUN_ID: String(++lastRunId), ...env },
  });
}
function runOnPush(cache, n, folder, more) {
  const event = { name: "push", sha: createSha(n), ref: MAIN, payload: { before: createSha(n - 1), repository } };
  return runWithHistory(cache, event, [[MAIN], MAIN], folder, more);
}

function runOnPullRequest(cache, base, folder, { into = "main", ...more } = {}) {
  const pull_request = { number: 7, base: { sha: createSha(base), ref: into }, head: { sha: createSha(99) } };
  const event = { name: "pull_request", sha: createSha(100), payload: { pull_request, repository } };
  return runWithHistory(cache, event, [["refs/pull/7/merge", MAIN], "refs/pull/7/merge"], folder, more);
}

const formatNotes = ({ report }) => report.notes.map(({ level, text }) => `${level}: ${text}`).join("\n");

/** Edits the record in the newest cache entry, which is a compressed tar. Returns the text from before the edit. */
function editCachedRecord({ entries }, edit = String) {
  const folder = project({ archive: entries.at(-1).bytes });
  const compression = entries.at(-1).bytes[0] === 0x1f ? "-z" : "--zstd";
  execFileSync("tar", ["-xf", "archive"], { cwd: folder });
  const text = readFileSync(join(folder, "history.json"), "utf8");
  writeFileSync(join(folder, "history.json"), edit(text));
  entries.at(-1).bytes = execFileSync("tar", [compression, "-cf", "-", "history.json"], { cwd: folder });
  return text;
}

test("a pull request's gate uses the record of its base, unless `baseline` is set or the record is from another branch", async (t) => {
  const cache = await startCache(t);
  await runOnPush(cache, 1, createSuite());
  const inputs = { "max-coverage-drop": 1 };
  const folder = createSuite({ count: 2, more: 'test("added", () => {});' });
  const exact = await runOnPullRequest(cache, 1, folder, { inputs });
  assert.match(exact.reasons, /fell by 50.00 points, from 100.00% to 50.00%/);
  assert.match(exact.summary, /Compared with the baseline at `0000001`: .*1 test added/);
  assert.deepEqual([listProjectFiles(folder), exact.warnings], [["a.test.ts", "lib.ts"], []]);

  const baseline = exact.outputs["report-dir"];
  assert.equal((await runOnPullRequest(cache, 1, folder, { inputs: { ...inputs, baseline } })).code, 0);

  const unrelated = await runOnPullRequest(cache, 2, folder, { inputs, into: "release" });
  assert.deepEqual([unrelated.code, unrelated.report.gates[0].status], [0, "no-baseline"]);
  assert.match(unrelated.summary, /100.00% → 50.00%.*\n\n.*shown but cannot fail a gate.*`push` to `release`/);
  assert.match(
    unrelated.summary,
    /at `0000001` \(the nearest commit of `main` with saved results, because `0000002` has none\)/,
  );
  assert.equal(cache.entries.length, 1);
});

test("failures are marked as new, already failing or flaky, and a test that was fixed is not flaky", async (t) => {
  const cache = await startCache(t);
  await runOnPush(cache, 4, createSuite({ failing: "broken", more: 'test("slow", () => {});' }));
  editCachedRecord(cache, (text) => {
    const record = JSON.parse(text);
    const earlier = [["flaky", "fixed"], ["fixed"], ["flaky"]].map((names, n) => ({
      ...record.runs[0],
      commit: createSha(n + 1),
      lines: { hit: 1, total: 4 - n },
      failed: names.map((name) => ({ file: "a.test.ts", name })),
    }));
    // On a busy machine, the recorded time could be so long that the test would not look slower in the next run.
    record.latest.files[0].tests.find(({ name }) => name === "slow").ms = 1;
    return JSON.stringify({ ...record, runs: [...earlier, ...record.runs] });
  });
  const { summary, reasons } = await runOnPullRequest(
    cache,
    4,
    createSuite({ failing: "flaky fixed broken fresh", more: 'test("slow", () => Bun.sleep(600));' }),
  );
  assert.equal(reasons, "4 tests failed.");
  const labels = Object.fromEntries(
    [...summary.matchAll(/^#### ❌ `(\w+)` .* · (.*)/gm)].map((match) => match.slice(1)),
  );
  assert.deepEqual(labels, {
    flaky: "known to be flaky: failed in 2 of the last 4 runs on `main`",
    fixed: "new failure",
    broken: "already failing on the base branch",
    fresh: "new failure",
  });
  assert.match(summary, /The last 4 runs on `main`: coverage 25.00% ▁▂▃█ 100.00%, duration \d/);
  assert.match(summary, /<summary>Flaky and slower tests \(\d\)[\s\S]*Flaky: `flaky`[\s\S]*Slower: `slow`/);
  assert.doesNotMatch(editCachedRecord(cache), /printed|expect\(|return/);
});

test("the history works with the older cache protocol of GitHub Enterprise Server", async (t) => {
  const cache = await startCache(t, { enterprise: true });
  assert.match(
    formatNotes(await runOnPush(cache, 1, createSuite())),
    /^info: There is no history .* This run starts the history\.$/,
  );
  assert.equal((await runOnPullRequest(cache, 1, createSuite())).report.baseline.commit, createSha(1));
});

test("the merge saves the history, and neither a shard nor the command line uses the cache", async (t) => {
  const cache = await startCache(t);
  const shard = await runOnPush(cache, 1, createSuite(), { inputs: { args: "--shard=1/1" } });
  const { code } = await runCli(createSuite(), ["--history", "--max-coverage-drop", "1"], {
    env: cache.env([MAIN], MAIN),
  });
  assert.deepEqual([code, cache.calls], [0, []]);
  const inputs = { merge: shard.outputs["report-dir"] };
  await runOnPush(cache, 1, temporaryFolder(), { inputs });
  assert.equal(JSON.parse(editCachedRecord(cache)).latest.files[0].tests.length, 4);
});

test("a job with write-only access to the cache still saves its record", async (t) => {
  const cache = await startCache(t);
  const saving = await runOnPush(cache, 1, createSuite(), { env: { ACTIONS_CACHE_MODE: "write-only" } });
  assert.match(formatNotes(saving), /^info: With `cache-mode: write-only` .* contains no earlier runs\.$/);
  assert.equal((await runOnPullRequest(cache, 1, createSuite())).report.baseline.commit, createSha(1));
});

const failWith = (failure) => (cache) => Object.assign(cache, { simulateError: () => failure });
const saveCorruptArchive = async (cache) => {
  await runOnPush(cache, 1, createSuite());
  cache.entries[0].bytes = Buffer.from("junk");
};
const assertOnlyOneInfoNote = (result, expectedNote) => {
  assert.deepEqual([result.code, result.warnings, result.errors], [0, [], []]);
  assert.match(formatNotes(result), /^info: .*$/);
  assert.match(formatNotes(result), expectedNote);
};
const GATE = { "max-coverage-drop": 0 };

for (const [description, breakCache, expectedNote, env] of [
  ["a corrupt archive", saveCorruptArchive, /was ignored: its archive/],
  ["a refused read", failWith(403), /could not be read.*is not allowed to use it/],
  [
    "a read-only cache",
    () => {},
    /could not be saved.*is not allowed to use it/,
    { ACTIONS_RUNTIME_TOKEN: btoa(JSON.stringify({ reads: [MAIN] })) },
  ],
  ["a missing cache service", () => {}, /no cache service/, { ACTIONS_RESULTS_URL: "" }],
]) {
  test(`${description} causes one informational note, and no warning or error`, async (t) => {
    const cache = await startCache(t);
    await breakCache(cache);
    assertOnlyOneInfoNote(await runOnPush(cache, 2, createSuite(), { env, inputs: GATE }), expectedNote);
  });
}

describe("with the real clock, the action stops waiting", { concurrency: true }, () => {
  test("when the cache does not answer", async (t) => {
    const cache = failWith("hang")(await startCache(t));
    assertOnlyOneInfoNote(
      await runOnPush(cache, 2, createSuite(), { inputs: GATE, nodeArgs: [] }),
      /could not be read.*in time/,
    );
  });

  test("when the cache service is down", async (t) => {
    // The timeout starts when the tests end. So the tests keep running until the cache client has reported the error
    // and tried again.
    const folder = createSuite({ more: 'while (!(await Bun.file("retried").exists())) await Bun.sleep(50);' });
    const cache = await startCache(t);
    cache.simulateError = () => {
      if (cache.calls.length > 1) write(folder, { retried: "" });
      return 503;
    };
    assertOnlyOneInfoNote(
      await runOnPullRequest(cache, 2, folder, { inputs: GATE, nodeArgs: [] }),
      /could not be read.*503/,
    );
  });
});

const RELEASED_RECORDS = join(ROOT, "__fixtures__/history");
for (const name of readdirSync(RELEASED_RECORDS)) {
  test(`${name}, which a released version wrote, is read completely and can be extended`, async (t) => {
    const stored = JSON.parse(readFileSync(join(RELEASED_RECORDS, name), "utf8"));
    assert.deepEqual(readHistoryRecord(join(RELEASED_RECORDS, name)), stored);
    const cache = await startCache(t);
    await runOnPush(cache, 1, createSuite());
    editCachedRecord(cache, (text) => JSON.stringify({ ...stored, job: JSON.parse(text).job }));
    const { report } = await runOnPush(cache, 9, createSuite(), { inputs: { "coverage-engine": "exact" } });
    assert.deepEqual(
      [report.baseline.lines, JSON.parse(editCachedRecord(cache)).runs.slice(0, -1)],
      [stored.latest.coverage.lines, stored.runs],
    );
  });
}
