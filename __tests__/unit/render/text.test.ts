import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { annotationsOf } from "../../../src/render/annotations.ts";
import { renderComment } from "../../../src/render/comment.ts";
import { renderJunit } from "../../../src/render/files/junit.ts";
import { code, fenced, prose } from "../../../src/render/markdown.ts";
import { renderSummary } from "../../../src/render/summary/summary.ts";
import { clip, cut } from "../../../src/support/text/clip.ts";
import { defuseCommands } from "../../../src/support/text/commands.ts";
import { createSecrets } from "../../../src/support/text/secrets.ts";
import { assertSoundMarkdown, parseJunit, textOutsideCode, toHtml } from "../../support/markup.ts";
import { fixture } from "../../support/project.ts";
import { SEEDED } from "../../support/property.ts";
import { commandsIn, runAction } from "../../support/runner.ts";

const PIECES = [
  "`",
  "```",
  "|",
  "\\",
  "\n",
  "\r",
  " ",
  "\t",
  "\x85",
  "<b>",
  "</details>",
  "<!--",
  "&lt;",
  "]]>",
  "*",
  "_",
  "[a](b)",
  "@me",
  "#1",
  "www.a.com",
  "a@b.co",
  "http://a.b",
  "::",
  "::error::",
  "##[",
  "error]",
  "\x1b[1m",
  "\0",
  "😀",
  "日",
  "a",
  "~~~",
];
const nasty = fc
  .array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: "binary", maxLength: 2 })), { maxLength: 12 })
  .map((parts) => parts.join(""));
const check = (...parts) => fc.assert(fc.property(...parts), SEEDED);

test("no text issues a workflow command", () => {
  check(nasty, (text) => assert.deepEqual(commandsIn(defuseCommands(text)), []));
});

test("no text breaks out of a code span, a sentence, a table cell or a fence", () => {
  check(nasty, (text) => {
    const markdown = `| a | b | c |\n| - | - | - |\n| ${code(text)} | ${prose(text)} | end |\n\n${fenced(text)}\n\n**last**`;
    assert.match(assertSoundMarkdown(markdown), /<td>end<\/td>[\s\S]*<p><strong>last<\/strong><\/p>$/);
    assert.doesNotMatch(textOutsideCode(markdown), /@\w|#\d/);
  });
});

test("a code span shows its text as it is", () => {
  const visible = fc
    .array(fc.constantFrom(...PIECES.filter((piece) => !/[\x00-\x20\x85]/.test(piece))), { minLength: 1 })
    .map((parts) => parts.join(""));
  const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  check(visible, (text) =>
    assert.equal(toHtml(`x ${code(text)}`), `<p>x <code>${text.replace(/[&<>"]/g, (one) => entities[one])}</code></p>`),
  );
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

test("every rendering of any report keeps to its budget and stays well-formed", async () => {
  const { report: real } = await runAction(fixture("cases/mixed"), { inputs: { "coverage-threshold": 100 } });
  const property = fc.property(
    nasty,
    fc.integer({ min: 1, max: 120 }),
    fc.nat(300),
    fc.integer({ min: 700, max: 40_000 }),
    (text, count, times, bytes) => {
      const report = structuredClone(real);
      const failed = (_none, n) => {
        const location = { path: `${text}.ts`, line: n + 1 };
        return {
          name: text + n,
          status: "failed",
          ms: n,
          failure: {
            message: text.repeat(times),
            stack: [text, text],
            location,
            excerpt: { firstLine: 1, lines: [text] },
          },
        };
      };
      report.name = text;
      report.runs[0].files.push({ path: text, tests: Array.from({ length: count }, failed) });
      report.notes.push({ level: "warning", text });
      for (const markdown of [renderSummary(report, bytes), renderComment(report, bytes)]) {
        assert.ok(Buffer.byteLength(markdown) <= bytes);
        assert.match(assertSoundMarkdown(markdown), /^<h2>❌/);
      }
      for (const { title, message } of annotationsOf(report, true))
        assert.ok(title.length <= 255 && message().length <= 4096);
      assert.equal(parseJunit([...renderJunit(report)].join("")).broken.length, count + 7);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 10) });
});
