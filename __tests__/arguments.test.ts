// The paths in `args` mean what they would in a shell.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUN_VERSIONS } from "../scripts/tools.js";
import { splitWords } from "../src/options/shell-words.ts";
import { expandPaths } from "../src/run/path-arguments.ts";
import { bareBun, fixture, PASSING, project } from "./support/project.ts";
import { runAction } from "./support/runner.ts";

for (const bun of BUN_VERSIONS) {
  test(`Bun ${bun}: an unquoted glob selects its files, and a quoted one is warned of`, async () => {
    const run = (args) => runAction(fixture("field/glob-in-args"), { bun, inputs: { args } });
    const [expanded, literal] = await Promise.all([run("checks/ shared/*.test.ts"), run("checks/ 'shared/*.test.ts'")]);
    assert.deepEqual([expanded.code, expanded.counts.passed, expanded.counts.failed, expanded.warnings], [1, 1, 1, []]);
    assert.deepEqual(
      literal.warnings.map(({ message }) => message),
      ["`args` has `shared/*.test.ts`, which selects no test file."],
    );
  });

  test(`Bun ${bun}: --coverage-reporter implies coverage where it does in Bun`, async () => {
    const [ours, bare] = [fixture("demo"), fixture("demo")];
    await runAction(ours, { bun, inputs: { coverage: false, args: "--coverage-reporter=lcov" } });
    bareBun(bun, bare, ["--coverage-reporter=lcov"]);
    const lcovIn = (folder) => existsSync(join(folder, "coverage/lcov.info"));
    assert.equal(lcovIn(ours), lcovIn(bare));
  });
}

test("paths expand as in bash with globstar", { skip: process.platform !== "linux" }, async () => {
  const names = ["a/x.ts", "a/y.ts", "a/.z.ts", "a/b/c/x.ts", "(g)/[id]/x.ts", "s p/x.ts", "a+b/@x.ts", "b/x.ts"];
  const folder = project(Object.fromEntries(names.map((name) => [name, ""])));
  for (const line of [
    "a/*.ts ./a/*.ts */x.ts a/?.ts a/[!x].ts a/[xy].ts a/.*.ts",
    "a/**/*.ts */ a/* none/*.ts 'a/*.ts' a/\\*.ts",
    `"s p"/*.ts s\\ p/* '(g)/[id]'/*.ts a+b/@*.ts ${folder}/b/*.ts`,
    "{b,a}/x.ts {a,none}/*.ts '{a,b}'/x.ts {'(g)/[id]',b}/*.ts t{1..3} {a}",
  ]) {
    const said = execFileSync("bash", ["-O", "globstar", "-c", `printf '%s\\n' ${line}`], {
      cwd: folder,
      env: { LC_ALL: "C" },
      encoding: "utf8",
    });
    assert.deepEqual(await expandPaths(splitWords(line), folder), said.trimEnd().split("\n"));
  }
  const flags = ["-t", "a{1,2}", "--path-ignore-patterns", "a/**", "--grep=a/*"];
  assert.deepEqual(await expandPaths(splitWords(flags.join(" ")), folder), flags);
});

test("a backslash that quoting eats is warned of, and paths that select files are not", async () => {
  const folder = project({ "unit/a.test.ts": PASSING, "e2e/b.test.ts": PASSING, "setup.ts": "" });
  const warningsOf = async (args) =>
    (await runAction(folder, { inputs: { args } })).warnings.map(({ message }) => message).join("\n");
  assert.match(
    await warningsOf("e2e unit\\a.test.ts"),
    /`unit\\a.test.ts`, which is read as `unita.test.ts`[\s\S]*selects no test file/,
  );
  assert.equal(await warningsOf("--timeout 900 --preload ./setup.ts --shard=1/2 ./unit e2e/b -t '\\w'"), "");
});
