import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { readLcov } from "../../../src/coverage/bun/read-lcov.ts";
import { fixture, LATEST, runPlainBun } from "../../support/project.ts";
import { damageText, SEEDED } from "../../support/property.ts";

const folder = fixture("cases/mixed");
runPlainBun(LATEST, folder, ["--coverage", "--coverage-reporter=lcov"]);
const file = join(folder, "coverage/lcov.info");
const recorded = readFileSync(file, "utf8");
const LCOV = recorded + recorded.replace("math", "end_of_record");

function read(text) {
  writeFileSync(file, text);
  return readLcov(file);
}

test("an lcov file is either read completely or rejected with an error", () => {
  assert.deepEqual(
    read(LCOV).map(({ path }) => path),
    ["src/math.ts", "src/end_of_record.ts"],
  );
  assert.deepEqual(read(LCOV.replaceAll("\n", "\r\n")), read(LCOV));
  assert.throws(() => read(LCOV.slice(0, -20)), /cut off/);
  assert.throws(() => read(LCOV.replace("DA:1,", "DA:x,")), /not a count/);
  assert.throws(() => read(LCOV.replace("\nend_of_record", "")), /has no file name or no end marker/);
  fc.assert(
    fc.property(damageText([LCOV]), (text) => {
      let files = [];
      try {
        files = read(text);
      } catch (error) {
        assert.equal(error.name, "Error");
      }
      for (const { lines, hits } of files) assert.ok([...lines, ...hits].every(Number.isSafeInteger));
    }),
    SEEDED,
  );
});
