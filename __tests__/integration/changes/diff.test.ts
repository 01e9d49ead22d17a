// Changed lines, against real git.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { addedLines, DIFF, readDiff, readPatch } from "../../../src/changes/diff.ts";
import { mapLine } from "../../../src/report/coverage/to-head.ts";
import { functions, scratch, write } from "../../support/project.ts";
import { damaged, SEEDED } from "../../support/property.ts";
import { commit, git, repository } from "../../support/repository.ts";

test("through git's real diff, at any context, kept lines map to themselves and added lines are found", () => {
  const folder = scratch();
  const edits = fc.array(fc.constantFrom("keep", "keep", "add", "delete"), { maxLength: 30 });
  const property = fc.property(edits, fc.constantFrom(0, 3), (steps, context) => {
    // Lines that start like the headers of a diff, each unlike any other.
    const without = (step) =>
      steps.flatMap((one, n) => (one === step ? [] : [`${["-- a/", "++ b/", "@@ -1 +1 @@", ""][n % 4]}${n}\n`]));
    const [before, after] = [without("add"), without("delete")];
    write(folder, { before: before.join(""), after: after.join("") });
    const { hunks } = readPatch(
      spawnSync("git", ["diff", "--no-index", "--no-color", `-U${context}`, "before", "after"], {
        cwd: folder,
        encoding: "utf8",
      }).stdout,
    );
    for (const [index, line] of before.entries()) {
      const mapped = mapLine(hunks, index + 1);
      assert.ok(after.includes(line) ? after[mapped - 1] === line : mapped >= 1 && mapped <= Math.max(1, after.length));
    }
    assert.deepEqual(
      addedLines(hunks).flatMap(([first, last]) => after.slice(first - 1, last)),
      after.filter((line) => !before.includes(line)),
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 6) });
});

test("each file of git's diff has its names and its own hunks, however it is called", () => {
  const odd = ['qu"ote.ts', "back\\slash.ts", "tab\t.ts", "\x01\x7f.ts", "s p é.ts"];
  const folder = repository({ "old.ts": functions(9), "gone.ts": "gone\n", "edit.ts": "a\nb" });
  for (const name of ["old.ts", "gone.ts"]) rmSync(join(folder, name));
  commit(folder, {
    "new.ts": functions(10),
    "edit.ts": "a\nc\ndiff --git a/x b/x",
    ...Object.fromEntries(odd.map((name) => [name, `${name}\n`])),
  });
  const read = (...commits) => readDiff(git(folder, "-c", "core.quotePath=false", ...DIFF, ...commits));
  assert.deepEqual(
    read("HEAD~1", "HEAD")
      .map(({ from, to, hunks }) => `${from} > ${to} ${hunks.map(Object.values)}`)
      .sort(),
    [
      "old.ts > new.ts 28,0,28,3",
      "gone.ts > null 1,1,1,0",
      "edit.ts > edit.ts 2,1,2,2",
      ...odd.map((name) => `null > ${name} 1,0,1,1`),
    ].sort(),
  );
  assert.deepEqual(read("HEAD", "HEAD"), []);
  const plain = read("HEAD~1", "HEAD");
  for (const setting of ["diff.noPrefix", "color.diff"])
    git(folder, "config", setting, setting === "color.diff" ? "always" : "true");
  assert.deepEqual(read("HEAD~1", "HEAD"), plain, "whatever the user has set");
  assert.deepEqual(addedLines(readPatch("@@ -2 +1,0 @@\n-gone").hunks), []);
  assert.deepEqual(
    [...readPatch("@@ -4,2 +4,2 @@\n-old\n+new\n kept\n\\ No newline at end of file").newLines],
    [
      [4, "new"],
      [5, "kept"],
    ],
  );
});

test("no diff makes its reader throw", () => {
  const diff =
    ":100644 100644 a b R090\0a.ts\0b.ts\0\0diff --git a/a.ts b/b.ts\n--- a/a.ts\n+++ b/b.ts\n@@ -1,2 +1,3 @@\n a\n-b\n+c\n+d\n\\ No newline at end of file\n";
  assert.deepEqual(readDiff(diff), [
    { from: "a.ts", to: "b.ts", hunks: [{ oldStart: 2, oldLines: 1, newStart: 2, newLines: 2 }] },
  ]);
  fc.assert(
    fc.property(damaged([diff]), (text) => Array.isArray(readDiff(text)) && Array.isArray(readPatch(text).hunks)),
    SEEDED,
  );
  assert.deepEqual(readPatch("@@ -1,2 +1,3 @@\n\\ No newline at end of file\n").hunks, []);
});
