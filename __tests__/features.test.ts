// What `bun test` can do, reported as Bun counts it.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { BUN_VERSIONS, ROOT } from "../scripts/tools.js";
import { parseJunit } from "./support/markup.ts";
import { atLeast, bareBun, fixture, PASSING, project, tests } from "./support/project.ts";
import { places, runAction, runCli } from "./support/runner.ts";

async function againstBare(bun, files, args = "", env = {}) {
  const result = await runAction(project(files), { bun, env, inputs: { args } });
  const bare = bareBun(bun, project(files), args.split(" ").filter(Boolean));
  assert.deepEqual(result.counts, bare.tally, result.log);
  assert.equal(result.code, bare.status);
  return result;
}

function messageOf(result, title) {
  return result.errors.find((error) => error.title === title)?.message ?? `no annotation for ${title}`;
}

const mixedFile = (id) =>
  tests(
    `test("${id} ok", async () => { console.error("noise"); await Bun.sleep(15); });`,
    `test("${id} one", () => { expect("${id}-1").toBe(1); });`,
    `test("${id} two", () => { expect("${id}-2").toBe(2); });`,
    `test.skip("${id} skipped", () => {});`,
    `test("${id} slow", () => Bun.sleep(400), 30);`,
    `test.each([3, 4])("${id} each %d", async (n) => { await Bun.sleep(20 - 4 * n); expect("${id}-" + n).toBe(n); });`,
  );

for (const bun of BUN_VERSIONS) {
  describe(`Bun ${bun}`, { concurrency: 2 }, () => {
    test("mocks, snapshots, preloads, each, todo and repeated names", async () => {
      const result = await againstBare(bun, {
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
      assert.deepEqual(places(result.errors), [
        "a.test.ts:4 spy",
        "a.test.ts:5 snapshot",
        "a.test.ts:7 a > b > same",
        "a.test.ts:7 a > b > same",
      ]);
      assert.deepEqual(
        result.errors.flatMap(({ message }) => /Received: (\d)/.exec(message)?.[1] ?? []),
        ["1", "3"],
      );
      assert.match(messageOf(result, "snapshot"), /--update-snapshots/);
    });

    test("the rest of bunfig.toml keeps its meaning", async () => {
      const result = await againstBare(bun, {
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

    test("happy-dom", async () => {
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
      assert.deepEqual([result.outputs.passed, places(result.errors)], ["1", ["a.test.ts:3 inside the library"]]);
    });

    test("every kind of thrown value keeps its text, and a logged error is not taken for it", async () => {
      const files = {
        "node_modules/lib/index.js": 'exports.fail = () => { throw new Error("from a dependency"); };',
        "a.test.ts": tests(
          'test("logs", () => { console.error(new Error("only logged"));',
          "  expect(1).toBe(2); });",
          'test("cause", async () => { await 1; throw new Error("outer", { cause: new TypeError("inner") }); });',
          'test("object", async () => { await 1; throw { reason: "an object" }; });',
          'test("property", async () => { await 1; throw Object.assign(new Error("p"), { code: "E_CODE" }); });',
          'test("dependency", () => { require("lib").fail(); });',
          'test("unended", () => { process.stderr.write("no line feed"); expect.assertions(1); });',
          'test("text", () => { throw new Error("größer 日本語\\n1 | not source\\nerror: second line"); });',
        ),
      };
      const result = await againstBare(bun, files);
      assert.deepEqual(result.errors.map(({ line }) => Number(line)).sort(), [3, 4, 5, 6, 7, 8, 9]);
      assert.doesNotMatch(messageOf(result, "logs"), /only logged/);
      assert.match(messageOf(result, "cause"), /outer[\s\S]*TypeError: inner/);
      assert.match(messageOf(result, "object"), /an object/);
      assert.match(messageOf(result, "property"), /E_CODE/);
      assert.match(messageOf(result, "dependency"), /from a dependency[\s\S]*node_modules\/lib\/index.js/);
      assert.match(messageOf(result, "text"), /größer 日本語\n1 \| not source\nerror: second line/);

      const terminal = (await runCli(project(files), [], { bun })).log.split(/^Ran \d+ tests.*/m)[1];
      assert.match(terminal, /outer[\s\S]*TypeError: inner/);
      assert.doesNotMatch(terminal, /error: only logged/);
    });

    const modes = [
      ["", { FORCE_COLOR: "1" }],
      ["", { AGENT: "1" }],
      ...(atLeast(bun, "1.2.23") ? [["--concurrent"], ["--randomize"]] : []),
      ...(atLeast(bun, "1.3")
        ? [["--dots"], ["--only-failures"], ["--reporter=dots"], ["--parallel=2"], ["--parallel=2 --concurrent"]]
        : []),
      ...(atLeast(bun, "1.5") ? [["--reporter-junit-suites=flat"]] : []),
    ];
    for (const [args, env] of modes) {
      test(`each failure has its own error under ${args || JSON.stringify(env)}`, async () => {
        const result = await againstBare(bun, { "a.test.ts": mixedFile("a"), "b.test.ts": mixedFile("b") }, args, env);
        assert.equal(result.tests.length, 14);
        for (const id of ["a", "b"]) {
          for (const [index, name] of ["one", "two", "each 3", "each 4"].entries()) {
            assert.match(
              messageOf(result, `${id} ${name}`),
              new RegExp(`^[^"]*"${id}-${index + 1}"[^"]*$`),
              result.log,
            );
          }
          assert.ok(places(result.errors).includes(`${id}.test.ts:6 ${id} slow`));
        }
        assert.deepEqual([...new Set(result.groups)].sort(), ["a.test.ts:", "b.test.ts:"]);
        if (/dots|only-failures/.test(args)) assert.doesNotMatch(result.log, /\(pass\)/);
      });
    }

    test("concurrent tests that fail in the same tick each keep their own error", async () => {
      const files = {
        "a.test.ts": tests(
          "const tick = Bun.sleep(50);",
          'test.each([1, 2, 3])("t%d", async (n) => { await tick; expect(n).toBe(0); });',
        ),
      };
      const { errors } = await againstBare(bun, files, "--concurrent");
      assert.deepEqual(
        errors.map(({ title, message }) => `${title} ${message.match(/Received: \d/g)}`).sort(),
        [1, 2, 3].map((n) => `t${n} Received: ${n}`),
      );
    });

    for (const target of ['"src"', '".."', 'require("node:os").tmpdir()']) {
      test(`tests that stay in ${target} keep their files, errors and coverage`, async () => {
        const moving = tests(
          'import { f } from "./src/m";',
          'test("moves", () => {',
          `  if (process.cwd() === import.meta.dir) process.chdir(${target});`,
          "  expect(f()).toBe(2);",
          "});",
        );
        const result = await runAction(
          project({
            "bunfig.toml": "[test]\ncoverageThreshold = 0.9",
            "src/m.ts": "export function f() {\n  return 1;\n}\nexport function g() {\n  return 2;\n}\n",
            "a.test.ts": moving,
            "b.test.ts": moving,
          }),
          { bun },
        );
        assert.deepEqual(
          [[...new Set(result.groups)].sort(), places(result.errors)],
          [
            ["a.test.ts:", "b.test.ts:"],
            ["a.test.ts:5 moves", "b.test.ts:5 moves"],
          ],
        );
        assert.match(result.reasons, /below the `coverageThreshold` of bunfig.toml: `src\/m.ts`/);
      });
    }

    test("tests declared in a helper, errors without frames, and a nested bun test", async () => {
      const result = await againstBare(bun, {
        "shared.ts": tests(
          "export function suite() {",
          "",
          "",
          "",
          "",
          "",
          "",
          "",
          "",
          'test("slow", () => Bun.sleep(300), 10);',
          "}",
        ),
        "inner.ts": PASSING,
        "a.test.ts": tests(
          'import { suite } from "./shared";',
          'describe("d", () => { throw new Error("in describe"); });',
          'test("enoent", async () => { await Bun.file("/no/such/file").text(); });',
          'test("nests", () => { Bun.spawnSync([process.execPath, "test", "./inner.ts"], { stderr: "inherit" }); });',
          'test("after", () => { expect(1).toBe(2); });',
          "suite();",
        ),
      });
      assert.match(messageOf(result, "enoent"), /ENOENT/);
      assert.match(messageOf(result, "after"), /Expected: 2/);
      assert.deepEqual(
        result.report.runs[0].files.map(({ path }) => path),
        ["a.test.ts"],
      );
      assert.ok(places(result.errors).includes(bun === "1.2.8" ? "a.test.ts:1 slow" : "shared.ts:11 slow"));
    });

    test("a test file that only calls a helper", async () => {
      const result = await againstBare(bun, {
        "shared.ts": tests('export const suite = () => test("t", () => { expect(1).toBe(2); });'),
        "a.test.ts": 'import { suite } from "./shared";\nsuite();',
      });
      assert.deepEqual(places(result.errors), ["shared.ts:2 t"]);
      assert.match(result.errors[0].message, /Expected: 2/);
    });

    test("a name filter leaves the other tests out of the report", async () => {
      const result = await againstBare(bun, { "a.test.ts": mixedFile("a") }, "-t ok");
      assert.equal(result.tests.length, Number(result.outputs.tests));
    });

    test("--rerun-each and --todo", async () => {
      const files = {
        "a.test.ts": tests('test("bad", () => { expect(1).toBe(2); });', 'test.todo("done", () => {});'),
      };
      const result = await againstBare(bun, files, "--rerun-each=2 --todo");
      assert.equal(result.errors.length, result.counts.failed);
      assert.match(messageOf(result, "done"), /marked as todo but passes/);
    });

    test("thousands of very fast tests", async () => {
      const files = {
        "bunfig.toml": '[test.reporter]\njunit = "own.xml"',
        "a.test.ts": tests('for (let n = 0; n < 3000; n++) test("t" + n, () => {});'),
      };
      const result = await runAction(project(files), { bun });
      assert.deepEqual([result.code, result.outputs.passed, result.tests.length], [0, "3000", 3000]);
    });

    test("a syntax error or a missing export in imported code is placed there", async () => {
      const result = await againstBare(bun, {
        "src/broken.ts": "export const a = 1;\nconst = 2;\n",
        "src/chain.ts": '// Imports.\nimport "not-installed/at-all";\n',
        "src/fine.ts": "export const b = 1;\n",
        "node_modules/.keep": "",
        "a.test.ts": 'import "./src/broken";',
        "b.test.ts": 'import "./src/chain";',
        "c.test.ts": '\nimport { absent } from "./src/fine";\nabsent();',
      });
      assert.deepEqual(places(result.errors), [
        "c.test.ts:2 c.test.ts failed to load",
        "src/broken.ts:2 a.test.ts failed to load",
        "src/chain.ts:2 b.test.ts failed to load",
      ]);
    });

    if (!atLeast(bun, "1.3")) return;

    for (const args of ["", "--dots", "--parallel=2", "--concurrent"]) {
      test(`a test that passes on retry is passed and flaky ${args}`, async () => {
        const files = {
          "b.test.ts": PASSING,
          "a.test.ts": tests(
            "let tries = 0, waits = 0;",
            'test("flaky", () => { expect(++tries).toBe(3); });',
            'test("slow once", async () => { if (waits++ === 0) await Bun.sleep(500); }, 100);',
            'test("steady (attempt 2)", () => {});',
          ),
        };
        const result = await againstBare(bun, files, `--retry=3 ${args}`.trim(), { AGENT: "1" });
        assert.deepEqual(
          [result.outputs.flaky, result.errors, places(result.warnings)],
          ["2", [], ["a.test.ts:3 flaky", "a.test.ts:4 slow once"]],
        );
        assert.match(result.summary, /Flaky tests[\s\S]*Received: 1[\s\S]*Received: 2/);
        assert.equal(parseJunit(result.file("junit.xml")).broken.length, 0);
        assert.match(result.file("junit.xml"), /<flakyFailure type="AssertionError"/);
      });
    }

    test("fail-on-flaky is a gate", async () => {
      const result = await runAction(fixture("cases/retries"), {
        bun,
        inputs: { args: "-t flaky", "fail-on-flaky": "TRUE" },
      });
      assert.deepEqual([result.code, result.outputs["exit-code"], result.outputs.failed], [1, "0", "0"]);
      assert.match(result.headline, /1 test passed only on retry/);
    });

    test("a worker that crashes is named", async () => {
      const result = await runAction(fixture("cases/early-exit", { "b.test.ts": PASSING }), {
        bun,
        inputs: { args: "--parallel=2" },
      });
      assert.equal(result.code, 1);
      assert.match(messageOf(result, "(worker crashed)"), /exit code 0/);
      assert.match(messageOf(result, "fails"), /Expected: 2/);
    });

    test("runs with nothing to do follow Bun, and say that nothing ran", async () => {
      const empty = await runAction(fixture("cases/no-test-files"), { bun, inputs: { args: "--pass-with-no-tests" } });
      const shard = await runAction(project({ "a.test.ts": PASSING }), { bun, inputs: { args: "--shard=2/2" } });
      for (const result of [empty, shard]) assert.match(result.headline, /✅.*no tests ran/);
    });

    test("coverage is collected under --parallel although bunfig.toml turns it off", async () => {
      const result = await runAction(fixture("cases/bunfig-coverage-off", { "b.test.ts": PASSING }), {
        bun,
        inputs: { args: "--parallel=2" },
      });
      assert.deepEqual(
        result.report.coverage.files.map(({ path }) => path),
        ["good.ts", "poor.ts"],
      );
    });
  });
}
