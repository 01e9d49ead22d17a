// Renders a real report after adding random, hostile text to it. A seed makes the random text repeatable.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { listAnnotations } from "../../../src/render/annotations.ts";
import { renderComment } from "../../../src/render/comment.ts";
import { renderJunit } from "../../../src/render/files/junit.ts";
import { renderSummary } from "../../../src/render/summary/summary.ts";
import { assertValidMarkdown, parseJunit } from "../../support/markup.ts";
import { fixture } from "../../support/project.ts";
import { hostileText, SEEDED } from "../../support/property.ts";
import { runAction } from "../../support/runner.ts";

test("every output format stays well-formed and within its size budget, whatever text the report has", async () => {
  const { report: realReport } = await runAction(fixture("cases/mixed"), { inputs: { "coverage-threshold": 100 } });
  const property = fc.property(
    hostileText,
    fc.integer({ min: 1, max: 120 }),
    fc.nat(300),
    fc.integer({ min: 700, max: 40_000 }),
    (text, count, times, bytes) => {
      const report = structuredClone(realReport);
      const createFailedTest = (_none, n) => {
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
      report.runs[0].files.push({ path: text, tests: Array.from({ length: count }, createFailedTest) });
      report.notes.push({ level: "warning", text });
      for (const markdown of [renderSummary(report, bytes), renderComment(report, bytes)]) {
        assert.ok(Buffer.byteLength(markdown.replaceAll("\n", "\r\n")) <= bytes);
        assert.match(assertValidMarkdown(markdown), /^<h2>❌/);
      }
      for (const { title, message } of listAnnotations(report, true))
        assert.ok(title.length <= 255 && message().length <= 4096);
      assert.equal(parseJunit([...renderJunit(report)].join("")).broken.length, count + 7);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 10) });
});
