import assert from "node:assert/strict";
import { test } from "node:test";
import { judgeReport } from "../../../src/judge/verdict.ts";
import { redactDraft } from "../../../src/report/redact.ts";
import * as schema from "../../../src/report/schema.ts";
import { aCoverage, aDraft, aFailedRun, aFile, aRun } from "../../support/builders.ts";

const maskAll = () => "***";

/** Builds a value that has every field of the schema. `getText` returns the value of each string field. */
function fillEveryField(fieldSchema, getText) {
  const fill = (child) => fillEveryField(child, getText);
  if (fieldSchema.wrapped) return fill(fieldSchema.wrapped);
  if (fieldSchema.entries)
    return Object.fromEntries(Object.entries(fieldSchema.entries).map(([name, child]) => [name, fill(child)]));
  if (fieldSchema.type === "variant") return Object.assign({}, ...fieldSchema.options.map(fill));
  if (fieldSchema.type === "array") return [fill(fieldSchema.item)];
  if (fieldSchema.type === "tuple") return fieldSchema.items.map(fill);
  return getText(fieldSchema) ?? 1;
}

function createFullDraft(getText) {
  // The verdict and the gates are computed after secrets are masked, so a draft report does not have them.
  const { verdict: _verdict, gates: _gates, ...draft } = fillEveryField(schema.report, getText);
  return draft;
}

test("secrets are masked in unknown fields, however deeply they are nested", () => {
  const later = { note: "hush", list: ["hush", ["hush"], { source: { text: "hush" } }], size: 1, none: null };
  const draft = aDraft({ later, runs: [aRun({ later: structuredClone(later) })] });
  redactDraft(draft, (text) => text.replace("hush", "***"));
  const masked = { note: "***", list: ["***", ["***"], { source: { text: "***" } }], size: 1, none: null };
  assert.deepEqual([draft.later, draft.runs[0].later], [masked, masked]);
});

test("the fixed values of the schema are never masked", () => {
  const getFixedValue = ({ type, options, literal }) => (type === "picklist" ? options[0] : literal);
  const draft = createFullDraft(getFixedValue);
  assert.equal(draft.runs[0].files[0].tests[0].status, "passed");
  redactDraft(draft, maskAll);
  assert.deepEqual(draft, createFullDraft(getFixedValue));
});

test("masking all text does not change the verdict, the gates or the location of a failure", () => {
  const createCoverage = () =>
    aCoverage([aFile("src/a.ts", "10")], { matches: [{ glob: "src/**", paths: ["src/a.ts"] }] });
  for (const createRun of [aRun, aFailedRun]) {
    const createDraft = () =>
      aDraft({ runs: [createRun()], coverage: createCoverage(), settings: { "lines:src/**": 50 } });
    const masked = createDraft();
    redactDraft(masked, maskAll);
    const pickResults = ({ verdict, gates, origin, runs }) => [
      verdict.conclusion,
      gates,
      origin,
      runs[0].files[0].path,
    ];
    assert.deepEqual(pickResults(judgeReport(masked)), pickResults(judgeReport(createDraft())));
    assert.equal(masked.runs[0].files[0].tests[0].name, "***");
  }
});
