import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, functions, PASSING, project, temporaryFolder, tests } from "../../support/project.ts";
import { changedProject } from "../../support/repository.ts";
import { runAction } from "../../support/runner.ts";

const GATE = { base: "main", "patch-threshold": 80 };

const run = (name, bun, inputs) => runAction(changedProject(name), { bun, inputs: { ...GATE, ...inputs } });

for (const bun of buns(["1.4.5"])) {
  test(`Bun ${bun}: ignore comments exclude lines and the job summary lists those lines, also after a merge`, async () => {
    const result = await run("patch-red-ignore-comments", bun);
    const merged = await runAction(temporaryFolder(), { inputs: { merge: result.outputs["report-dir"] } });
    for (const { code, summary, outputs } of [result, merged]) {
      assert.deepEqual([code, outputs["line-coverage"]], [0, "100.00"]);
      assert.match(
        summary,
        /Ignore comments exclude (\d+) lines from coverage\. This change added \1 of them: `lib.ts` \(3–[56], /,
      );
    }
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: an ignore comment does not hide that the rest of its function never ran`, async () => {
    const result = await run("ignore-patch", bun);
    const merged = await runAction(temporaryFolder(), { inputs: { merge: result.outputs["report-dir"] } });
    for (const { code, report } of [result, merged])
      assert.deepEqual([code, report.patch.lines], [1, { hit: 0, total: 1 }]);
  });
}

for (const bun of buns(["1.2.23", "1.5.0"])) {
  test(`Bun ${bun}: the line that opens an ignored block is ignored too`, async () => {
    const sourceLines = [
      "export function h(k) {",
      "  try {",
      "    switch (k) {",
      "      case 1:",
      "        return 1;",
      "      default:",
      "        /* istanbul ignore next */",
      "        throw new Error();",
      "    }",
      "  } catch (error) {",
      "    /* istanbul ignore next */",
      "    throw error;",
      "  }",
      "}",
    ];
    const folder = fixture("field/ignore-else", {
      "h.ts": sourceLines.join("\n"),
      "h.test.ts": `import { h } from "./h";\nh(1);\n${PASSING}`,
    });
    assert.equal((await runAction(folder, { bun })).outputs["line-coverage"], "100.00");
  });
}

test("ignore comments apply to files that no test loads, but not to the threshold in bunfig.toml", async () => {
  const folder = project({
    "bunfig.toml": "[test]\ncoverageThreshold = 0.9",
    "lib.ts": `/* c8 ignore next 3 */\n${functions(1)}export const a = 1;`,
    "whole.ts": `// istanbul ignore file\n${functions(2)}`,
    "part.ts": `export const a = 1; /* v8 ignore next */\n// node:coverage ignore next\n${functions(2)}export const text = "c8 ignore start";`,
    "a.test.ts": tests('import "./lib";', 'test("t", () => {});'),
  });
  const { report, reasons } = await runAction(folder, { inputs: { "coverage-include": "*.ts" } });
  assert.deepEqual(
    report.coverage.files.map(({ path, lines }) => `${path} ${lines}`),
    ["lib.ts 5", "part.ts 6,7,9", "whole.ts "],
  );
  assert.match(reasons, /below the `coverageThreshold` of bunfig.toml: `lib.ts`/);
});

test("the branch that leads to an ignored `else if` still counts, as it does in Istanbul", async () => {
  const { outputs } = await runAction(fixture("field/ignore-else-if"), { inputs: { "coverage-engine": "exact" } });
  assert.equal(outputs["branch-coverage"], "50.00");
});
