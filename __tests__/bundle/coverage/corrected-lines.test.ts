// Bun's own coverage reports some lines wrongly. These tests check how the action corrects or explains those lines.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { isAtLeast, PASSING } from "../../support/project.ts";
import { changedProject, commit } from "../../support/repository.ts";
import { runAction } from "../../support/runner.ts";

const GATE = { base: "main", "patch-threshold": 80 };

const run = (name, bun, inputs) => runAction(changedProject(name), { bun, inputs: { ...GATE, ...inputs } });

for (const bun of buns(["1.3.14", "1.4.5"])) {
  test(`Bun ${bun}: a line without code does not count, and the last line of a function that never ran is uncovered`, async () => {
    const [commentOnly, lastLine] = [await run("patch-red-comment-only", bun), await run("patch-green-last-line", bun)];
    assert.deepEqual(
      [commentOnly.code, commentOnly.report.patch.lines, lastLine.code, lastLine.report.patch.lines],
      [0, { hit: 0, total: 0 }, 1, { hit: 0, total: 1 }],
    );
    assert.equal(/Set `coverage-engine: exact` to avoid both errors/.test(lastLine.summary), !isAtLeast(bun, "1.4"));
  });
}

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: a run with --parallel has the same coverage as a serial run`, async () => {
    const [parallel, serial] = [
      await run("patch-red-parallel", bun, { args: "--parallel=2" }),
      await run("patch-red-parallel", bun),
    ];
    assert.deepEqual(
      [parallel.code, parallel.report.patch.lines, parallel.report.coverage.lines],
      [0, { hit: 3, total: 3 }, serial.report.coverage.lines],
    );
  });
}

test("when the patch threshold is met, the job summary names changed one-line functions that may never have run", async () => {
  const folder = changedProject("patch-red-comment-only");
  commit(folder, { "one.ts": "export const one = () => 1;", "one.test.ts": `import "./one";\n${PASSING}` });
  const { code, summary } = await runAction(folder, { inputs: GATE });
  assert.equal(code, 0);
  assert.match(summary, /so `one.ts:1` may never have run. Set `coverage-engine: exact` to find out/);
});
