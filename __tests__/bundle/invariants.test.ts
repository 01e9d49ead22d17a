// Checks the "Rules that always hold" from docs/architecture.md on generated monorepos.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createCheckout, getExpectedResults, monorepos, testedPackages } from "../support/monorepos.ts";
import { temporaryFolder } from "../support/project.ts";
import { SEEDED } from "../support/property.ts";
import { runAction } from "../support/runner.ts";
import { startApi } from "../support/servers/api.ts";

const ENGINES = ["bun", "exact"];
const OPTIONAL_FEATURES = { diagnose: true, comment: true, "check-name": "Results", history: true };
const RUN_EACH_FILE = 'for file in packages/*/*.test.ts; do bun test "./$file" || failed=1; done; test -z "$failed"';
const RUN_PACKAGE_SCRIPT = "if grep -q test package.json; then bun run test; fi";

/**
 * These are the ways to start the tests. Each function returns the inputs of each job, and says whether globs are
 * relative to the root or to a package.
 */
const START_METHODS = {
  plain: () => [[{}], "root"],
  command: () => [[{ command: "bun test" }], "root"],
  "a call for each file": () => [[{ command: RUN_EACH_FILE }], "root"],
  "a task runner": () => [[{ command: "bun run --filter '*' test" }], "root"],
  "working-directory": ({ byScript }) => [
    [{ "working-directory": "packages/*", ...(byScript && { command: RUN_PACKAGE_SCRIPT }) }],
    "inPackage",
  ],
  "two jobs that split the packages": ({ project }) => {
    const packageGroups = testedPackages(project).length > 1 ? ["packages/a", "packages/[bc]"] : ["packages/*"];
    return [packageGroups.map((group) => ({ "working-directory": group })), "inPackage"];
  },
};

const generateForEachMethod = (arbitrary) => fc.tuple(...Object.keys(START_METHODS).map(() => arbitrary));
const plans = fc.record({
  project: monorepos,
  bun: fc.constantFrom("1.3.14", "1.4.5", "1.5.0"),
  byScript: fc.boolean(),
  shards: fc.constantFrom(2, 2, 2, 3),
  shardedEngine: generateForEachMethod(fc.constantFrom(...ENGINES)),
  globsOnMerge: generateForEachMethod(fc.constantFrom(false, false, true)),
  methodWithFeatures: fc.constantFrom(...Object.keys(START_METHODS).slice(1)),
});

const getReportFolder = ({ outputs }) => outputs["report-dir"];

/**
 * Returns the results that must not depend on how the tests were started. Function coverage from the `bun` engine is
 * left out, because merging it gives only a bound and not the exact number.
 */
function toComparableResults({ code, counts, report: { coverage, patch, gates, gaps } }) {
  const formatLines = ({ path, loaded, lines, hits }) =>
    `${path} ${loaded} ${lines.map((line, n) => (hits[n] ? line : -line))}`;
  return {
    code,
    counts,
    // The action cannot know what a script would have run after a failure, so that gap is ignored.
    gaps: gaps.filter((gap) => gap !== "command" || counts.failed === 0),
    files: coverage?.files.map(formatLines),
    uncounted: coverage?.uncounted.map(({ path }) => path),
    exact: coverage?.engine && [coverage.statements, coverage.branches, coverage.functions],
    patch: patch?.files.map(({ path, lines, uncovered }) => [path, lines, uncovered]),
    gates: gates.map(({ id, glob, status, actual }) => [id, glob, status, actual]),
  };
}

async function checkRules(plan, api) {
  const { project, bun } = plan;
  const checkout = createCheckout(project);
  const runJob = (inputs) =>
    runAction(checkout, { bun, env: api.env, inputs: { base: "main", install: false, ...inputs } });
  const runMerge = (jobResults, inputs, folder = temporaryFolder()) =>
    runAction(folder, {
      bun: null,
      env: api.env,
      inputs: { merge: jobResults.map(getReportFolder).join("\n"), ...inputs },
    });

  async function runWithMethod(method, engine, { sharded, globsOnMerge, features }) {
    const [jobs, writtenFor] = START_METHODS[method](plan);
    const globs = { "coverage-include": project.include[writtenFor], "coverage-exclude": project.exclude[writtenFor] };
    const common = { "coverage-engine": engine, ...features };
    if (!sharded && jobs.length === 1)
      return { result: await runJob({ ...common, ...jobs[0], ...globs, ...project.gates }) };
    const shards = Array.from({ length: plan.shards }, (_none, n) => `--shard=${n + 1}/${plan.shards}`);
    const jobResults = [];
    for (const inputs of jobs)
      for (const args of sharded ? shards : [""])
        jobResults.push(await runJob({ ...common, ...inputs, args, ...(!globsOnMerge && globs) }));
    const mergeInputs = { ...features, ...project.gates, ...(globsOnMerge && globs) };
    return { jobResults, result: await runMerge(jobResults, mergeInputs, globsOnMerge ? checkout : temporaryFolder()) };
  }

  async function checkEngine(engine) {
    const { result: plain } = await runWithMethod("plain", engine, {});
    const { counts, files } = getExpectedResults(project);
    assert.deepEqual(
      [plain.counts, plain.report.coverage.files.map(({ path }) => path)],
      [counts, files],
      `Rule 2: ${engine}`,
    );
    assert.equal(plain.code === 0, counts.failed === 0 && plain.report.gates.every(({ status }) => status === "met"));
    for (const [index, method] of Object.keys(START_METHODS).entries()) {
      const sharded = plan.shardedEngine[index] === engine;
      if (method === "plain" && !sharded) continue;
      const options = {
        sharded,
        globsOnMerge: plan.globsOnMerge[index],
        features: method === plan.methodWithFeatures && OPTIONAL_FEATURES,
      };
      const { result, jobResults } = await runWithMethod(method, engine, options);
      const [actual, expected] = [toComparableResults(result), toComparableResults(plain)];
      const description = JSON.stringify({ method, engine, bun, ...options, reasons: result.reasons });
      assert.deepEqual(actual, expected, `Rules 1 and 5: ${description}`);
      if (method === "plain") await checkPartialRuns(plain, jobResults, engine);
    }
  }

  async function checkPartialRuns(plain, [first, ...others], engine) {
    const incompleteMerge = await runMerge(others, { "coverage-threshold": 0 });
    assert.deepEqual(
      [incompleteMerge.code, incompleteMerge.report.gaps, incompleteMerge.report.coverage],
      [1, ["missing"], null],
      "Rule 4: a merge that lacks a job must be incomplete",
    );
    // A run of a single test file can fail a gate that the complete suite passes.
    const partialRun = await runJob({
      "coverage-engine": engine,
      args: "./packages/a/t0.test.ts",
      "file-threshold": 60,
      baseline: getReportFolder(plan.byScript ? first : incompleteMerge),
    });
    assert.deepEqual(
      [partialRun.report.baseline.lines, partialRun.report.baseline.added],
      [null, []],
      "Rule 4: a partial run must not be used as a complete baseline",
    );
    assert.equal(
      (await runMerge([partialRun, plain])).code,
      Math.max(partialRun.code, plain.code),
      "Rule 3: a failed job must fail the merge",
    );
  }

  await Promise.all(ENGINES.map(checkEngine));
}

test("the results do not depend on how the tests are started, and both engines count the same files", async (t) => {
  const api = await startApi(t);
  await fc.assert(
    fc.asyncProperty(plans, (plan) => checkRules(plan, api)),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 300), endOnFailure: true, unbiased: true },
  );
});
