import assert from "node:assert/strict";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";

export function toHtml(markdown) {
  return micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
}

const OUR_TAGS = /^(?:h2|h3|h4|p|br|strong|code|pre|a|ul|li|details|summary|table|thead|tbody|tr|th|td)$/;

/** Only our own tags, each closed, and links to the repository alone. */
export function assertSoundMarkdown(markdown) {
  const html = toHtml(markdown);
  const open = [];
  for (const [, closing, tag] of html.matchAll(/<(\/?)([a-z][\w-]*)/gi)) {
    assert.match(tag, OUR_TAGS);
    if (closing) assert.equal(open.pop(), tag);
    else if (tag !== "br") open.push(tag);
  }
  assert.deepEqual(open, []);
  for (const [, url] of html.matchAll(/<a href="([^"]*)"/g))
    assert.match(url, /^https:\/\/github\.example\/acme\/shop\//);
  return html;
}

/** The text that GitHub would search for mentions and issue numbers. */
export function textOutsideCode(markdown) {
  return toHtml(markdown)
    .replace(/<(code|a)\b[\s\S]*?<\/\1>/g, " ")
    .replace(/<[^>]*>/g, " ");
}

export function parseJunit(xml) {
  assert.equal(XMLValidator.validate(xml), true);
  assert.doesNotMatch(xml, /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/);
  const isArray = (name) => name === "testsuite" || name === "testcase";
  const { testsuites } = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    processEntities: false,
    isArray,
  }).parse(xml);
  const cases = (testsuites.testsuite ?? []).flatMap(({ testcase }) => testcase ?? []);
  assert.equal(Number(testsuites.tests), cases.length);
  assert.equal(Number(testsuites.failures), cases.filter((one) => one.failure).length);
  assert.equal(Number(testsuites.errors), cases.filter((one) => one.error).length);
  return { cases, broken: cases.filter((one) => one.failure || one.error) };
}
