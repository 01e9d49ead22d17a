import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, functions, PASSING, project, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

// On Bun 1.5.0, the tests cover 8 of 8 lines and 1 of 1 function in good.ts.
// They cover 2 of 5 lines and 1 of 2 functions in poor.ts.
const createSampleProject = (files = {}) => fixture("cases/bunfig-threshold", { "bunfig.toml": "", ...files });
const listPaths = (result) => result.report.coverage.files.map(({ path }) => path);

test("total coverage is the number of covered lines divided by the number of lines in all files", async () => {
  const result = await runAction(createSampleProject(), {
    inputs: { "coverage-threshold": "76.92", "function-threshold": "66.6", "file-threshold": 40 },
  });
  assert.deepEqual(
    [result.code, result.outputs["line-coverage"], result.outputs["function-coverage"]],
    [0, "76.92", "66.66"],
  );
  assert.match(result.summary, /poor\.ts#L4-L6[\s\S]*good\.ts/);
});

test("each missed gate reports the actual and the required percentage", async () => {
  const result = await runAction(createSampleProject(), {
    inputs: { "coverage-threshold": "76.93", "function-threshold": "0.7", "file-threshold": "41%" },
  });
  assert.deepEqual([result.code, result.outputs["exit-code"], result.errors.length], [1, "0", 3]);
  assert.deepEqual(result.reasons.split("\n"), [
    "Line coverage is 76.92%, below the required 76.93%.",
    "Function coverage is 66.66%, below the required 70%.",
    "1 file is below the required line coverage of 41%: `poor.ts` (40.00%).",
  ]);
});

test("a gate with nothing to measure fails", async () => {
  const names = ["coverage-threshold", "function-threshold", "file-threshold"];
  const inputs = Object.fromEntries(names.map((name) => [name, 0]));
  const { reasons } = await runAction(project({ "a.test.ts": PASSING }), { inputs });
  assert.deepEqual(reasons.match(/(?<=^`).*?(?=` is set but cannot be checked)/gm), names);
  const typo = await runAction(createSampleProject(), {
    inputs: { "coverage-threshold": 1, "coverage-include": "scr/**" },
  });
  assert.match(typo.reasons, /no source file was measured/);
});

test("included files that no test loads count as uncovered, if they have code", async () => {
  const folder = createSampleProject({
    "bunfig.toml": '[test]\ncoveragePathIgnorePatterns = ["src/ignored.ts"]',
    "src/never.ts": "// A comment.\nexport function never() {\n\n  return 1;\n}\n",
    "src/types.ts": 'import type { A } from "./a";\nexport interface B { a: A }\nexport type C = 1;\n',
    "src/globals.d.ts": "declare const a: 1;",
    "src/data.json": "{}",
    "src/ignored.ts": "console.log(1);",
    "src/generated/api.ts": "console.log(1);",
    "src/never.test.ts": PASSING,
  });
  const result = await runAction(folder, {
    inputs: { "coverage-include": " ./src\\ \r\n\r\ngood.ts", "coverage-exclude": "**/generated/**" },
  });
  assert.deepEqual(
    [listPaths(result), result.outputs["line-coverage"], result.outputs["function-coverage"]],
    [["good.ts", "src/never.ts"], "80.00", "50.00"],
  );
  assert.match(result.file("lcov.info"), /SF:src\/never.ts\nFNF:1\nFNH:0\nDA:2,0\nDA:4,0\nLF:2\nLH:0\n/);
  assert.deepEqual(listPaths(await runAction(createSampleProject(), { inputs: { "coverage-exclude": "poor.*" } })), [
    "good.ts",
  ]);
});

test("an exclude that matches no file gets a warning, in a job and in a merge without a checkout", async () => {
  const listWarnings = ({ warnings }) => warnings.map(({ message }) => message.replace(/\. Each glob needs.*/, ""));
  const inputs = {
    "coverage-exclude": "poor.ts\ndocs\n**/*.test.ts\n**/node_modules/**\ngenrated/**",
    "coverage-include": "*.ts\n!god.ts",
  };
  const folder = createSampleProject({ "docs/readme.md": "", "never.ts": "console.log(1);" });
  const jobWarnings = [
    "`coverage-exclude` has `genrated/**`, which matches no file",
    "`coverage-include` has `!god.ts`, which matches no file",
  ];
  assert.deepEqual(
    listWarnings(await runAction(folder, { inputs: { ...inputs, "coverage-engine": "exact" } })),
    jobWarnings,
  );
  const job = await runAction(folder, { inputs: { ...inputs, command: "bun test" } });
  assert.deepEqual(listWarnings(job), jobWarnings);
  const mergeInputs = { merge: job.outputs["report-dir"], "coverage-exclude": "docs\nnever.ts\nnevr.ts" };
  assert.deepEqual(listWarnings(await runAction(project({}), { inputs: mergeInputs })), [
    ...jobWarnings,
    "`coverage-exclude` has `nevr.ts`, which matches no file in the merged reports or in this job's workspace",
  ]);
});

test("an include that matches nothing gets a warning", async () => {
  const { warnings } = await runAction(createSampleProject(), {
    inputs: { "coverage-include": "good.ts\nscr/**\n!poor.ts" },
  });
  assert.deepEqual(
    warnings.map(({ message }) => /`[^`]*`, which/.exec(message)?.[0]),
    ["`scr/**`, which"],
  );
});

test("a gate cannot be checked when a test's chdir makes the coverage paths ambiguous", async () => {
  const folder = project({
    "one/m.ts": "export const a = 1;",
    "two/m.ts": "export const a = 2;",
    "a.test.ts": `import "./one/m";\nprocess.chdir("one");\n${PASSING}`,
  });
  const result = await runAction(folder, { inputs: { "coverage-threshold": 1 } });
  assert.match(result.reasons, /cannot be checked/);
  assert.match(result.warnings[0].message, /process\.chdir/);
});

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`an "All files" row that is far from the total is explained, if it is in the log, on Bun ${bun}`, async () => {
    const files = {
      "small.ts": functions(1),
      "large.ts": functions(20),
      "a.test.ts": tests(
        'import { f0 } from "./small"; import "./large";',
        'test("t", () => { f0(); console.log("All files |   99.00 |   99.00 |"); });',
      ),
    };
    const { log, summary } = await runAction(project(files), { bun, inputs: { args: "--coverage" } });
    const [, printed] = [...log.matchAll(/^All files .*\| +([\d.]+) \|$/gm)].at(-1);
    const line = `ℹ️ Bun's "All files" row in the log says ${printed}% of lines, because Bun averages the files' percentages`;
    assert.ok(summary.includes(`</details>\n\n${line}`), summary);
    assert.doesNotMatch((await runAction(project(files), { bun })).summary, /All files/);
  });
}

test("the warning for an include that matches nothing shows an example path relative to the working directory", async () => {
  const files = { "app/src/a.ts": functions(1), "app/a.test.ts": `import "./src/a";\n${PASSING}` };
  const inputs = { "working-directory": "app", "coverage-include": "app/src/**" };
  const { warnings } = await runAction(project(files), { inputs });
  assert.match(
    warnings[0].message,
    /working directory\. For example, the path of one source file from that directory is `src\/a.ts`\.$/,
  );
});
