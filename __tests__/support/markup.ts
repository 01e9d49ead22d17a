// Parses and checks the Markdown, JUnit XML and Cobertura XML that the action writes.
import assert from "node:assert/strict";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";

export function toHtml(markdown) {
  return micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
}

const ALLOWED_TAGS = /^(?:h2|h3|h4|p|br|strong|code|pre|a|ul|li|details|summary|table|thead|tbody|tr|th|td)$/;

/**
 * Asserts that the Markdown produces only the tags that the action uses, that every tag is closed, and that all links
 * point to the repository. Returns the HTML.
 */
export function assertValidMarkdown(markdown) {
  const html = toHtml(markdown);
  const openTags = [];
  for (const [, closing, tag] of html.matchAll(/<(\/?)([a-z][\w-]*)/gi)) {
    assert.match(tag, ALLOWED_TAGS);
    if (closing) assert.equal(openTags.pop(), tag);
    else if (tag !== "br") openTags.push(tag);
  }
  assert.deepEqual(openTags, []);
  for (const [, url] of html.matchAll(/<a href="([^"]*)"/g))
    assert.match(url, /^https:\/\/github\.example\/acme\/shop\//);
  return html;
}

/** Returns the text that GitHub would search for mentions and issue numbers. */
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
  assert.equal(Number(testsuites.failures), cases.filter((testCase) => testCase.failure).length);
  assert.equal(Number(testsuites.errors), cases.filter((testCase) => testCase.error).length);
  return { cases, broken: cases.filter((testCase) => testCase.failure || testCase.error) };
}

const RATES = ["line-rate", "branch-rate", "complexity"];
/**
 * For each element, this lists what Cobertura's coverage-04.dtd requires: its children in order, and its attributes.
 */
const COBERTURA = {
  coverage: [
    /^sources,packages$/,
    [...RATES, "lines-covered", "lines-valid", "branches-covered", "branches-valid", "version", "timestamp"],
  ],
  sources: [/^source$/, []],
  source: [/^#text$/, []],
  packages: [/^(?:package,?)*$/, []],
  package: [/^classes$/, ["name", ...RATES]],
  classes: [/^(?:class,?)*$/, []],
  class: [/^methods,lines$/, ["name", "filename", ...RATES]],
  methods: [/^$/, []],
  lines: [/^(?:line,?)*$/, []],
  line: [/^$/, ["number", "hits"]],
};

/** Checks an element and its descendants, and returns them all in document order. */
function checkCoberturaElement(node) {
  const getName = (child) => Object.keys(child).find((key) => key !== ":@");
  const [name, attributes = {}] = [getName(node), node[":@"]];
  if (name === "#text") return [];
  const [children, required] = COBERTURA[name];
  const optional = name === "line" ? ["branch", "condition-coverage"] : [];
  assert.match(node[name].map(getName).join(), children);
  assert.deepEqual(
    Object.keys(attributes)
      .filter((key) => !optional.includes(key))
      .sort(),
    required.toSorted(),
  );
  const descendants = node[name].flatMap(checkCoberturaElement);
  return [
    { ...attributes, element: name, lines: descendants.filter(({ element }) => element === "line") },
    ...descendants,
  ];
}

/**
 * Returns the totals and the files of a report. It asserts that the document is valid, and that the figures at every
 * level agree with the lines.
 */
export function parseCobertura(xml) {
  assert.equal(XMLValidator.validate(xml), true);
  const options = { ignoreAttributes: false, attributeNamePrefix: "", preserveOrder: true, ignoreDeclaration: true };
  const elements = new XMLParser(options).parse(xml).flatMap(checkCoberturaElement);
  const sumRatios = (ratios) => ({
    hit: ratios.reduce((sum, [hit]) => sum + Number(hit), 0),
    total: ratios.reduce((sum, [, total]) => sum + Number(total), 0),
  });
  const countCoverage = ({ lines }) => ({
    lines: sumRatios(lines.map(({ hits }) => [hits > 0, 1])),
    branches: sumRatios(lines.map((line) => line["condition-coverage"]?.match(/\((\d+)\/(\d+)/).slice(1) ?? [0, 0])),
  });
  for (const element of elements.filter((element) => "line-rate" in element)) {
    const { lines, branches } = countCoverage(element);
    for (const [rate, { hit, total }] of [
      [element["line-rate"], lines],
      [element["branch-rate"], branches],
    ])
      assert.ok(total === 0 || Math.abs(rate - hit / total) < 1e-6, `${rate} is not ${hit} of ${total}`);
  }
  const [root] = elements;
  const getStatedRatio = (metric) => ({
    hit: Number(root[`${metric}-covered`]),
    total: Number(root[`${metric}-valid`]),
  });
  assert.deepEqual({ lines: getStatedRatio("lines"), branches: getStatedRatio("branches") }, countCoverage(root));
  const files = elements
    .filter(({ element }) => element === "class")
    .map(({ filename, lines }) => ({
      path: filename,
      lines: lines.map(({ number }) => Number(number)),
      hits: lines.map(({ hits }) => Number(hits)),
      conditions: lines.flatMap((line) =>
        line.branch === "true" ? `${line.number}: ${line["condition-coverage"]}` : [],
      ),
    }));
  return { ...countCoverage(root), files };
}

export function htmlToText(markup) {
  return markup
    .replace(/<[^>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&quot;", '"')
    .replaceAll("&amp;", "&");
}

/** Returns the text and the classes of each line that an HTML report shows for a file. */
export function readSourceLines(page, path) {
  const view =
    page.split("<section ").find((section) => section.startsWith(`id="/${path}"`)) ??
    assert.fail(`${path} has no view`);
  return [...view.matchAll(/<li(?: class=(?:"(.*?)"|(\w)))?[^>]*>(.*?)(?:<small>.*?)?\n/gs)].map(
    ([, many, one, code]) => ({
      classes: (many ?? one ?? "").trim(),
      text: htmlToText(code),
    }),
  );
}
