import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { renderCode, renderCodeBlock, renderSentence } from "../../../src/render/markdown.ts";
import { assertValidMarkdown, textOutsideCode, toHtml } from "../../support/markup.ts";
import { checkProperty, hostileText, PIECES } from "../../support/property.ts";

test("no text can break out of a code span, a sentence, a table cell or a code block", () => {
  checkProperty(hostileText, (text) => {
    const markdown = `| a | b | c |\n| - | - | - |\n| ${renderCode(text)} | ${renderSentence(text)} | end |\n\n${renderCodeBlock(text)}\n\n**last**`;
    assert.match(assertValidMarkdown(markdown), /<td>end<\/td>[\s\S]*<p><strong>last<\/strong><\/p>$/);
    assert.doesNotMatch(textOutsideCode(markdown), /@\w|#\d/);
  });
});

test("a code span shows its text unchanged", () => {
  const visible = fc
    .array(fc.constantFrom(...PIECES.filter((piece) => !/[\x00-\x20\x85]/.test(piece))), { minLength: 1 })
    .map((parts) => parts.join(""));
  const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  checkProperty(visible, (text) =>
    assert.equal(
      toHtml(`x ${renderCode(text)}`),
      `<p>x <code>${text.replace(/[&<>"]/g, (character) => entities[character])}</code></p>`,
    ),
  );
});
