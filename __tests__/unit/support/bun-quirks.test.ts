import assert from "node:assert/strict";
import { test } from "node:test";
import { hasQuirk } from "../../../src/support/bun-quirks.ts";

// No other test runs a Bun version between 1.3.14 and 1.4.5, so this test records their observed behaviour.
test("the quirks that were fixed during Bun 1.4 end with the right release", () => {
  const versions = ["1.4.0", "1.4.1", "1.4.2", "1.4.3", "1.4.4"];
  const findFix = (quirk) => versions.find((version) => !hasQuirk(version, quirk));
  assert.equal(findFix("thresholdNeedsText"), "1.4.1");
  assert.equal(findFix("padsUnrunFunctions"), "1.4.1");
  assert.equal(findFix("reporterNeedsCoverageFlag"), "1.4.3");
  assert.equal(findFix("hasInexactLines"), "1.4.4");
});

test("a quirk can return in a later version, and a canary counts as the release that it leads to", () => {
  const versions = ["1.2.23", "1.3.0", "1.3.14", "1.4.5", "1.5.0-canary.1+abc"];
  assert.deepEqual(
    versions.filter((version) => hasQuirk(version, "junitHidesRetries")),
    ["1.3.0", "1.4.5"],
  );
});
