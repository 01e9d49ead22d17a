// These tests check action.yml, the workflows, and the examples and links in the documentation.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { parse, stringify } from "yaml";
import { ROOT } from "../scripts/tools.js";
import { findGateInputErrors } from "../src/judge/evaluate-gates.ts";
import { parseOptions } from "../src/options/options.ts";
import { ACTION } from "./support/runner.ts";
import { validateAction, validateWorkflow } from "./support/workflows/parser.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const listFiles = (folder, extension) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);
const PAGES = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...listFiles("docs", ".md")];

/** An example that shows only steps is wrapped in a complete workflow. */
function findExampleWorkflows(page) {
  return [...read(page).matchAll(/```yaml\n([\s\S]*?)```/g)].map(([, text], index) => [
    `example ${index + 1} of ${page}`,
    text.startsWith("- ")
      ? stringify({ on: "push", jobs: { test: { "runs-on": "ubuntu-latest", steps: parse(text) } } })
      : text,
  ]);
}

test("action.yml is valid, and the parser rejects an invalid action or workflow", async () => {
  const text = read("action.yml");
  assert.deepEqual(await validateAction(text), []);
  assert.notDeepEqual(await validateAction(text.replace("github.token", "secrets.token")), []);
  assert.notDeepEqual(
    await validateWorkflow(read(".github/workflows/ci.yml").replace("matrix.system.os", "matrx.system.os")),
    [],
  );
});

for (const [name, text] of [
  ...listFiles(".github/workflows", ".yml").map((path) => [path, read(path)]),
  ...PAGES.flatMap(findExampleWorkflows),
]) {
  test(`${name} is a valid workflow with valid inputs`, async () => {
    assert.deepEqual(await validateWorkflow(text), []);
    const steps = Object.values(parse(text).jobs).flatMap((job) => job.steps ?? []);
    for (const step of steps.filter(({ uses }) => uses === "./" || uses?.includes("bun-test-action"))) {
      const inputs = Object.entries(step.with ?? {}).map(([input, value]) => [
        input,
        String(value).replace(/\$\{\{.*?\}\}/g, input === "comment" ? "true" : "1"),
      ]);
      assert.deepEqual(
        inputs.filter(([input]) => !(input in ACTION.inputs)),
        [],
      );
      const { options, inputErrors } = await parseOptions(Object.fromEntries(inputs));
      assert.deepEqual([...inputErrors, ...findGateInputErrors(options)], []);
    }
  });
}

test("every relative link in the docs points to a file and a heading that exist", () => {
  const toAnchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const page of PAGES) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\((?!http|\$)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor)
        assert.ok(
          read(target)
            .match(/^#+ .*/gm)
            .map(toAnchor)
            .includes(anchor),
          `${page}: ${link}`,
        );
    }
  }
});
