// These tests check which lines count as changed for each event. They use real git and the mock API.

import assert from "node:assert/strict";
import { test } from "node:test";
import { findChanges } from "../../../src/pipeline/find-changes.ts";
import { mapSpanToHead } from "../../../src/render/annotations.ts";
import { functions, temporaryFolder } from "../../support/project.ts";
import {
  checkout,
  checkoutWithoutRemote,
  commit,
  emptyCommits,
  git,
  listFilesAsApi,
  pullRequest,
  repository,
} from "../../support/repository.ts";
import { aStep, startSharedApi } from "../../support/step.ts";

const api = await startSharedApi();
const START = { "lib.ts": functions(4) };
const FEATURE = { "lib.ts": functions(6) };
const BASE_CHANGES = {
  "lib.ts": `// One.\n// Two.\nexport const added = 1;\n${functions(4)}`,
  "other.ts": functions(3),
};
const [LINES_AT_HEAD, LINES_AT_MERGE] = ["lib.ts 13,18", "lib.ts 16,21"];
const REPOSITORY = { default_branch: "main" };
const movedBase = pullRequest({ start: START, onFeature: FEATURE, onMain: BASE_CHANGES });

async function findCheckoutChanges(folder, settings) {
  const { options, host } = await aStep(folder, settings);
  return findChanges(host, host.getComparison(options.base), {
    root: folder,
    commit: git(folder, "rev-parse", "HEAD"),
    isCheckedOut: true,
  });
}

/** Returns each changed file with its lines, or the reason why the changes are unknown. */
async function formatChangedLines(folder, settings) {
  const { files, whyUnknown } = await findCheckoutChanges(folder, settings);
  return whyUnknown ?? files.map(({ path, lines }) => `${path} ${lines}`).join("\n");
}

const aPushEvent = (sha, before, ref) => ({ name: "push", sha, ref, payload: { before, repository: REPOSITORY } });
const aDispatchEvent = (sha, ref) => ({ name: "workflow_dispatch", sha, ref, payload: { repository: REPOSITORY } });

for (const [what, settings] of [
  ["a pull request whose base has moved", { event: movedBase.event }],
  ["a push", { event: aPushEvent(movedBase.head, movedBase.fork) }],
  ["a force push", { event: aPushEvent(movedBase.head, movedBase.base) }],
  [
    "a force push whose previous commit no longer exists",
    { event: aPushEvent(movedBase.head, "e".repeat(40), "refs/heads/feature") },
  ],
  ["a new branch", { event: aPushEvent(movedBase.head, "0".repeat(40)) }],
  ["a manual run on another branch", { event: aDispatchEvent(movedBase.head, "refs/heads/feature") }],
  ["a manual run that checks out another branch", { event: aDispatchEvent(movedBase.base, "refs/heads/main") }],
  ...["main", "origin/main", "HEAD~1"].map((base) => [`the input base: ${base}`, { inputs: { base } }]),
]) {
  test(`the lines that the branch changed are found in a checkout of depth 1 for ${what}`, async () => {
    assert.equal(await formatChangedLines(checkout(movedBase.remote, movedBase.head), settings), LINES_AT_HEAD);
  });
}

test("in a full clone, changed lines are numbered as in the merge commit and can be mapped to the head commit", async () => {
  const { files, toHead } = await findCheckoutChanges(checkout(movedBase.remote, movedBase.merge, { full: true }), {
    event: movedBase.event,
  });
  assert.deepEqual(files, [{ path: "lib.ts", lines: [[16, 21]] }]);
  assert.equal(mapSpanToHead({ toHead }, { path: "lib.ts", line: 19 }).line, 16);
});

test("in a merge queue, changed lines are numbered as in the merge commit", async () => {
  const { remote, base, merge: sha } = movedBase;
  const event = { name: "merge_group", sha, payload: { merge_group: { base_sha: base } } };
  assert.equal(await formatChangedLines(checkout(remote, sha), { event }), LINES_AT_MERGE);
});

test("the merge base is found in a shallow clone, even if it is many commits back", async () => {
  const onFeature = (remote) => emptyCommits(remote, 20) && FEATURE;
  const { remote, head, event } = pullRequest({ start: START, onMain: BASE_CHANGES, onFeature });
  assert.equal(await formatChangedLines(checkout(remote, head), { event }), LINES_AT_HEAD);
});

for (const [update, lines] of [
  [["merge", "--no-edit", "main"], ""],
  [["rebase", "main"], LINES_AT_HEAD],
]) {
  test(`the changes of a push do not include what a ${update[0]} brought in from the default branch`, async () => {
    const { remote, head: before } = pullRequest({
      start: START,
      onFeature: FEATURE,
      onMain: { "other.ts": functions(3) },
    });
    git(remote, "checkout", "-q", "feature");
    git(remote, ...update);
    const sha = git(remote, "rev-parse", "HEAD");
    for (const base of [before, "main"]) api.comparisons[`${base}...${sha}`] = listFilesAsApi(remote, base, sha);
    for (const folder of [
      checkout(remote, sha),
      checkout(remote, sha, { full: true }),
      checkoutWithoutRemote({ remote, merge: sha }),
    ])
      assert.equal(await formatChangedLines(folder, { event: aPushEvent(sha, before, "refs/heads/feature") }), lines);
  });
}

test("a tag, a release, a scheduled run and a manual run on the default branch have no change of their own", async () => {
  const folder = checkout(movedBase.remote, movedBase.head);
  for (const [name, ref] of [
    ["push", "tags/v1"],
    ["release", "tags/v1"],
    ["schedule", "heads/main"],
    ["workflow_dispatch", "heads/main"],
  ]) {
    const event = { ...aPushEvent(movedBase.head, movedBase.fork, `refs/${ref}`), name };
    const { notApplicable, whyUnknown } = await findCheckoutChanges(folder, { event });
    assert.equal(notApplicable, true, name);
    assert.match(whyUnknown, /has no change of its own/);
  }
});

test("a partial clone fetches no more commits than an ordinary shallow clone", async () => {
  const remote = repository(START);
  git(remote, "config", "uploadpack.allowFilter", "true");
  const [before, sha] = [emptyCommits(remote, 30), commit(remote, FEATURE)];
  for (const filter of ["blob:none", "tree:0"]) {
    const folder = temporaryFolder();
    git(folder, "clone", "-q", "--depth=1", `--filter=${filter}`, `file://${remote}`, ".");
    assert.equal(
      await formatChangedLines(folder, { event: { name: "push", sha, payload: { before } } }),
      LINES_AT_HEAD,
    );
    assert.equal(git(folder, "cat-file", "--batch-all-objects", "--batch-check").match(/ commit /g).length, 2);
  }
});

const unchangedBase = pullRequest({ start: START, onFeature: FEATURE });
const [unchangedBaseOffline, movedBaseOffline] = [unchangedBase, movedBase].map(checkoutWithoutRemote);
const createFillerFiles = (count) =>
  Array.from({ length: count }, (_, n) => ({ filename: `docs/${n}.png`, status: "added", changes: 0 }));

test("when git cannot fetch, the changed files are read from every page of the API", async () => {
  Object.assign(api, {
    head: unchangedBase.head,
    files: [...createFillerFiles(250), ...listFilesAsApi(unchangedBase.remote, unchangedBase.base, unchangedBase.head)],
  });
  const { files } = await findCheckoutChanges(unchangedBaseOffline, { event: unchangedBase.event });
  assert.deepEqual(files.at(-1), { path: "lib.ts", lines: [[13, 18]] });
  assert.equal(api.requests.filter((line) => line.endsWith("/files")).length, 3);
});

test("the fallback to the API needs only contents: read, and works when the base branch has moved", async () => {
  const { remote, base, head, merge, fork } = movedBase;
  api.parents[merge] = [base, head];
  for (const from of [base, head]) api.comparisons[`${from}...${merge}`] = listFilesAsApi(remote, from, merge);
  api.simulateError = (line) =>
    line.includes("/pulls/") && { status: 403, message: "Resource not accessible by integration" };
  const payload = { pull_request: { number: 7, base: { sha: fork }, head: { sha: head } } };
  assert.equal(await formatChangedLines(movedBaseOffline, { event: { ...movedBase.event, payload } }), LINES_AT_MERGE);
});

test("a file's changed lines are unknown if the API has no patch for it or the patch's line numbers do not match", async () => {
  for (const [{ head, event }, folder, files] of [
    [unchangedBase, unchangedBaseOffline, [{ filename: "lib.ts", status: "modified", changes: 5000 }]],
    [movedBase, movedBaseOffline, listFilesAsApi(movedBase.remote, movedBase.base, movedBase.head)],
  ]) {
    Object.assign(api, { head, files });
    const changes = await findCheckoutChanges(folder, { event });
    assert.deepEqual(changes.files, [{ path: "lib.ts", lines: null }]);
    assert.match(`${changes.whyUnknown} ${changes.remedy}`, /no patch.*line numbers.*fetch-depth: 0/);
  }
});

for (const [what, state, why] of [
  ["the API does not list all the files", { files: createFillerFiles(3001) }, /first 3000 files/],
  ["the API lists the files of a newer commit", { head: "f".repeat(40) }, /newer commit/],
  [
    "the API refuses the request",
    { simulateError: () => ({ status: 403, message: "Resource not accessible by integration" }) },
    /git: .*API: HTTP 403/,
  ],
]) {
  test(`if ${what}, the changes are unknown and the advice says how to fix it`, async () => {
    Object.assign(api, { head: unchangedBase.head }, state);
    const { files, whyUnknown, remedy } = await findCheckoutChanges(unchangedBaseOffline, {
      event: unchangedBase.event,
    });
    assert.equal(files, null);
    assert.match(whyUnknown, why);
    assert.match(remedy, /fetch-depth: 0/);
  });
}
