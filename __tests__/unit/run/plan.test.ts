// These tests check how the path arguments and the bunfig.toml of a `bun test` are read.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { splitArguments } from "../../../src/options/shell-arguments.ts";
import { readBunfig } from "../../../src/run/plan/bunfig.ts";
import { expandPaths } from "../../../src/run/plan/path-arguments.ts";
import { project } from "../../support/project.ts";

test("path arguments are expanded as in bash with globstar", { skip: process.platform !== "linux" }, async () => {
  const names = ["a/x.ts", "a/y.ts", "a/.z.ts", "a/b/c/x.ts", "(g)/[id]/x.ts", "s p/x.ts", "a+b/@x.ts", "b/x.ts"];
  const folder = project(Object.fromEntries(names.map((name) => [name, ""])));
  for (const line of [
    "a/*.ts ./a/*.ts */x.ts a/?.ts a/[!x].ts a/[xy].ts a/.*.ts",
    "a/**/*.ts */ a/* none/*.ts 'a/*.ts' a/\\*.ts",
    `"s p"/*.ts s\\ p/* '(g)/[id]'/*.ts a+b/@*.ts ${folder}/b/*.ts`,
    "{b,a}/x.ts {a,none}/*.ts '{a,b}'/x.ts {'(g)/[id]',b}/*.ts t{1..3} {a}",
  ]) {
    const bashOutput = execFileSync("bash", ["-O", "globstar", "-c", `printf '%s\\n' ${line}`], {
      cwd: folder,
      env: { LC_ALL: "C" },
      encoding: "utf8",
    });
    assert.deepEqual(await expandPaths(splitArguments(line), folder), bashOutput.trimEnd().split("\n"));
  }
  const flags = ["-t", "a{1,2}", "--path-ignore-patterns", "a/**", "--grep=a/*"];
  assert.deepEqual(await expandPaths(splitArguments(flags.join(" ")), folder), flags);
});

test("bunfig.toml is read correctly in UTF-8 and UTF-16", async () => {
  const text = "# Gates.\r\n[test]\r\ncoverageThreshold = 0.9 # each file\r\n";
  const encodeAsUtf16 = () => Buffer.from(`\ufeff${text}`, "utf16le");
  for (const content of [text, `\ufeff${text}`, encodeAsUtf16(), encodeAsUtf16().swap16()]) {
    const config = await readBunfig(join(project({ "bunfig.toml": content }), "bunfig.toml"), "bunfig.toml");
    assert.equal(config.test.coverageThreshold, 0.9);
  }
});
