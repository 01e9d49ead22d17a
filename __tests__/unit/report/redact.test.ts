import assert from "node:assert/strict";
import { test } from "node:test";
import { judgeReport } from "../../../src/judge/verdict.ts";
import { redactDraft } from "../../../src/report/redact.ts";
import * as schema from "../../../src/report/schema.ts";
import { aCoverage, aDraft, aFailedRun, aFile, aRun } from "../../support/builders.ts";

const maskAll = () => "***";

/** Builds a value that has every field of the schema. `textOf` gives each string. */
function everyField(part, getText) {
  const inner = (one) => everyField(one, getText);
  if (part.wrapped) return inner(part.wrapped);
  if (part.entries) return Object.fromEntries(Object.entries(part.entries).map(([name, one]) => [name, inner(one)]));
  if (part.type === "variant") return Object.assign({}, ...part.options.map(inner));
  if (part.type === "array") return [inner(part.item)];
  if (part.type === "tuple") return part.items.map(inner);
  return getText(part) ?? 1;
}

function draftReport(getText) {
  // The verdict and the gates are worked out after the masking.
  const { verdict: _verdict, gates: _gates, ...drafted } = everyField(schema.report, getText);
  return drafted;
}

test("a field that nobody has listed is masked, however deep it lies", () => {
  const later = { note: "hush", list: ["hush", ["hush"], { source: { text: "hush" } }], size: 1, none: null };
  const drafted = aDraft({ later, runs: [aRun({ later: structuredClone(later) })] });
  redactDraft(drafted, (text) => text.replace("hush", "***"));
  const masked = { note: "***", list: ["***", ["***"], { source: { text: "***" } }], size: 1, none: null };
  assert.deepEqual([drafted.later, drafted.runs[0].later], [masked, masked]);
});

test("no word from a fixed list of the schema is masked", () => {
  const fixedWord = ({ type, options, literal }) => (type === "picklist" ? options[0] : literal);
  const drafted = draftReport(fixedWord);
  assert.equal(drafted.runs[0].files[0].tests[0].status, "passed");
  redactDraft(drafted, maskAll);
  assert.deepEqual(drafted, draftReport(fixedWord));
});

test("masking all text changes neither the verdict, nor a gate, nor the place of a failure", () => {
  const coverage = () => aCoverage([aFile("src/a.ts", "10")], { matches: [{ glob: "src/**", paths: ["src/a.ts"] }] });
  for (const run of [aRun, aFailedRun]) {
    const make = () => aDraft({ runs: [run()], coverage: coverage(), settings: { "lines:src/**": 50 } });
    const masked = make();
    redactDraft(masked, maskAll);
    const facts = ({ verdict, gates, origin, runs }) => [verdict.conclusion, gates, origin, runs[0].files[0].path];
    assert.deepEqual(facts(judgeReport(masked)), facts(judgeReport(make())));
    assert.equal(masked.runs[0].files[0].tests[0].name, "***");
  }
});
