import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { functions, scratch, tests, write } from "../../support/project.ts";
import { checkout, commit, git, listedFiles, pullRequest, repository } from "../../support/repository.ts";
import { places, runAction, runCli } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

const calling = (...names) =>
  tests('import * as lib from "./lib";', `test("t", () => { ${names.map((name) => `lib.${name}();`).join(" ")} });`);
const START = { "lib.ts": functions(4), "a.test.ts": calling("f0", "f1", "f2", "f3") };
/** f4 on lines 13 to 15 is tested, and f5 on lines 16 to 18 is not. */
const FEATURE = { "lib.ts": functions(6), "a.test.ts": calling("f0", "f1", "f2", "f3", "f4") };
const DRIFT = { "lib.ts": `// One.\n// Two.\nexport const added = 1;\n${functions(4)}` };
const GATE = { "patch-threshold": 80 };

function assertHalfTested(result, lines = "16-17") {
  assert.equal(result.outputs["patch-coverage"], "50.00", result.log);
  assert.equal(result.reasons, "Coverage of the changed lines is 50.00%, below the required 80%.");
  assert.deepEqual(
    result.warnings.map(({ file, line, endLine }) => `${file}:${line}-${endLine}`),
    [`lib.ts:${lines}`],
  );
}

const drifted = pullRequest({ start: START, onFeature: FEATURE, onMain: DRIFT });

for (const [what, sha, full] of [
  ["the merge commit at depth 1", drifted.merge, false],
  ["the head at depth 1", drifted.head, false],
  ["the merge commit in a full clone", drifted.merge, true],
  ["the head in a full clone", drifted.head, true],
]) {
  test(`a pull request whose base has moved, with ${what}`, async () => {
    const folder = checkout(drifted.remote, sha, { full });
    const refs = git(folder, "for-each-ref");
    const result = await runAction(folder, { event: drifted.event, inputs: GATE });
    assertHalfTested(result);
    assert.ok(result.summary.includes(`/blob/${sha}/lib.ts#${sha === drifted.merge ? "L19-L20" : "L16-L17"}`));
    assert.deepEqual([git(folder, "status", "--porcelain"), git(folder, "for-each-ref")], ["", refs]);
    if (full) assert.equal(git(folder, "rev-parse", "--is-shallow-repository"), "false");
  });
}

test("without a gate the summary still lists the untested lines, and nothing is annotated", async () => {
  const result = await runAction(checkout(drifted.remote, drifted.merge), { event: drifted.event });
  assert.deepEqual([result.code, result.warnings], [0, []]);
  assert.match(result.summary, /50\.00% of the changed lines are tested \(2 of 4\)/);
});

test("a failure is annotated on the head's line, and linked on the tested commit's", async () => {
  const broken = { "lib.ts": functions(4).replace("return 3;", 'throw new Error("no");') };
  const pr = pullRequest({ start: START, onFeature: broken, onMain: DRIFT });
  const result = await runAction(checkout(pr.remote, pr.merge), { event: pr.event, inputs: { coverage: false } });
  assert.deepEqual(places(result.errors), ["lib.ts:11 t"]);
  assert.ok(result.summary.includes(`/blob/${pr.merge}/lib.ts#L14`));
});

test("a merge queue, a push, a forced push, a new branch and a named base", async () => {
  const { remote, fork, base, head, merge } = drifted;
  assertHalfTested(
    await runAction(checkout(remote, merge), {
      inputs: GATE,
      event: { name: "merge_group", sha: merge, payload: { merge_group: { base_sha: base } } },
    }),
    "19-20",
  );
  for (const before of [fork, base, "0".repeat(40)]) {
    const payload = { before, repository: { default_branch: "main" } };
    assertHalfTested(
      await runAction(checkout(remote, head), { inputs: GATE, event: { name: "push", sha: head, payload } }),
    );
  }
  for (const name of ["main", "origin/main", "HEAD~1"])
    assertHalfTested(await runAction(checkout(remote, head), { inputs: { ...GATE, base: name } }));
});

test("a fork point far back in a shallow clone is found", async () => {
  const pr = pullRequest({
    start: START,
    onMain: DRIFT,
    onFeature(remote) {
      for (let count = 0; count < 20; count++) commit(remote, FEATURE);
      return {};
    },
  });
  assertHalfTested(await runAction(checkout(pr.remote, pr.head), { event: pr.event, inputs: GATE }));
});

test("renames, deletions, odd names and the user's diff settings", async () => {
  const odd = 'my "größe" b/x.ts';
  const imports = (...paths) =>
    tests(...paths.map((path) => `import ${JSON.stringify(`./${path}`)};`), 'test("t", () => {});');
  const pr = pullRequest({
    start: {
      "old.ts": functions(9),
      "gone.ts": "export const gone = true;\n",
      [odd]: "export const a = 1;",
      "a.test.ts": "",
      ".gitattributes": "*.ts -diff\n",
    },
    onFeature(remote) {
      for (const name of ["old.ts", "gone.ts"]) rmSync(join(remote, name));
      return {
        "new name.ts": functions(10),
        [odd]: "export const a = 1;\n/*\n++ b/fake.ts\n*/\nexport const b = 2;\n",
        "a.test.ts": imports("new name", odd),
      };
    },
  });
  const folder = checkout(pr.remote, pr.merge);
  const settings = {
    "diff.noprefix": true,
    "diff.mnemonicPrefix": true,
    "diff.renames": false,
    "diff.context": 9,
    "diff.interHunkContext": 9,
    "diff.external": "false",
    "color.ui": "always",
    "core.quotePath": true,
  };
  for (const [key, value] of Object.entries(settings)) git(folder, "config", key, String(value));
  const { report } = await runAction(folder, { event: pr.event, env: { GIT_DIFF_OPTS: "-u5" } });
  assert.deepEqual(
    report.patch.files.map(({ path, lines, uncovered }) => [path, lines.total, uncovered]),
    [
      [odd, 2, []],
      ["new name.ts", 2, [[28, 29]]],
    ],
  );
});

test("a change with no coverable lines passes", async () => {
  const pr = pullRequest({
    start: START,
    onFeature: { "README.md": "Hello", "lib.ts": `// A comment.\n${functions(4)}`, "types.ts": "export type A = 1;" },
  });
  const result = await runAction(checkout(pr.remote, pr.merge), {
    event: pr.event,
    inputs: { "patch-threshold": 100 },
  });
  assert.deepEqual([result.code, result.outputs["patch-coverage"], result.report.patch.files], [0, "", []]);
});

test("a changed file that no test loads is always listed, and counts when included", async () => {
  const pr = pullRequest({ start: START, onFeature: { "new.ts": functions(1) } });
  const run = (inputs) => runAction(checkout(pr.remote, pr.merge), { event: pr.event, inputs: { ...GATE, ...inputs } });
  const [listed, counted] = [await run({}), await run({ "coverage-include": "*.ts" })];
  assert.deepEqual([listed.code, counted.code, counted.outputs["patch-coverage"]], [0, 1, "0.00"]);
  assert.deepEqual(places(listed.warnings), ["new.ts:1 Changed file without a test"]);
  for (const { summary } of [listed, counted]) assert.match(summary, /new\.ts.*no test loads this file/);
});

test("in a terminal, uncommitted and untracked changes count", async () => {
  const folder = repository(START);
  git(folder, "checkout", "-qb", "work");
  write(folder, { ...FEATURE, "fresh.ts": functions(1) });
  const { code, log } = await runCli(folder, ["--base", "main", "--patch-threshold", "80"]);
  assert.equal(code, 1);
  assert.match(log, /lib\.ts {2}16–17\n {3}fresh\.ts {2}1–2 \(no test loads it\)[\s\S]*changed lines is 50\.00%/);
});

function withoutAccess(pr) {
  const folder = checkout(pr.remote, pr.merge);
  git(folder, "remote", "set-url", "origin", join(folder, "no-such-remote"));
  return folder;
}

const steady = pullRequest({ start: START, onFeature: FEATURE });
const padding = (count) =>
  Array.from({ length: count }, (_, n) => ({ filename: `docs/${n}.png`, status: "added", changes: 0 }));

test("when git cannot fetch, the API's pages are used", async (t) => {
  const api = await startApi(t, {
    head: steady.head,
    files: [...padding(250), ...listedFiles(steady.remote, steady.base, steady.head)],
  });
  assertHalfTested(await runAction(withoutAccess(steady), { event: steady.event, env: api.env, inputs: GATE }));
  assert.equal(api.requests.filter((line) => line.endsWith("/files")).length, 3);
});

test("a push falls back to the API's comparison", async (t) => {
  const { remote, base, merge } = steady;
  const api = await startApi(t, { comparisons: { [`${base}...${merge}`]: listedFiles(remote, base, merge) } });
  assertHalfTested(
    await runAction(withoutAccess(steady), {
      event: { name: "push", sha: merge, payload: { before: base } },
      env: api.env,
      inputs: GATE,
    }),
  );
});

for (const [what, pr, state, why] of [
  [
    "a missing patch",
    steady,
    { files: [{ filename: "lib.ts", status: "modified", changes: 5000 }] },
    /no patch.*`lib.ts`/,
  ],
  [
    "drifted line numbers",
    drifted,
    { files: listedFiles(drifted.remote, drifted.base, drifted.head) },
    /line numbers.*`lib.ts`/,
  ],
  ["more files than are listed", steady, { files: padding(3001) }, /first 3000 files/],
  ["a newer commit's files", steady, { head: "f".repeat(40) }, /newer commit/],
  [
    "a refusal",
    steady,
    { fault: () => ({ status: 403, message: "Resource not accessible by integration" }) },
    /git: .*API: HTTP 403/,
  ],
]) {
  test(`${what} means unknown: a set gate fails with the remedy, and without one it is a note`, async (t) => {
    const api = await startApi(t, { head: pr.head, ...state });
    const gated = await runAction(withoutAccess(pr), { event: pr.event, env: api.env, inputs: GATE });
    assert.match(gated.reasons, why);
    assert.match(gated.errors[0].message, /fetch-depth: 0/);
    const quiet = await runAction(withoutAccess(pr), { event: pr.event, env: api.env });
    assert.deepEqual([quiet.code, quiet.warnings, quiet.outputs["patch-coverage"]], [0, [], ""]);
    assert.match(quiet.summary, /Changed lines were not measured/);
  });
}

test("without git's help, failures are still moved to the head's lines", async (t) => {
  const pr = pullRequest({
    start: START,
    onFeature: { "lib.ts": functions(4).replace("return 3;", 'throw new Error("no");') },
    onMain: DRIFT,
  });
  const api = await startApi(t, {
    head: pr.head,
    comparisons: { [`${pr.head}...${pr.merge}`]: listedFiles(pr.remote, pr.head, pr.merge) },
  });
  assert.deepEqual(places((await runAction(withoutAccess(pr), { event: pr.event, env: api.env })).errors), [
    "lib.ts:11 t",
  ]);
});

test("with no base at all, the gate fails", async () => {
  assert.match(
    (await runAction(repository(START), { inputs: GATE })).errors[0].message,
    /no base to compare with.*Set `base`/,
  );
});

test("on pull_request_target, a checkout of the base passes no gate", async (t) => {
  const api = await startApi(t, { head: steady.head, files: listedFiles(steady.remote, steady.base, steady.head) });
  const event = { ...steady.event, name: "pull_request_target", sha: steady.base };
  assert.match(
    (await runAction(checkout(steady.remote, steady.base), { event, env: api.env, inputs: GATE })).reasons,
    /cannot be checked/,
  );
  assertHalfTested(await runAction(checkout(steady.remote, steady.head), { event, inputs: GATE }));
});

const REPOSITORY = { default_branch: "main" };
const OF_MAIN = { "other.ts": functions(3), "b.test.ts": tests('import "./other";', 'test("t", () => {});') };

test("a push is not charged with what came from the default branch", async (t) => {
  for (const update of [
    ["merge", "--no-edit", "main"],
    ["rebase", "main"],
  ]) {
    const { remote, head: before } = pullRequest({ start: START, onFeature: FEATURE, onMain: OF_MAIN });
    git(remote, "checkout", "-q", "feature");
    git(remote, ...update);
    const sha = git(remote, "rev-parse", "HEAD");
    const event = { name: "push", sha, ref: "refs/heads/feature", payload: { before, repository: REPOSITORY } };
    const comparisons = Object.fromEntries(
      [before, "main"].map((base) => [`${base}...${sha}`, listedFiles(remote, base, sha)]),
    );
    const api = await startApi(t, { comparisons });
    for (const folder of [
      checkout(remote, sha),
      checkout(remote, sha, { full: true }),
      withoutAccess({ remote, merge: sha }),
    ]) {
      const result = await runAction(folder, { event, env: api.env, inputs: GATE });
      if (update[0] === "rebase") assertHalfTested(result);
      else assert.deepEqual([result.code, result.report.patch.files], [0, []]);
    }
  }
});

test("a forced push whose earlier commit is gone is measured against the default branch", async () => {
  const { remote, head: sha } = drifted;
  const event = {
    name: "push",
    sha,
    ref: "refs/heads/feature",
    payload: { before: "e".repeat(40), repository: REPOSITORY },
  };
  assertHalfTested(await runAction(checkout(remote, sha), { event, inputs: GATE }));
});

test("an event with no change of its own makes the gate not applicable, also in a merge", async () => {
  const { remote, head: sha, fork } = drifted;
  for (const [name, ref] of [
    ["push", "tags/v1"],
    ["release", "tags/v1"],
    ["schedule", "heads/main"],
    ["workflow_dispatch", "heads/main"],
  ]) {
    const event = { name, sha, ref: `refs/${ref}`, payload: { before: fork, repository: REPOSITORY } };
    const result = await runAction(checkout(remote, sha), { event, inputs: GATE });
    const merged = await runAction(scratch(), { event, inputs: { ...GATE, merge: result.outputs["report-dir"] } });
    for (const { code, report, summary } of [result, merged]) {
      assert.deepEqual([code, report.gates[0].status], [0, "not-applicable"]);
      assert.match(summary, /not applicable: .* has no change of its own/);
    }
  }
});

test("a dispatch on another branch, or one that checks out another, is measured against the default branch", async () => {
  const { remote, head, base } = drifted;
  for (const [sha, ref] of [
    [head, "refs/heads/feature"],
    [base, "refs/heads/main"],
  ]) {
    const event = { name: "workflow_dispatch", sha, ref, payload: { repository: REPOSITORY } };
    assertHalfTested(await runAction(checkout(remote, head), { event, inputs: GATE }));
  }
});

test("pull_request_target uses the pull request's own base, and the check run goes on what was tested", async (t) => {
  const remote = repository(START);
  const tip = git(remote, "rev-parse", "HEAD");
  git(remote, "checkout", "-qb", "release");
  const base = commit(remote, OF_MAIN);
  git(remote, "checkout", "-qb", "feature");
  const head = commit(remote, FEATURE);
  git(remote, "checkout", "-qb", "merge", base);
  git(remote, "merge", "--no-ff", "--no-edit", "feature");
  const payload = { pull_request: { number: 7, base: { sha: base }, head: { sha: head } } };
  const api = await startApi(t, { head });
  const run = (sha) =>
    runAction(checkout(remote, sha), {
      event: { name: "pull_request_target", sha: tip, payload },
      env: { ...api.env, GITHUB_RUN_ID: String(api.checks.length) },
      inputs: { ...GATE, "check-name": "Tests" },
    });
  for (const sha of [head, git(remote, "rev-parse", "merge")])
    assert.equal((await run(sha)).outputs["patch-coverage"], "50.00");
  assert.match((await run(tip)).summary, /not the pull request[\s\S]*on the `pull_request` event/);
  assert.deepEqual(
    api.checks.map(({ head_sha }) => head_sha),
    [head, head, tip],
  );
  const ungated = await runAction(checkout(remote, tip), { event: { name: "pull_request_target", sha: tip, payload } });
  assert.match(ungated.warnings[0].message, /^The pull request was not tested: the checkout is the default branch/);
});

test("a filtered checkout fetches no more history than a plain one", async () => {
  const remote = repository(START);
  git(remote, "config", "uploadpack.allowFilter", "true");
  for (let count = 0; count < 30; count++) commit(remote, {});
  const [before, sha] = [git(remote, "rev-parse", "HEAD"), commit(remote, FEATURE)];
  for (const filter of ["blob:none", "tree:0"]) {
    const folder = scratch();
    git(folder, "clone", "-q", "--depth=1", `--filter=${filter}`, `file://${remote}`, ".");
    assertHalfTested(await runAction(folder, { event: { name: "push", sha, payload: { before } }, inputs: GATE }));
    assert.equal(git(folder, "cat-file", "--batch-all-objects", "--batch-check").match(/ commit /g).length, 2);
  }
});

test("a checkout that belongs to another user is read", async () => {
  const folder = checkout(drifted.remote, drifted.merge, { full: true });
  assertHalfTested(
    await runAction(folder, { event: drifted.event, env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" }, inputs: GATE }),
  );
});

test("the API's fallback needs only contents: read, and follows a base that has moved", async (t) => {
  const { remote, base, head, merge, fork } = drifted;
  const api = await startApi(t, {
    parents: { [merge]: [base, head] },
    comparisons: Object.fromEntries(
      [base, head].map((from) => [`${from}...${merge}`, listedFiles(remote, from, merge)]),
    ),
    fault: (line) => line.includes("/pulls/") && { status: 403, message: "Resource not accessible by integration" },
  });
  const event = {
    ...drifted.event,
    payload: { pull_request: { number: 7, base: { sha: fork }, head: { sha: head } } },
  };
  assertHalfTested(await runAction(withoutAccess(drifted), { event, env: api.env, inputs: GATE }));
});

test("a missed gate is said once, and the untested lines are shown above the totals, also in a merge", async () => {
  const result = await runAction(checkout(drifted.remote, drifted.merge), { event: drifted.event, inputs: GATE });
  const shard = await runAction(checkout(drifted.remote, drifted.merge), {
    event: drifted.event,
    inputs: { args: "--shard=1/1" },
  });
  const merged = await runAction(scratch(), {
    event: drifted.event,
    inputs: { ...GATE, merge: shard.outputs["report-dir"] },
  });
  for (const { summary } of [result, merged]) {
    assert.equal(summary.match(/50\.00%/g).length, 1);
    assert.match(summary, /```ts\n19 \| export function f5\(\) \{\n20 \| {3}return 5;\n```\n\n### Coverage/);
  }
});
