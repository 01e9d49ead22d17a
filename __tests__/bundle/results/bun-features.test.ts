// Checks that the features of `bun test` work through the action, and that the action reports the same counts as Bun.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../scripts/tools.js";
import { buns } from "../../support/buns.ts";
import { fixture, PASSING, project, tests } from "../../support/project.ts";
import { compareWithPlainBun, getFailureMessage, mixedFile } from "../../support/results.ts";
import { listLocations, runAction } from "../../support/runner.ts";

for (const bun of buns(["1.2.8", "1.4.5"])) {
  test(`Bun ${bun}: tests with mocks, snapshots, preloads, each, todo and repeated names are reported correctly`, async () => {
    const result = await compareWithPlainBun(bun, {
      "bunfig.toml": '[test]\npreload = ["./setup.ts"]\n',
      "setup.ts": "globalThis.ready = true;",
      "dep.ts": "export const value = () => 1;",
      "__snapshots__/a.test.ts.snap":
        '// Bun Snapshot v1, https://bun.sh/docs/test/snapshots\n\nexports[`snapshot 1`] = `"old"`;\n',
      "a.test.ts": tests(
        'mock.module("./dep", () => ({ value: () => 2 }));',
        'test("module mock", async () => { expect((await import("./dep")).value()).toBe(2); });',
        'test("spy", () => { expect(spyOn(Math, "abs")).toHaveBeenCalled(); });',
        'test("snapshot", () => { expect("new").toMatchSnapshot(); });',
        'test("preload", () => { expect(globalThis.ready).toBe(true); });',
        'describe("a > b", () => { test.each([1, 2, 3])("same", (n) => { expect(n).toBe(2); }); });',
        'test.todo("later");',
      ),
    });
    assert.deepEqual(listLocations(result.errors), [
      "a.test.ts:4 spy",
      "a.test.ts:5 snapshot",
      "a.test.ts:7 a > b > same",
      "a.test.ts:7 a > b > same",
    ]);
    assert.deepEqual(
      result.errors.flatMap(({ message }) => /Received: (\d)/.exec(message)?.[1] ?? []),
      ["1", "3"],
    );
    assert.match(getFailureMessage(result, "snapshot"), /--update-snapshots/);
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: settings in bunfig.toml that the action does not change still apply`, async () => {
    const result = await compareWithPlainBun(bun, {
      "bunfig.toml": `[define]\n"process.env.WHO" = '"größe \\\\ 😀"'\n[loader]\n".note" = "text"\n[install.scopes]\n"@acme" = { url = "http://127.0.0.1:9/" }\n[test]\nroot = "./spec"\n`,
      "spec/a.note": "hello",
      "spec/a.test.ts": tests(
        'import note from "./a.note";',
        'test("t", () => { expect([note, process.env.WHO?.slice(0, 2)]).toEqual(["hello", "gr"]); });',
      ),
      "other/b.test.ts": "throw 1;",
    });
    assert.equal(result.code, 0);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: happy-dom works, and an error inside the library is reported at the line of the test`, async () => {
    const folder = project({
      "bunfig.toml": '[test]\npreload = "./dom.ts"\n',
      "dom.ts": 'import { GlobalRegistrator } from "@happy-dom/global-registrator";\nGlobalRegistrator.register();',
      "a.test.ts": tests(
        'test("renders", () => { document.body.innerHTML = "<b>hi</b>"; expect(document.body.textContent).toBe("hi"); });',
        'test("inside the library", () => { document.querySelector("b:::"); });',
      ),
    });
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    const result = await runAction(folder, { bun });
    assert.deepEqual([result.outputs.passed, listLocations(result.errors)], ["1", ["a.test.ts:3 inside the library"]]);
  });
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a name filter leaves the other tests out of the report`, async () => {
    const result = await compareWithPlainBun(bun, { "a.test.ts": mixedFile("a") }, "-t ok");
    assert.equal(result.tests.length, Number(result.outputs.tests));
  });
}

for (const bun of buns(["1.4.5"])) {
  test(`Bun ${bun}: failures are reported correctly with --rerun-each and --todo`, async () => {
    const files = {
      "a.test.ts": tests('test("bad", () => { expect(1).toBe(2); });', 'test.todo("done", () => {});'),
    };
    const result = await compareWithPlainBun(bun, files, "--rerun-each=2 --todo");
    assert.equal(result.errors.length, 2);
    assert.match(result.errors.map(({ message }) => message).join(), /marked as todo but passes/);
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: thousands of very fast tests are all reported`, async () => {
    const files = {
      "bunfig.toml": '[test.reporter]\njunit = "own.xml"',
      "a.test.ts": tests('for (let n = 0; n < 3000; n++) test("t" + n, () => {});'),
    };
    const result = await runAction(project(files), { bun });
    assert.deepEqual([result.code, result.outputs.passed, result.tests.length], [0, "3000", 3000]);
  });
}

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: a run without tests passes if Bun lets it pass, and the headline says that no tests ran`, async () => {
    const empty = await runAction(fixture("cases/no-test-files"), { bun, inputs: { args: "--pass-with-no-tests" } });
    const shard = await runAction(project({ "a.test.ts": PASSING }), { bun, inputs: { args: "--shard=2/2" } });
    for (const result of [empty, shard]) assert.match(result.headline, /✅.*no tests ran/);
  });
}
