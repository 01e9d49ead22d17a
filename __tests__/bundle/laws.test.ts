// The laws of docs/architecture.md, on generated monorepos.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createCheckout, getExpectedResults, monorepos, testedPackages } from "../support/monorepos.ts";
import { temporaryFolder } from "../support/project.ts";
import { SEEDED } from "../support/property.ts";
import { runAction } from "../support/runner.ts";
import { startApi } from "../support/servers/api.ts";

const ENGINES = ["bun", "exact"];
const EXTRAS = { diagnose: true, comment: true, "check-name": "Results", history: true };
const EACH_FILE = 'for file in packages/*/*.test.ts; do bun test "./$file" || failed=1; done; test -z "$failed"';
const OWN_SCRIPT = "if grep -q test package.json; then bun run test; fi";

/** The inputs of each job, and whether globs are written for the root or for a package. */
const ROUTES = {
  plain: () => [[{}], "root"],
  command: () => [[{ command: "bun test" }], "root"],
  "a call for each file": () => [[{ command: EACH_FILE }], "root"],
  "a fan-out": () => [[{ command: "bun run --filter '*' test" }], "root"],
  "working-directory": ({ byScript }) => [
    [{ "working-directory": "packages/*", ...(byScript && { command: OWN_SCRIPT }) }],
    "inPackage",
  ],
  "two jobs with a share of the packages": ({ project }) => {
    const shares = testedPackages(project).length > 1 ? ["packages/a", "packages/[bc]"] : ["packages/*"];
    return [shares.map((share) => ({ "working-directory": share })), "inPackage"];
  },
};

const forEachRoute = (one) => fc.tuple(...Object.keys(ROUTES).map(() => one));
const plans = fc.record({
  project: monorepos,
  bun: fc.constantFrom("1.3.14", "1.4.5", "1.5.0"),
  byScript: fc.boolean(),
  shards: fc.constantFrom(2, 2, 2, 3),
  shardedEngine: forEachRoute(fc.constantFrom(...ENGINES)),
  globsOnMerge: forEachRoute(fc.constantFrom(false, false, true)),
  routeWithExtras: fc.constantFrom(...Object.keys(ROUTES).slice(1)),
});

const folderOf = ({ outputs }) => outputs["report-dir"];

/** What must not depend on the route. Bun's functions are left out, since combining gives only a bound for them. */
function answerOf({ code, counts, report: { coverage, patch, gates, gaps } }) {
  const lines = ({ path, loaded, lines, hits }) =>
    `${path} ${loaded} ${lines.map((line, n) => (hits[n] ? line : -line))}`;
  return {
    code,
    counts,
    // What a script would have run after a failure cannot be known.
    gaps: gaps.filter((gap) => gap !== "command" || counts.failed === 0),
    files: coverage?.files.map(lines),
    uncounted: coverage?.uncounted.map(({ path }) => path),
    exact: coverage?.engine && [coverage.statements, coverage.branches, coverage.functions],
    patch: patch?.files.map(({ path, lines, uncovered }) => [path, lines, uncovered]),
    gates: gates.map(({ id, glob, status, actual }) => [id, glob, status, actual]),
  };
}

async function checkLaws(plan, api) {
  const { project, bun } = plan;
  const checkout = createCheckout(project);
  const job = (inputs) =>
    runAction(checkout, { bun, env: api.env, inputs: { base: "main", install: false, ...inputs } });
  const merge = (parts, inputs, folder = temporaryFolder()) =>
    runAction(folder, { bun: null, env: api.env, inputs: { merge: parts.map(folderOf).join("\n"), ...inputs } });

  async function travel(route, engine, { sharded, globsOnMerge, extras }) {
    const [jobs, writtenFor] = ROUTES[route](plan);
    const globs = { "coverage-include": project.include[writtenFor], "coverage-exclude": project.exclude[writtenFor] };
    const common = { "coverage-engine": engine, ...extras };
    if (!sharded && jobs.length === 1)
      return { result: await job({ ...common, ...jobs[0], ...globs, ...project.gates }) };
    const shards = Array.from({ length: plan.shards }, (_none, n) => `--shard=${n + 1}/${plan.shards}`);
    const parts = [];
    for (const inputs of jobs)
      for (const args of sharded ? shards : [""])
        parts.push(await job({ ...common, ...inputs, args, ...(!globsOnMerge && globs) }));
    const own = { ...extras, ...project.gates, ...(globsOnMerge && globs) };
    return { parts, result: await merge(parts, own, globsOnMerge ? checkout : temporaryFolder()) };
  }

  async function checkEngine(engine) {
    const { result: plain } = await travel("plain", engine, {});
    const { counts, files } = getExpectedResults(project);
    assert.deepEqual(
      [plain.counts, plain.report.coverage.files.map(({ path }) => path)],
      [counts, files],
      `Law 2: ${engine}`,
    );
    assert.equal(plain.code === 0, counts.failed === 0 && plain.report.gates.every(({ status }) => status === "met"));
    for (const [index, route] of Object.keys(ROUTES).entries()) {
      const sharded = plan.shardedEngine[index] === engine;
      if (route === "plain" && !sharded) continue;
      const way = { sharded, globsOnMerge: plan.globsOnMerge[index], extras: route === plan.routeWithExtras && EXTRAS };
      const { result, parts } = await travel(route, engine, way);
      const [found, wanted] = [answerOf(result), answerOf(plain)];
      const said = JSON.stringify({ route, engine, bun, ...way, reasons: result.reasons });
      assert.deepEqual(found, wanted, `Laws 1 and 5: ${said}`);
      if (route === "plain") await checkParts(plain, parts, engine);
    }
  }

  async function checkParts(plain, [first, ...others], engine) {
    const short = await merge(others, { "coverage-threshold": 0 });
    assert.deepEqual([short.code, short.report.gaps, short.report.coverage], [1, ["missing"], null], "Law 4: a merge");
    // One file alone can miss a gate that all together meet.
    const part = await job({
      "coverage-engine": engine,
      args: "./packages/a/t0.test.ts",
      "file-threshold": 60,
      baseline: folderOf(plan.byScript ? first : short),
    });
    assert.deepEqual([part.report.baseline.lines, part.report.baseline.added], [null, []], "Law 4: a baseline");
    assert.equal((await merge([part, plain])).code, Math.max(part.code, plain.code), "Law 3");
  }

  await Promise.all(ENGINES.map(checkEngine));
}

test("every route and both engines give one answer", async (t) => {
  const api = await startApi(t);
  await fc.assert(
    fc.asyncProperty(plans, (plan) => checkLaws(plan, api)),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 300), endOnFailure: true, unbiased: true },
  );
});
