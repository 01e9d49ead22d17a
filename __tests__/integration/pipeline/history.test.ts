// Which record a run is compared with and what it leaves, with real git, the loopback API and a cache in memory.
import "../../support/clocks/slow.cjs";
import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { compareWithBaseline } from "../../../src/judge/baseline.ts";
import { createDraft } from "../../../src/pipeline/draft-report.ts";
import { openHistory } from "../../../src/pipeline/history.ts";
import { toComparableResults } from "../../../src/report/comparable-results.ts";
import { aCommand, aCoverage, aFile, aRun, aTest, FAILURE, ratio } from "../../support/builders.ts";
import { project, temporaryFolder } from "../../support/project.ts";
import { checkout, commit, emptyCommits, git, repository as gitRepository } from "../../support/repository.ts";
import { aStep, startSharedApi } from "../../support/step.ts";

const api = await startSharedApi();
const sha = (n) => String(n).padStart(7, "0").padEnd(40, "a");
const repository = { default_branch: "main" };

const push = (at, branch = "main", before = undefined) => ({
  name: "push",
  sha: at,
  ref: `refs/heads/${branch}`,
  payload: { before, repository },
});
const pull = (base, ref = "main", stack = undefined) => ({
  name: "pull_request",
  sha: sha(100),
  payload: { pull_request: { number: 7, base: { sha: base, ref }, stack, head: { sha: sha(99) } }, repository },
});

function aCache() {
  const entries = [];
  return {
    entries,
    async restore(keys, read) {
      const [found] = keys.flatMap((prefix) => entries.findLast(({ key }) => key.startsWith(prefix)) ?? []);
      return { record: found && read(join(project({ record: found.text }), "record")) };
    },
    save: async (key, text) => void entries.push({ key, text }),
  };
}

/** Gives the function that ends the run. `found` is laid over a run that passed with half of its lines covered. */
async function start({ restore, save }, event, { found, folder = temporaryFolder(), matrix } = {}) {
  const { options, host } = await aStep(folder, { event, matrix });
  const draft = {
    ...createDraft(options, host),
    runs: [aRun()],
    coverage: aCoverage([aFile("a.ts", "10")]),
    ...found,
  };
  const memory = openHistory({ ...(await host.openHistoryStore()), restore, save }, draft.origin.job, host);
  return async () => {
    const now = toComparableResults(draft);
    const {
      base,
      isShownOnly,
      draftFields: { history, notes },
      baseNotes,
    } = await memory.finish(draft, now);
    const said = [...notes, ...baseNotes].map(({ level, text }) => `${level}: ${text}`).join("\n");
    const baseline = base && compareWithBaseline(now, base, draft.coverage);
    return { against: base && `${isShownOnly ? "shown" : "gated"} ${base.commit}`, baseline, history, said };
  };
}
const run = async (...args) => (await start(...args))();

test("a pull request or a merge queue is compared with its own base commit, else with the nearest", async () => {
  const cache = aCache();
  for (const event of [push(sha(1)), push(sha(3)), push(sha(4), "other")]) await run(cache, event);
  assert.equal((await run(cache, pull(sha(1)))).against, `gated ${sha(1)}`);

  api.ancestry = [3, 2, 1].map(sha);
  const { against, history } = await run(cache, pull(sha(2)));
  assert.deepEqual([against, history.wanted, history.branch], [`gated ${sha(1)}`, sha(2), "main"]);

  const merge_group = { base_sha: sha(3), base_ref: "refs/heads/main" };
  const queue = { name: "merge_group", sha: sha(50), payload: { merge_group, repository } };
  assert.equal((await run(cache, queue)).against, `gated ${sha(3)}`);

  const otherLeg = await run(cache, pull(sha(1)), { matrix: { db: "pg" } });
  assert.match(otherLeg.said, /^info: There is no history .* runs on a `push` to `main`/);
  assert.equal(cache.entries.length, 3);
});

test("a pull request into another branch is held to main's record from where that branch left it", async () => {
  const cache = aCache();
  const remote = gitRepository({});
  const fork = commit(remote, {});
  const newest = commit(remote, { "on-main": "" });
  git(remote, "checkout", "-qb", "release", fork);
  const base = emptyCommits(remote, 10);
  const into = (folder) => run(cache, pull(base, "release"), { folder });

  await run(cache, push(newest));
  const unrelated = await into(checkout(remote, base));
  assert.equal(unrelated.against, `shown ${newest}`);
  assert.match(unrelated.said, /shown but cannot fail a gate.*`push` to `release`/);

  for (const at of [fork, newest]) await run(cache, push(at));
  assert.equal((await into(checkout(remote, base))).against, `gated ${fork}`);
  Object.assign(api, { comparisons: { [`${newest}...${base}`]: [] }, mergeBase: fork });
  assert.equal((await into(temporaryFolder())).against, `gated ${fork}`, "without git");
});

test("a layer of a stack answers for its own change", async () => {
  const cache = aCache();
  api.ancestry = [2, 1].map(sha);
  const layer = (base, ref) => run(cache, pull(base, ref, { base: { ref: "main", sha: sha(1) } }));
  await run(cache, push(sha(1)));
  assert.equal((await layer(sha(1), "main")).against, `gated ${sha(1)}`);
  const upper = await layer(sha(2), "lower");
  assert.equal(upper.against, `shown ${sha(1)}`);
  assert.match(upper.said, /does not include the pull requests below this one in the stack/);
  await run(cache, push(sha(2), "lower"));
  assert.equal((await layer(sha(2), "lower")).against, `gated ${sha(2)}`);
});

test("a push that is run again is not measured against itself", async () => {
  const cache = aCache();
  const second = push(sha(2), "main", sha(1));
  await run(cache, push(sha(1)));
  for (const attempt of ["first", "second"])
    assert.equal((await run(cache, second)).against, `gated ${sha(1)}`, attempt);
  cache.entries.shift();
  assert.equal((await run(cache, second)).against, undefined, "when its own record is the only one");
});

test("a run of the base that broke lets no drop through, and a second row of one name is a new failure", async () => {
  const cache = aCache();
  const rows = (second, errors) => [
    aRun({ files: { "a.test.ts": [aTest("row", "failed"), aTest("row", second)], "b.test.ts": [] }, errors }),
  ];
  const unloaded = { ...FAILURE, file: "b.test.ts", failedToLoad: true };
  await run(cache, push(sha(1)));
  await run(cache, push(sha(2)), {
    found: { runs: rows("passed", [unloaded]), coverage: aCoverage([aFile("a.ts", "1000")]) },
  });
  const { baseline, said } = await run(cache, pull(sha(2)), { found: { runs: rows("failed") } });
  assert.deepEqual([baseline.lines, baseline.alreadyFailing], [ratio(1, 2), []]);
  assert.match(said, /`0000002` was broken.*compared with commit `0000001`/);
});

test("half of a command is no baseline, but its failures are known", async () => {
  const cache = aCache();
  const call = (path, status) => aRun({ files: { [path]: [aTest("t", status)] } });
  const whole = { runs: [call("a.test.ts"), call("b.test.ts")], commands: [aCommand({ calls: 2 })] };
  const half = (status) => ({
    runs: [call("a.test.ts", status)],
    commands: [aCommand({ exitCode: 1, failedInTests: status === "failed", mayHaveHadMore: true })],
    coverage: aCoverage([aFile("a.ts", "1")]),
  });
  for (const [index, found] of [whole, half("passed"), half("failed")].entries())
    await run(cache, push(sha(index + 1)), { found });
  for (const base of [2, 3]) {
    const { baseline } = await run(cache, pull(sha(base)), { found: whole });
    assert.deepEqual([baseline.commit, baseline.lines, baseline.added], [sha(1), ratio(1, 2), []]);
  }
  const { baseline } = await run(cache, pull(sha(3)), { found: half("failed") });
  assert.deepEqual(baseline.alreadyFailing, [{ file: "a.test.ts", name: "t" }]);
});

test("a run with --changed leaves no record", async () => {
  const cache = aCache();
  const { said } = await run(cache, push(sha(1)), {
    found: { runs: [aRun({ changedFiles: { running: 1, total: 2 } })] },
  });
  assert.deepEqual(cache.entries, []);
  assert.match(said, /`--changed` is not saved in the history/);
});

for (const [what, from, to, says] of [
  ["an invalid record", /"commit":"\w+"/, '"commit":"../x"', /^info: .*was ignored: it is not a valid record.*$/],
  ["a newer format", ":1,", ":2,", /^info: .*format version 2.*$/],
]) {
  test(`${what} is one calm note`, async () => {
    const cache = aCache();
    await run(cache, push(sha(1)));
    cache.entries[0].text = cache.entries[0].text.replace(from, to);
    const { against, said } = await run(cache, push(sha(2), "main", sha(1)));
    assert.equal(against, undefined);
    assert.match(said, says);
  });
}

/** Stops the clock. Gives a function that moves it, and says whether `signal` has then fired. */
function stoppedClock(t) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  t.mock.method(AbortSignal, "timeout", (ms) => {
    const limit = new AbortController();
    setTimeout(() => limit.abort(), ms);
    return limit.signal;
  });
  return (ms, signal) => {
    t.mock.timers.tick(ms);
    return signal.aborted;
  };
}

test("the cache may be read for as long as the tests run, and for five seconds more", async (t) => {
  const hasFiredAfter = stoppedClock(t);
  let signal = null;
  const restore = (_keys, _read, given) => {
    signal = given;
    return once(signal, "abort").then(() => ({ cacheError: "late" }));
  };
  const conclude = await start({ restore }, pull(sha(1)));
  assert.equal(hasFiredAfter(600_000, signal), false);
  const concluded = conclude();
  await nextTurn();
  assert.deepEqual([hasFiredAfter(4999, signal), hasFiredAfter(1, signal)], [false, true]);
  assert.match((await concluded).said, /^info: The history could not be read from the cache \(late\)/);
});

test("saving may take four and a half seconds", async (t) => {
  const hasFiredAfter = stoppedClock(t);
  const save = async (_key, _text, signal) => `${hasFiredAfter(4499, signal)}, ${hasFiredAfter(1, signal)}`;
  assert.match(
    (await run({ ...aCache(), save }, push(sha(1)))).said,
    /could not be saved to the cache \(false, true\)/,
  );
});
