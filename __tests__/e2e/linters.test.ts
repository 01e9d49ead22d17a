// actionlint finds mistakes in our workflows, and zizmor finds security weaknesses in them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { test } from "node:test";
import { ROOT } from "../../scripts/tools.js";
import { findProgram } from "./programs.ts";

const WORKFLOWS = globSync(".github/workflows/*.{yml,yaml}", { cwd: ROOT });

/** The linter must name each file in its log, because it would also pass if it read none of them. */
function assertClean(linter, args, files) {
  assert.ok(files.includes(".github/workflows/ci.yml"));
  const { status, error, stdout, stderr } = spawnSync(findProgram(linter), [...args, ...files], {
    cwd: ROOT,
    // Variables such as RUST_LOG and ZIZMOR_CONFIG would change the log or the rules. actionlint needs PATH for shellcheck.
    env: { PATH: process.env.PATH },
    encoding: "utf8",
  });
  assert.ifError(error);
  assert.equal(status, 0, `${linter} failed:\n${stdout}${stderr}`);
  for (const file of files) assert.ok(stderr.includes(file), `${linter} did not read ${file}:\n${stderr}`);
}

test("actionlint finds nothing in the workflows", () => {
  assertClean("actionlint", ["-verbose"], WORKFLOWS);
});

test("zizmor finds nothing in the workflows, in dependabot.yml or in action.yml", () => {
  // Without --strict-collection, zizmor only warns about a file that it cannot parse.
  assertClean("zizmor", ["--offline", "--strict-collection"], [...WORKFLOWS, ".github/dependabot.yml", "action.yml"]);
});
