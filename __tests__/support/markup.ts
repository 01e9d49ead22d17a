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

const RATES = ["line-rate", "branch-rate", "complexity"];
/** What Cobertura's coverage-04.dtd requires of each element: its children in order, and its attributes. */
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

/** Checks an element and all below it, and gives them in the document's order. */
function coberturaElements(node) {
  const nameOf = (one) => Object.keys(one).find((key) => key !== ":@");
  const [name, attributes = {}] = [nameOf(node), node[":@"]];
  if (name === "#text") return [];
  const [children, required] = COBERTURA[name];
  const optional = name === "line" ? ["branch", "condition-coverage"] : [];
  assert.match(node[name].map(nameOf).join(), children);
  assert.deepEqual(
    Object.keys(attributes)
      .filter((key) => !optional.includes(key))
      .sort(),
    required.toSorted(),
  );
  const below = node[name].flatMap(coberturaElements);
  return [{ ...attributes, element: name, lines: below.filter(({ element }) => element === "line") }, ...below];
}

/** The totals and files of a valid document whose figures, at every level, are those of its lines. */
export function parseCobertura(xml) {
  assert.equal(XMLValidator.validate(xml), true);
  const options = { ignoreAttributes: false, attributeNamePrefix: "", preserveOrder: true, ignoreDeclaration: true };
  const elements = new XMLParser(options).parse(xml).flatMap(coberturaElements);
  const added = (ratios) => ({
    hit: ratios.reduce((sum, [hit]) => sum + Number(hit), 0),
    total: ratios.reduce((sum, [, total]) => sum + Number(total), 0),
  });
  const figuresOf = ({ lines }) => ({
    lines: added(lines.map(({ hits }) => [hits > 0, 1])),
    branches: added(lines.map((line) => line["condition-coverage"]?.match(/\((\d+)\/(\d+)/).slice(1) ?? [0, 0])),
  });
  for (const one of elements.filter((element) => "line-rate" in element)) {
    const { lines, branches } = figuresOf(one);
    for (const [rate, { hit, total }] of [
      [one["line-rate"], lines],
      [one["branch-rate"], branches],
    ])
      assert.ok(total === 0 || Math.abs(rate - hit / total) < 1e-6, `${rate} is not ${hit} of ${total}`);
  }
  const [top] = elements;
  const stated = (what) => ({ hit: Number(top[`${what}-covered`]), total: Number(top[`${what}-valid`]) });
  assert.deepEqual({ lines: stated("lines"), branches: stated("branches") }, figuresOf(top));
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
  return { ...figuresOf(top), files };
}
