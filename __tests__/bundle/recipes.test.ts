// Runs the examples in the README and in the manual's recipes as they are written, except for steps of other actions.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { nodePath, ROOT, TOOLS } from "../../scripts/tools.js";
import { cleanEnv, functions, LATEST, tests } from "../support/project.ts";
import { checkout, pullRequest, repository } from "../support/repository.ts";
import { runAction } from "../support/runner.ts";
import { fieldValue } from "../support/workflows/job.ts";

function createHealthyProject() {
  const scripts = { build: "echo built", test: "bun test" };
  const folder = repository({
    "package.json": JSON.stringify({ name: "root", packageManager: `bun@${LATEST}`, workspaces: ["p/*"], scripts }),
    "turbo.json": '{ "tasks": { "test": {} } }',
    "node_modules/.bin/turbo": `#!/bin/sh\nexec node ${join(TOOLS, "node_modules/turbo/bin/turbo")} "$@"\n`,
    "src/index.ts": functions(1),
    "p/a/package.json": JSON.stringify({ name: "a", scripts }),
    "p/a/src/lib.ts": functions(4),
    "p/a/a.test.ts": tests('import { f0 } from "./src/lib";', 'test("t", () => { f0(); });'),
  });
  chmodSync(join(folder, "node_modules/.bin/turbo"), 0o755);
  return folder;
}

for (const page of ["README.md", "docs/recipes.md", "docs/html-report.md"]) {
  for (const [index, [, text]] of [
    ...readFileSync(join(ROOT, page), "utf8").matchAll(/```yaml\n([\s\S]*?)```/g),
  ].entries()) {
    test(`example ${index + 1} of ${page} passes on a healthy project`, async () => {
      const example = parse(text);
      const steps = example.jobs?.test.steps ?? example;
      const actionStep = steps.find(({ uses }) => uses?.includes("bun-test-action"));
      const folder = createHealthyProject();
      const env = {
        PATH: `${cleanEnv(LATEST).PATH}:${dirname(nodePath(24))}`,
        TURBO_TELEMETRY_DISABLED: "1",
        TURBO_NO_UPDATE_NOTIFIER: "1",
      };
      // There is no pull request here to provide a base, so the test sets `base`.
      const inputs = { ...actionStep.with, ...(actionStep.with?.["patch-threshold"] && { base: "HEAD" }) };
      const result = await runAction(folder, { inputs, env: { ...env, ...actionStep.env } });
      assert.deepEqual([result.code, result.outputs.passed, result.warnings], [0, "1", []], result.log);
      for (const path of steps.flatMap((step) => step.with?.files ?? step.with?.file ?? []))
        assert.match(
          readFileSync(join(folder, path), "utf8"),
          path.endsWith(".xml") ? /filename="p\/a\/src\/lib.ts"/ : /^SF:p\/a\/src\/lib.ts$/m,
        );
      for (const step of steps.filter((upload) => upload.with?.archive === false))
        assert.match(readFileSync(join(folder, step.with.path), "utf8"), /<h1>p\/a\/src\/lib.ts<\/h1>/);
      for (const { run } of steps.filter((step) => step.run?.includes("badge.json"))) {
        execFileSync("bash", ["--norc", "-c", run], {
          cwd: folder,
          env: { COVERAGE: result.outputs["line-coverage"] },
        });
        assert.equal(JSON.parse(readFileSync(join(folder, "badge.json"), "utf8")).message, "25.00%");
      }
    });
  }
}

test("the recipe for GitHub's coverage view reports the line numbers of the head commit", async () => {
  const examples = readFileSync(join(ROOT, "docs/recipes.md"), "utf8").split(/```(?:yaml)?\n/);
  const [checkoutStep, actionStep] = parse(examples.find((text) => text.includes("upload-code-coverage@"))).jobs.test
    .steps;
  const getCheckoutRef = (event, sha) => fieldValue(checkoutStep.with.ref, { github: { event, sha } });
  const start = { "lib.ts": functions(1), "a.test.ts": tests('import "./lib";', 'test("t", () => {});') };
  const pr = pullRequest({ start, onFeature: { "new.ts": "" }, onMain: { "lib.ts": `\n\n${functions(1)}` } });
  const folder = checkout(pr.remote, getCheckoutRef(pr.event.payload, pr.merge));
  const { code, file, warnings } = await runAction(folder, { event: pr.event, inputs: actionStep.with });
  assert.deepEqual([code, /<line number="(\d+)"/.exec(file("cobertura.xml"))[1], warnings], [0, "1", []]);
  assert.equal(getCheckoutRef({}, pr.base), pr.base);
});
