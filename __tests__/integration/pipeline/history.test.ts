// These tests check which history record a run is compared with, and which record it saves. They use real git, the mock
// API and a cache in memory.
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
const makeSha = (n) => String(n).padStart(7, "0").padEnd(40, "a");
const repository = { default_branch: "main" };

const aPushEvent = (commitSha, branch = "main", before = undefined) => ({
  name: "push",
  sha: commitSha,
  ref: `refs/heads/${branch}`,
  payload: { before, repository },
});
const aPullRequestEvent = (base, ref = "main", stack = undefined) => ({
  name: "pull_request",
  sha: makeSha(100),
  payload: { pull_request: { number: 7, base: { sha: base, ref }, stack, head: { sha: makeSha(99) } }, repository },
});

function aCache() {
  const entries = [];
  return {
    entries,
    async restore(keys, read) {
      const [entry] = keys.flatMap((prefix) => entries.findLast(({ key }) => key.startsWith(prefix)) ?? []);
      return { record: entry && read(join(project({ record: entry.text }), "record")) };
    },
    save: async (key, text) => void entries.push({ key, text }),
  };
}

/**
 * Returns a function that finishes the run. By default the run passes with half of its lines covered, and
 * `draftOverrides` replaces fields of that draft report.
 */
async function startRun({ restore, save }, event, { draftOverrides, folder = temporaryFolder(), matrix } = {}) {
  const { options, host } = await aStep(folder, { event, matrix });
  const draft = {
    ...createDraft(options, host),
    runs: [aRun()],
    coverage: aCoverage([aFile("a.ts", "10")]),
    ...draftOverrides,
  };
  const session = openHistory({ ...(await host.openHistoryStore()), restore, save }, draft.origin.job, host);
  return async () => {
    const current = toComparableResults(draft);
    const {
      base,
      isShownOnly,
      draftFields: { history, notes },
      baseNotes,
    } = await session.finish(draft, current);
    const noteText = [...notes, ...baseNotes].map(({ level, text }) => `${level}: ${text}`).join("\n");
    const baseline = base && compareWithBaseline(current, base, draft.coverage);
    return { comparedWith: base && `${isShownOnly ? "shown" : "gated"} ${base.commit}`, baseline, history, noteText };
  };
}
const run = async (...args) => (await startRun(...args))();

test("a pull request or a merge queue is compared with its base commit, or else with the nearest ancestor", async () => {
  const cache = aCache();
  for (const event of [aPushEvent(makeSha(1)), aPushEvent(makeSha(3)), aPushEvent(makeSha(4), "other")])
    await run(cache, event);
  assert.equal((await run(cache, aPullRequestEvent(makeSha(1)))).comparedWith, `gated ${makeSha(1)}`);

  api.ancestry = [3, 2, 1].map(makeSha);
  const { comparedWith, history } = await run(cache, aPullRequestEvent(makeSha(2)));
  assert.deepEqual([comparedWith, history.wanted, history.branch], [`gated ${makeSha(1)}`, makeSha(2), "main"]);

  const merge_group = { base_sha: makeSha(3), base_ref: "refs/heads/main" };
  const queue = { name: "merge_group", sha: makeSha(50), payload: { merge_group, repository } };
  assert.equal((await run(cache, queue)).comparedWith, `gated ${makeSha(3)}`);

  const otherMatrixJob = await run(cache, aPullRequestEvent(makeSha(1)), { matrix: { db: "pg" } });
  assert.match(otherMatrixJob.noteText, /^info: There is no history .* runs on a `push` to `main`/);
  assert.equal(cache.entries.length, 3);
});

test("a pull request into another branch is gated on main's record of the commit where that branch started", async () => {
  const cache = aCache();
  const remote = gitRepository({});
  const fork = commit(remote, {});
  const newest = commit(remote, { "on-main": "" });
  git(remote, "checkout", "-qb", "release", fork);
  const base = emptyCommits(remote, 10);
  const runReleasePullRequest = (folder) => run(cache, aPullRequestEvent(base, "release"), { folder });

  await run(cache, aPushEvent(newest));
  const unrelated = await runReleasePullRequest(checkout(remote, base));
  assert.equal(unrelated.comparedWith, `shown ${newest}`);
  assert.match(unrelated.noteText, /shown but cannot fail a gate.*`push` to `release`/);

  for (const commitSha of [fork, newest]) await run(cache, aPushEvent(commitSha));
  assert.equal((await runReleasePullRequest(checkout(remote, base))).comparedWith, `gated ${fork}`);
  Object.assign(api, { comparisons: { [`${newest}...${base}`]: [] }, mergeBase: fork });
  assert.equal((await runReleasePullRequest(temporaryFolder())).comparedWith, `gated ${fork}`, "without git");
});

test("a stacked pull request is gated only on a record that includes the pull requests below it", async () => {
  const cache = aCache();
  api.ancestry = [2, 1].map(makeSha);
  const runStackLayer = (base, ref) =>
    run(cache, aPullRequestEvent(base, ref, { base: { ref: "main", sha: makeSha(1) } }));
  await run(cache, aPushEvent(makeSha(1)));
  assert.equal((await runStackLayer(makeSha(1), "main")).comparedWith, `gated ${makeSha(1)}`);
  const upper = await runStackLayer(makeSha(2), "lower");
  assert.equal(upper.comparedWith, `shown ${makeSha(1)}`);
  assert.match(upper.noteText, /does not include the pull requests below this one in the stack/);
  await run(cache, aPushEvent(makeSha(2), "lower"));
  assert.equal((await runStackLayer(makeSha(2), "lower")).comparedWith, `gated ${makeSha(2)}`);
});

test("a push that is run again is not compared with its own record", async () => {
  const cache = aCache();
  const second = aPushEvent(makeSha(2), "main", makeSha(1));
  await run(cache, aPushEvent(makeSha(1)));
  for (const attempt of ["first", "second"])
    assert.equal((await run(cache, second)).comparedWith, `gated ${makeSha(1)}`, attempt);
  cache.entries.shift();
  assert.equal((await run(cache, second)).comparedWith, undefined, "when its own record is the only one");
});

test("a broken base run is not the coverage baseline, and a second failure with the same test name counts as new", async () => {
  const cache = aCache();
  const createRuns = (second, errors) => [
    aRun({ files: { "a.test.ts": [aTest("row", "failed"), aTest("row", second)], "b.test.ts": [] }, errors }),
  ];
  const loadError = { ...FAILURE, file: "b.test.ts", failedToLoad: true };
  await run(cache, aPushEvent(makeSha(1)));
  await run(cache, aPushEvent(makeSha(2)), {
    draftOverrides: { runs: createRuns("passed", [loadError]), coverage: aCoverage([aFile("a.ts", "1000")]) },
  });
  const { baseline, noteText } = await run(cache, aPullRequestEvent(makeSha(2)), {
    draftOverrides: { runs: createRuns("failed") },
  });
  assert.deepEqual([baseline.lines, baseline.alreadyFailing], [ratio(1, 2), []]);
  assert.match(noteText, /`0000002` was broken.*compared with commit `0000001`/);
});

test("a command that stopped halfway is not the baseline, but its failures count as already failing", async () => {
  const cache = aCache();
  const aCall = (path, status) => aRun({ files: { [path]: [aTest("t", status)] } });
  const complete = { runs: [aCall("a.test.ts"), aCall("b.test.ts")], commands: [aCommand({ calls: 2 })] };
  const aPartialDraft = (status) => ({
    runs: [aCall("a.test.ts", status)],
    commands: [aCommand({ exitCode: 1, failedInTests: status === "failed", mayHaveHadMore: true })],
    coverage: aCoverage([aFile("a.ts", "1")]),
  });
  for (const [index, draftOverrides] of [complete, aPartialDraft("passed"), aPartialDraft("failed")].entries())
    await run(cache, aPushEvent(makeSha(index + 1)), { draftOverrides });
  for (const base of [2, 3]) {
    const { baseline } = await run(cache, aPullRequestEvent(makeSha(base)), { draftOverrides: complete });
    assert.deepEqual([baseline.commit, baseline.lines, baseline.added], [makeSha(1), ratio(1, 2), []]);
  }
  const { baseline } = await run(cache, aPullRequestEvent(makeSha(3)), { draftOverrides: aPartialDraft("failed") });
  assert.deepEqual(baseline.alreadyFailing, [{ file: "a.test.ts", name: "t" }]);
});

test("a run with --changed is not saved in the history", async () => {
  const cache = aCache();
  const { noteText } = await run(cache, aPushEvent(makeSha(1)), {
    draftOverrides: { runs: [aRun({ changedFiles: { running: 1, total: 2 } })] },
  });
  assert.deepEqual(cache.entries, []);
  assert.match(noteText, /`--changed` is not saved in the history/);
});

for (const [what, from, to, expectedNote] of [
  ["an invalid record", /"commit":"\w+"/, '"commit":"../x"', /^info: .*was ignored: it is not a valid record.*$/],
  ["a record in a newer format", ":1,", ":2,", /^info: .*format version 2.*$/],
]) {
  test(`${what} is ignored, with a single informational note`, async () => {
    const cache = aCache();
    await run(cache, aPushEvent(makeSha(1)));
    cache.entries[0].text = cache.entries[0].text.replace(from, to);
    const { comparedWith, noteText } = await run(cache, aPushEvent(makeSha(2), "main", makeSha(1)));
    assert.equal(comparedWith, undefined);
    assert.match(noteText, expectedNote);
  });
}

/** Returns a function that moves the clock forward by `ms` and then returns whether `signal` has been aborted. */
function stopClock(t) {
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

test("reading the cache times out five seconds after the tests end, however long they ran", async (t) => {
  const hasFiredAfter = stopClock(t);
  let signal = null;
  const restore = (_keys, _read, restoreSignal) => {
    signal = restoreSignal;
    return once(signal, "abort").then(() => ({ cacheError: "late" }));
  };
  const finishRun = await startRun({ restore }, aPullRequestEvent(makeSha(1)));
  assert.equal(hasFiredAfter(600_000, signal), false);
  const finished = finishRun();
  await nextTurn();
  assert.deepEqual([hasFiredAfter(4999, signal), hasFiredAfter(1, signal)], [false, true]);
  assert.match((await finished).noteText, /^info: The history could not be read from the cache \(late\)/);
});

test("saving to the cache times out after four and a half seconds", async (t) => {
  const hasFiredAfter = stopClock(t);
  const save = async (_key, _text, signal) => `${hasFiredAfter(4499, signal)}, ${hasFiredAfter(1, signal)}`;
  assert.match(
    (await run({ ...aCache(), save }, aPushEvent(makeSha(1)))).noteText,
    /could not be saved to the cache \(false, true\)/,
  );
});
