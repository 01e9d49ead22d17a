import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { clip, cut } from "../../../src/support/text/clip.ts";
import { defuseCommands } from "../../../src/support/text/commands.ts";
import { createSecrets } from "../../../src/support/text/secrets.ts";
import { check, nasty } from "../../support/property.ts";
import { commandsIn } from "../../support/runner.ts";

test("no text issues a workflow command", () => {
  check(nasty, (text) => assert.deepEqual(commandsIn(defuseCommands(text)), []));
});

test("cutting keeps to its size and to whole characters, and never shows the start of a secret", () => {
  const secrets = createSecrets({ MY_TOKEN: "QQQQ-secret-value" });
  check(nasty, fc.nat(400), fc.integer({ min: 200, max: 5000 }), (text, times, most) => {
    const long = `${text}QQQQ-secret-value`.repeat(times);
    for (const short of [cut(long, most), clip(long, most)]) {
      assert.ok(short.length <= most && short.isWellFormed());
      assert.doesNotMatch(secrets.redact(short), /QQQQ/);
    }
  });
});
