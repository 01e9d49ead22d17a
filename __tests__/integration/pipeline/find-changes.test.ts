// Which lines an event changes, from real git and from the loopback API.

import assert from "node:assert/strict";
import { test } from "node:test";
import { findChanges } from "../../../src/pipeline/find-changes.ts";
import { mapSpanToHead } from "../../../src/render/annotations.ts";
import { functions, temporaryFolder } from "../../support/project.ts";
import {
  checkout,
  commit,
  emptyCommits,
  git,
  listedFiles,
  pullRequest,
  repository,
  withoutAccess,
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

/** Each changed file with its lines, or why they are not known. */
async function formatChangedLines(folder, settings) {
  const { files, whyUnknown } = await findCheckoutChanges(folder, settings);
  return whyUnknown ?? files.map(({ path, lines }) => `${path} ${lines}`).join("\n");
}

const aPushEvent = (sha, before, ref) => ({ name: "push", sha, ref, payload: { before, repository: REPOSITORY } });
const aDispatchEvent = (sha, ref) => ({ name: "workflow_dispatch", sha, ref, payload: { repository: REPOSITORY } });

for (const [what, settings] of [
  ["a pull request whose base has moved", { event: movedBase.event }],
  ["a push", { event: aPushEvent(movedBase.head, movedBase.fork) }],
  ["a forced push", { event: aPushEvent(movedBase.head, movedBase.base) }],
  [
    "a forced push whose earlier commit is gone",
    { event: aPushEvent(movedBase.head, "e".repeat(40), "refs/heads/feature") },
  ],
  ["a new branch", { event: aPushEvent(movedBase.head, "0".repeat(40)) }],
  ["a dispatch on another branch", { event: aDispatchEvent(movedBase.head, "refs/heads/feature") }],
  ["a dispatch that checks out another branch", { event: aDispatchEvent(movedBase.base, "refs/heads/main") }],
  ...["main", "origin/main", "HEAD~1"].map((base) => [`the base ${base}`, { inputs: { base } }]),
]) {
  test(`${what} has the lines of the branch, at depth 1`, async () => {
    assert.equal(await formatChangedLines(checkout(movedBase.remote, movedBase.head), settings), LINES_AT_HEAD);
  });
}

test("a pull request's merge commit in a full clone has its own lines, and the way to the head's", async () => {
  const { files, toHead } = await findCheckoutChanges(checkout(movedBase.remote, movedBase.merge, { full: true }), {
    event: movedBase.event,
  });
  assert.deepEqual(files, [{ path: "lib.ts", lines: [[16, 21]] }]);
  assert.equal(mapSpanToHead({ toHead }, { path: "lib.ts", line: 19 }).line, 16);
});

test("a merge queue has the lines of its merge commit", async () => {
  const { remote, base, merge: sha } = movedBase;
  const event = { name: "merge_group", sha, payload: { merge_group: { base_sha: base } } };
  assert.equal(await formatChangedLines(checkout(remote, sha), { event }), LINES_AT_MERGE);
});

test("a fork point far back in a shallow clone is found", async () => {
  const onFeature = (remote) => emptyCommits(remote, 20) && FEATURE;
  const { remote, head, event } = pullRequest({ start: START, onMain: BASE_CHANGES, onFeature });
  assert.equal(await formatChangedLines(checkout(remote, head), { event }), LINES_AT_HEAD);
});

for (const [update, lines] of [
  [["merge", "--no-edit", "main"], ""],
  [["rebase", "main"], LINES_AT_HEAD],
]) {
  test(`a push is not charged with what a ${update[0]} brought from the default branch`, async () => {
    const { remote, head: before } = pullRequest({
      start: START,
      onFeature: FEATURE,
      onMain: { "other.ts": functions(3) },
    });
    git(remote, "checkout", "-q", "feature");
    git(remote, ...update);
    const sha = git(remote, "rev-parse", "HEAD");
    for (const base of [before, "main"]) api.comparisons[`${base}...${sha}`] = listedFiles(remote, base, sha);
    for (const folder of [
      checkout(remote, sha),
      checkout(remote, sha, { full: true }),
      withoutAccess({ remote, merge: sha }),
    ])
      assert.equal(await formatChangedLines(folder, { event: aPushEvent(sha, before, "refs/heads/feature") }), lines);
  });
}

test("a tag, a release, a schedule and a dispatch on the default branch have no change of their own", async () => {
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

test("a filtered checkout fetches no more history than a plain one", async () => {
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
const [unchangedBaseOffline, movedBaseOffline] = [unchangedBase, movedBase].map(withoutAccess);
const createFillerFiles = (count) =>
  Array.from({ length: count }, (_, n) => ({ filename: `docs/${n}.png`, status: "added", changes: 0 }));

test("when git cannot fetch, the API's pages are used", async () => {
  Object.assign(api, {
    head: unchangedBase.head,
    files: [...createFillerFiles(250), ...listedFiles(unchangedBase.remote, unchangedBase.base, unchangedBase.head)],
  });
  const { files } = await findCheckoutChanges(unchangedBaseOffline, { event: unchangedBase.event });
  assert.deepEqual(files.at(-1), { path: "lib.ts", lines: [[13, 18]] });
  assert.equal(api.requests.filter((line) => line.endsWith("/files")).length, 3);
});

test("the API's fallback needs only contents: read, and follows a base that has moved", async () => {
  const { remote, base, head, merge, fork } = movedBase;
  api.parents[merge] = [base, head];
  for (const from of [base, head]) api.comparisons[`${from}...${merge}`] = listedFiles(remote, from, merge);
  api.fault = (line) => line.includes("/pulls/") && { status: 403, message: "Resource not accessible by integration" };
  const payload = { pull_request: { number: 7, base: { sha: fork }, head: { sha: head } } };
  assert.equal(await formatChangedLines(movedBaseOffline, { event: { ...movedBase.event, payload } }), LINES_AT_MERGE);
});

test("a patch that is missing, or whose line numbers have drifted, leaves its file's lines unknown", async () => {
  for (const [{ head, event }, folder, files] of [
    [unchangedBase, unchangedBaseOffline, [{ filename: "lib.ts", status: "modified", changes: 5000 }]],
    [movedBase, movedBaseOffline, listedFiles(movedBase.remote, movedBase.base, movedBase.head)],
  ]) {
    Object.assign(api, { head, files });
    const changes = await findCheckoutChanges(folder, { event });
    assert.deepEqual(changes.files, [{ path: "lib.ts", lines: null }]);
    assert.match(`${changes.whyUnknown} ${changes.remedy}`, /no patch.*line numbers.*fetch-depth: 0/);
  }
});

for (const [what, state, why] of [
  ["more files than are listed", { files: createFillerFiles(3001) }, /first 3000 files/],
  ["a newer commit's files", { head: "f".repeat(40) }, /newer commit/],
  [
    "a refusal",
    { fault: () => ({ status: 403, message: "Resource not accessible by integration" }) },
    /git: .*API: HTTP 403/,
  ],
]) {
  test(`${what} means unknown, with a remedy`, async () => {
    Object.assign(api, { head: unchangedBase.head }, state);
    const { files, whyUnknown, remedy } = await findCheckoutChanges(unchangedBaseOffline, {
      event: unchangedBase.event,
    });
    assert.equal(files, null);
    assert.match(whyUnknown, why);
    assert.match(remedy, /fetch-depth: 0/);
  });
}
