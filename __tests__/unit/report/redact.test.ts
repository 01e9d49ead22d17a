import assert from "node:assert/strict";
import { test } from "node:test";
import { judge } from "../../../src/judge/verdict.ts";
import { redactFindings } from "../../../src/report/redact.ts";
import * as schema from "../../../src/report/schema.ts";
import { aCoverage, aFailedRun, aFile, aRun, findings } from "../../support/findings.ts";

const maskAll = () => "***";

/** Builds a value that has every field of the schema. `textOf` gives each string. */
function everyField(part, textOf) {
  const inner = (one) => everyField(one, textOf);
  if (part.wrapped) return inner(part.wrapped);
  if (part.entries) return Object.fromEntries(Object.entries(part.entries).map(([name, one]) => [name, inner(one)]));
  if (part.type === "variant") return Object.assign({}, ...part.options.map(inner));
  if (part.type === "array") return [inner(part.item)];
  if (part.type === "tuple") return part.items.map(inner);
  return textOf(part) ?? 1;
}

function draftReport(textOf) {
  // The verdict and the gates are worked out after the masking.
  const { verdict: _verdict, gates: _gates, ...draft } = everyField(schema.report, textOf);
  return draft;
}

test("a field that nobody has listed is masked, however deep it lies", () => {
  const later = { note: "hush", list: ["hush", ["hush"], { source: { text: "hush" } }], size: 1, none: null };
  const draft = findings({ later, runs: [aRun({ later: structuredClone(later) })] });
  redactFindings(draft, (text) => text.replace("hush", "***"));
  const masked = { note: "***", list: ["***", ["***"], { source: { text: "***" } }], size: 1, none: null };
  assert.deepEqual([draft.later, draft.runs[0].later], [masked, masked]);
});

test("no word from a fixed list of the schema is masked", () => {
  const fixedWord = ({ type, options, literal }) => (type === "picklist" ? options[0] : literal);
  const draft = draftReport(fixedWord);
  assert.equal(draft.runs[0].files[0].tests[0].status, "passed");
  redactFindings(draft, maskAll);
  assert.deepEqual(draft, draftReport(fixedWord));
});

test("masking all text changes neither the verdict, nor a gate, nor the place of a failure", () => {
  const coverage = () => aCoverage([aFile("src/a.ts", "10")], { matches: [{ glob: "src/**", paths: ["src/a.ts"] }] });
  for (const run of [aRun, aFailedRun]) {
    const make = () => findings({ runs: [run()], coverage: coverage(), settings: { "lines:src/**": 50 } });
    const masked = make();
    redactFindings(masked, maskAll);
    const facts = ({ verdict, gates, origin, runs }) => [verdict.conclusion, gates, origin, runs[0].files[0].path];
    assert.deepEqual(facts(judge(masked)), facts(judge(make())));
    assert.equal(masked.runs[0].files[0].tests[0].name, "***");
  }
});
