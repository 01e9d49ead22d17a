// These tests find changed lines in diffs that real git produces.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { findChangedLines } from "../../../src/changes/changed-lines.ts";
import { DIFF_ARGUMENTS, readDiff, readPatch } from "../../../src/changes/diff.ts";
import { mapLine } from "../../../src/render/annotations.ts";
import { functions, temporaryFolder, write } from "../../support/project.ts";
import { damageText, SEEDED } from "../../support/property.ts";
import { commit, git, repository } from "../../support/repository.ts";

test("with or without context lines in the diff, unchanged lines map to their new numbers and added lines are found", () => {
  const folder = temporaryFolder();
  const edits = fc.array(fc.constantFrom("keep", "keep", "add", "delete"), { maxLength: 30 });
  const property = fc.property(edits, fc.constantFrom(0, 3), (steps, context) => {
    // The lines start like the headers of a diff, and each line is unique.
    const listLinesWithout = (step) =>
      steps.flatMap((current, n) =>
        current === step ? [] : [`${["-- a/", "++ b/", "@@ -1 +1 @@", ""][n % 4]}${n}\n`],
      );
    const [before, after] = [listLinesWithout("add"), listLinesWithout("delete")];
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
      hunks.flatMap(({ newStart, newLines }) => after.slice(newStart - 1, newStart - 1 + newLines)),
      after.filter((line) => !before.includes(line)),
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 6) });
});

test("each file in a diff gets its old path, its new path and its hunks, even if its name has unusual characters", () => {
  const unusualNames = ['qu"ote.ts', "back\\slash.ts", "tab\t.ts", "\x01\x7f.ts", "s p é.ts"];
  const folder = repository({ "old.ts": functions(9), "gone.ts": "gone\n", "edit.ts": "a\nb" });
  for (const name of ["old.ts", "gone.ts"]) rmSync(join(folder, name));
  commit(folder, {
    "new.ts": functions(10),
    "edit.ts": "a\nc\ndiff --git a/x b/x",
    ...Object.fromEntries(unusualNames.map((name) => [name, `${name}\n`])),
  });
  const read = (...commits) => readDiff(git(folder, "-c", "core.quotePath=false", ...DIFF_ARGUMENTS, ...commits));
  assert.deepEqual(
    read("HEAD~1", "HEAD")
      .map(({ from, to, hunks }) => `${from} > ${to} ${hunks.map(Object.values)}`)
      .sort(),
    [
      "old.ts > new.ts 28,0,28,3",
      "gone.ts > null 1,1,1,0",
      "edit.ts > edit.ts 2,1,2,2",
      ...unusualNames.map((name) => `null > ${name} 1,0,1,1`),
    ].sort(),
  );
  assert.deepEqual(read("HEAD", "HEAD"), []);
  const defaultDiff = read("HEAD~1", "HEAD");
  for (const setting of ["diff.noPrefix", "color.diff"])
    git(folder, "config", setting, setting === "color.diff" ? "always" : "true");
  assert.deepEqual(read("HEAD~1", "HEAD"), defaultDiff, "the user's git settings must not change the result");
  assert.deepEqual(findChangedLines(readPatch("@@ -2 +1,0 @@\n-gone")), []);
  assert.deepEqual(
    [...readPatch("@@ -4,2 +4,2 @@\n-old\n+new\n kept\n\\ No newline at end of file").newLines],
    [
      [4, "new"],
      [5, "kept"],
    ],
  );
});

test("reading a damaged diff never throws", () => {
  const diff =
    ":100644 100644 a b R090\0a.ts\0b.ts\0\0diff --git a/a.ts b/b.ts\n--- a/a.ts\n+++ b/b.ts\n@@ -1,2 +1,3 @@\n a\n-b\n+c\n+d\n\\ No newline at end of file\n";
  assert.deepEqual(readDiff(diff), [
    { from: "a.ts", to: "b.ts", hunks: [{ oldStart: 2, oldLines: 1, newStart: 2, newLines: 2 }] },
  ]);
  fc.assert(
    fc.property(damageText([diff]), (text) => Array.isArray(readDiff(text)) && Array.isArray(readPatch(text).hunks)),
    SEEDED,
  );
  assert.deepEqual(readPatch("@@ -1,2 +1,3 @@\n\\ No newline at end of file\n").hunks, []);
});

function findChangesBetween(folder, before, after) {
  write(folder, { before, after });
  const { stdout } = spawnSync("git", ["diff", "--no-index", "--no-color", "-U3", "before", "after"], {
    cwd: folder,
    encoding: "utf8",
  });
  return findChangedLines(readPatch(stdout));
}

test("edited and added lines count as changed, but changes to white space or line endings do not", () => {
  const folder = temporaryFolder();
  const sides = {
    keep: (n) => [`call(${n}, 1);\n`, `call(${n}, 1);\n`],
    indent: (n) => [`call(${n}, 1);\n`, `\t call( ${n},1 ); \n`],
    ending: (n) => [`call(${n}, 1);\n`, `call(${n}, 1);\r\n`],
    edit: (n) => [`call(${n}, 1);\n`, `\tcall(${n}, "new");\n`],
    add: (n) => ["", `call(${n}, "new");\n`],
    remove: (n) => [`call(${n}, 1);\n`, ""],
  };
  const property = fc.property(
    fc.array(fc.constantFrom("keep", ...Object.keys(sides)), { maxLength: 30, size: "max" }),
    (steps) => {
      const [before, after] = [0, 1].map((side) => steps.map((step, n) => sides[step](n)[side]).filter(Boolean));
      assert.deepEqual(
        (findChangesBetween(folder, before.join(""), after.join("")) ?? []).flatMap(([first, last]) =>
          after.slice(first - 1, last),
        ),
        after.filter((line) => line.includes("new")),
      );
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 3) });
});

test("lines that were split or joined do not count as changed, but lines that were moved do", () => {
  const folder = temporaryFolder();
  const [joined, split] = ["if (a) { b(); }\n}\n", "if (a) {\n\n  b();\n}\n}\n"];
  const otherLines = functions(3);
  assert.equal(findChangesBetween(folder, joined, `\ufeff${split.trimEnd()}`), undefined);
  assert.deepEqual(
    findChangesBetween(folder, `f(1,\n  2);\n${otherLines}old();\n`, `f(1, 2);\n${otherLines}fresh();\n`),
    [[11, 11]],
  );
  assert.deepEqual(findChangesBetween(folder, "f(1, 2);\ng(3,\n4);\n", "f(\n1,\n2);\nfresh();\ng(3, 4);\n"), [[4, 4]]);
  assert.deepEqual(findChangesBetween(folder, "f(1, 2);\n", "f(\n1,\n3);\n"), [[1, 3]]);
  assert.deepEqual(findChangesBetween(folder, `moved();\n${otherLines}`, `${otherLines}  moved();\n`), [[10, 10]]);
  assert.deepEqual(findChangesBetween(folder, "a();\nb();\n", "if (x) {\n  a();\n  b();\n}\n"), [
    [1, 1],
    [4, 4],
  ]);
  assert.deepEqual(findChangesBetween(folder, "a();\nb();\n", "  a();\n"), []);
});
