// ci.yml tries the action on real runners. These tests run the same steps under the mock runner.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { parse } from "yaml";
import { bunPath, ROOT } from "../../scripts/tools.js";
import { pathWith, withNpm } from "../support/programs.ts";
import { LATEST, temporaryFolder } from "../support/project.ts";
import { fieldValue, runJob } from "../support/workflows/job.ts";

const { on, jobs } = parse(readFileSync(join(ROOT, ".github/workflows/ci.yml"), "utf8"));
const { system: systems, bun: versions } = jobs.itself.strategy.matrix;
const getBunVersions = (event) => fieldValue(versions, { github: { event_name: event } });

function createCheckout() {
  const folder = temporaryFolder();
  for (const path of ["__fixtures__/systems", "__fixtures__/cases/mixed"])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  return folder;
}

describe("the CI job that tries the action on real runners", () => {
  const [linux, , , alpine] = systems;
  // On the oldest Bun, the job skips the steps for shards. The Alpine test below runs them on the newest Bun.
  for (const bun of getBunVersions("push").slice(0, process.env.EVERY_BUN ? undefined : 1)) {
    test(`passes on Bun ${bun}`, async () => {
      // As on a fresh runner, the newest Bun is installed through npm.
      const { PATH, ...settings } = bun === "latest" ? withNpm(temporaryFolder()) : { PATH: dirname(bunPath(bun)) };
      const env = { ...settings, PATH: `${PATH}:/usr/bin:/bin` };
      const stepNames = await runJob(jobs.itself, createCheckout(), { matrix: { system: linux, bun }, env });
      assert.equal(stepNames.includes("Check that the shards add up to the complete run"), bun !== "1.2.23");
    });
  }

  test("passes without bash, git and npm, as on Alpine", async () => {
    const matrix = { system: { ...alpine, container: "" }, bun: LATEST };
    const env = { PATH: `${dirname(bunPath(LATEST))}:${pathWith("sh", "grep")}` };
    assert.equal((await runJob(jobs.itself, createCheckout(), { matrix, env })).length, jobs.itself.steps.length - 2);
  });
});

test("the CI job runs on Bun's canary build once a week", () => {
  assert.deepEqual(getBunVersions("schedule"), ["canary"]);
  assert.match(on.schedule[0].cron, /^\d+ \d+ \* \* \d$/);
});
