// These tests give the action's console and JUnit readers real output from Bun, and randomly damaged copies of it. Set
// PROPERTY_RUNS=100000 to use this file as a fuzzer.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { BUN_VERSIONS, bunPath } from "../../../scripts/tools.js";
import { classifyLine } from "../../../src/results/console/lines.ts";
import { createConsoleReader } from "../../../src/results/console/read-console.ts";
import { parseFrameLocation } from "../../../src/results/error-text.ts";
import { readJunit } from "../../../src/results/read-junit.ts";
import { listStoppedWorkers } from "../../../src/results/reconcile/ending.ts";
import { reconcile } from "../../../src/results/reconcile/reconcile.ts";
import { toRepositoryPath } from "../../../src/support/files.ts";
import { createLineBuffer, splitLines } from "../../../src/support/text.ts";
import { cleanEnv, fixture, temporaryFolder } from "../../support/project.ts";
import { damageText, SEEDED } from "../../support/property.ts";

const RECORDINGS = BUN_VERSIONS.flatMap((bun) =>
  ["mixed", "retries", "failing-hooks"].map((name) => {
    const [cwd, out] = [fixture(`cases/${name}`), temporaryFolder()];
    const args = [
      "test",
      "--reporter=junit",
      `--reporter-outfile=${out}/junit.xml`,
      "--coverage",
      "--coverage-reporter=lcov",
      `--coverage-dir=${out}`,
    ];
    const { stderr } = spawnSync(bunPath(bun), args, {
      cwd,
      env: { ...cleanEnv(bun), GITHUB_ACTIONS: "true" },
      encoding: "utf8",
    });
    return { stderr, out };
  }),
).filter(({ stderr }) => stderr.includes("\nRan "));
const readRecording = (name, { out } = RECORDINGS.at(-3)) => readFileSync(join(out, name), "utf8");
const XML = RECORDINGS.map((recording) => readRecording("junit.xml", recording));

const file = join(temporaryFolder(), "input");
function saveInput(text) {
  writeFileSync(file, text);
  return file;
}

const readXml = (text) => readJunit(saveInput(text), (path) => path);

function readConsole(text, sizes = [text.length], maxLineLength = undefined) {
  const reader = createConsoleReader();
  const buffer = createLineBuffer((block) => {
    for (const line of splitLines(block)) reader.addLine(classifyLine(line, (path) => path));
  }, maxLineLength);
  for (let at = 0, turn = 0; at < text.length; at += sizes[turn++ % sizes.length])
    buffer.write(text.slice(at, at + sizes[turn % sizes.length]));
  buffer.end();
  return reader.end();
}

const damagedConsoleOutput = damageText(RECORDINGS.map(({ stderr }) => stderr));

test("the console output gives the same result however it is split into chunks", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  fc.assert(
    fc.property(damagedConsoleOutput, sizes, fc.constantFrom(undefined, 40), (text, chunks, maxLineLength) => {
      assert.deepEqual(readConsole(text, chunks, maxLineLength), readConsole(text, [text.length], maxLineLength));
    }),
    SEEDED,
  );
});

test("a very long line is split at the same positions for any chunks, and never inside a character", () => {
  const bufferChunks = (chunks) => {
    const all = [];
    const buffer = createLineBuffer((block) => all.push(block), 4);
    for (const chunk of chunks) buffer.write(chunk);
    buffer.end();
    return all.join("");
  };
  for (const chunks of [["abc😀defg\nh"], "abc😀defg\nh".split("")])
    assert.equal(bufferChunks(chunks), "abc\n😀de\nfg\nh\n");
});

test("an invalid line number or duration in the JUnit report is ignored", () => {
  const xml =
    '<testsuites tests="1"><testsuite name="a"><testcase name="t" line="-3" time="1e999"/></testsuite></testsuites>';
  assert.deepEqual(readXml(xml).files.get("a"), [{ name: "t", status: "passed", ms: 0, line: undefined }]);
});

test("damaged console output or XML never makes the readers throw, and every failure has a message", () => {
  fc.assert(
    fc.property(damagedConsoleOutput, damageText(XML), fc.boolean(), (text, xml, parallel) => {
      const rawOutput = {
        console: readConsole(text),
        junit: readXml(xml),
        exit: { code: 1, signal: null, cancelled: false, ms: 1 },
      };
      const { files, counts } = reconcile(rawOutput, parallel);
      for (const { status, failure, ms, line = 1 } of files.flatMap(({ tests }) => tests)) {
        assert.equal(typeof failure?.message === "string", status === "failed");
        assert.ok(Number.isFinite(ms) && ms >= 0 && Number.isSafeInteger(line) && line > 0);
      }
      assert.ok(Object.values(counts).every((count) => Number.isSafeInteger(count) && count >= 0));
    }),
    SEEDED,
  );
});

test("if Bun counts a load error but does not print it, the file is named only if no other file could be the cause", () => {
  // Bun 1.2.8 prints this in about one of every fifteen runs on a busy machine.
  const listUnloadableFiles = (...silentFiles) => {
    const rule = "-".repeat(31);
    const text = [
      `::group::a.test.ts:\n\n# Unhandled error between tests\n${rule}\nerror: Expected "}"\n${rule}\n\n::endgroup::`,
      ...silentFiles.map((name) => `::group::${name}:\n\n::endgroup::`),
      ` 0 pass\n 2 fail\n 1 error\nRan 2 tests across ${silentFiles.length + 1} files. [8.00ms]\n`,
    ].join("\n");
    const exit = { code: 1, signal: null, cancelled: false, ms: 1 };
    const { errors } = reconcile({ console: readConsole(text), junit: { state: "absent" }, exit }, false);
    return errors.filter(({ failedToLoad }) => failedToLoad).map(({ file }) => file);
  };
  assert.deepEqual(listUnloadableFiles("b.test.ts"), ["a.test.ts", "b.test.ts"]);
  assert.deepEqual(listUnloadableFiles("b.test.ts", "empty.test.ts"), ["a.test.ts"]);
});

test("XML that is truncated or malformed is reported as unreadable", () => {
  const xml = readRecording("junit.xml");
  assert.equal(readXml(xml).state, "complete");
  for (let length = 0; length < xml.trimEnd().length; length += 7)
    assert.equal(readXml(xml.slice(0, length)).state, "unreadable");
  for (const [from, to] of [
    ["</testcase>", ""],
    ["</testsuite>", ""],
    ["</failure>", "</failur>"],
    ['name="passes"', 'name="passes'],
    [/<testcase name="ok".*\n/, ""],
  ]) {
    assert.equal(readXml(xml.replace(from, to)).state, "unreadable", String(from));
  }
  assert.match(readXml(`<testsuites tests="0">${'<testsuite name="a">'.repeat(5000)}`).why, /deeper than the limit/);
  assert.match(
    readXml(`<testsuites tests="1"><testcase name="${"a".repeat(34e6)}`).why,
    /larger than the limit of 32 MiB/,
  );
});

test("Windows paths in Bun's output become repository paths", () => {
  const location = parseFrameLocation("at <anonymous> (D:\\a\\shop (1)\\app\\src\\cart.ts:12:5)");
  assert.deepEqual(location, { file: "D:\\a\\shop (1)\\app\\src\\cart.ts", line: 12, column: 5 });
  const toRelativePath = (printed) => toRepositoryPath("D:\\a\\shop (1)", "D:\\a\\shop (1)\\app", printed);
  for (const printed of [
    location.file,
    "src\\cart.ts",
    "d:/a/shop (1)/app/src/cart.ts",
    "file:///D:/a/shop (1)/app/src/cart.ts",
  ])
    assert.equal(toRelativePath(printed), "app/src/cart.ts");
  for (const printed of ["C:\\other\\a.ts", "..\\..\\a.ts"]) assert.equal(toRelativePath(printed), null);
  assert.deepEqual(
    [...readConsole("::group::src\\a.test.ts:\r\n(pass) ok [1.00ms]\r\n").files].map(([path, { results }]) => [
      path,
      results[0].label,
    ]),
    [["src\\a.test.ts", "ok"]],
  );
});

test("a file counts as running if the signal killed its worker, but not if Bun aborted the file", () => {
  const reader = createConsoleReader();
  const printed = [
    "a (worker crashed: SIGTERM)",
    "b (worker crashed: SIGTERM)",
    "c (aborted: sibling worker panicked)",
  ];
  for (const line of printed) reader.addLine(classifyLine(`✗ ${line}`, (path) => path));
  assert.deepEqual(listStoppedWorkers(reader.end()), ["a", "b"]);
});
