import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, PASSING } from "../../support/project.ts";
import { getFailureMessage } from "../../support/results.ts";
import { runAction } from "../../support/runner.ts";

for (const bun of buns(["1.4.5"], ">=1.3")) {
  test(`Bun ${bun}: a worker crash is reported with the file that the worker was running`, async () => {
    const result = await runAction(fixture("cases/early-exit", { "b.test.ts": PASSING }), {
      bun,
      inputs: { args: "--parallel=2" },
    });
    assert.equal(result.code, 1);
    assert.match(getFailureMessage(result, "A worker crashed in a.test.ts"), /exit code 0/);
    assert.match(getFailureMessage(result, "fails"), /Expected: 2/);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: coverage is collected under --parallel although bunfig.toml turns it off`, async () => {
    const result = await runAction(fixture("cases/bunfig-coverage-off", { "b.test.ts": PASSING }), {
      bun,
      inputs: { args: "--parallel=2" },
    });
    assert.deepEqual(
      result.report.coverage.files.map(({ path }) => path),
      ["good.ts", "poor.ts"],
    );
  });
}
