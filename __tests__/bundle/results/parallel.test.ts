// `--parallel` and its workers.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { BUN_VERSIONS } from "../../../scripts/tools.js";
import { atLeast, fixture, PASSING } from "../../support/project.ts";
import { messageOf } from "../../support/results.ts";
import { runAction } from "../../support/runner.ts";

for (const bun of BUN_VERSIONS.filter((version) => atLeast(version, "1.3"))) {
  describe(`Bun ${bun}`, { concurrency: 2 }, () => {
    test("a worker that crashes is named", async () => {
      const result = await runAction(fixture("cases/early-exit", { "b.test.ts": PASSING }), {
        bun,
        inputs: { args: "--parallel=2" },
      });
      assert.equal(result.code, 1);
      assert.match(messageOf(result, "A worker crashed in a.test.ts"), /exit code 0/);
      assert.match(messageOf(result, "fails"), /Expected: 2/);
    });

    test("coverage is collected under --parallel although bunfig.toml turns it off", async () => {
      const result = await runAction(fixture("cases/bunfig-coverage-off", { "b.test.ts": PASSING }), {
        bun,
        inputs: { args: "--parallel=2" },
      });
      assert.deepEqual(
        result.report.coverage.files.map(({ path }) => path),
        ["good.ts", "poor.ts"],
      );
    });
  });
}
