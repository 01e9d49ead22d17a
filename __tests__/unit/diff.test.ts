// Changed lines, against real git.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { addedLines, readPatch } from "../../src/changes/diff.ts";
import { mapLine } from "../../src/report/to-head.ts";
import { scratch, write } from "../support/project.ts";
import { SEEDED } from "../support/property.ts";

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
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 2) });
});
