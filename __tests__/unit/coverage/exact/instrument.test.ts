// These tests compare the exact engine's instrumentation with Istanbul's.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { createInstrumenter } from "istanbul-lib-instrument";
import { ROOT } from "../../../../scripts/tools.js";
import { instrument } from "../../../../src/coverage/exact/instrument.ts";
import { stripMarkedCode } from "../../../../src/coverage/exact/markers.ts";
import { listPoints } from "../../../../src/report/exact-coverage.ts";
import { parseProgram } from "../../../../src/support/source/parser.ts";
import { SEEDED } from "../../../support/property.ts";

/**
 * Compares the location and the hits of each statement, function and branch. If `shouldRun` is true, both instrumented
 * versions of the code are run first.
 */
function assertMatchesIstanbul(path, text, shouldRun) {
  const parserPlugins = path.endsWith(".js") ? [] : path.endsWith("x") ? ["typescript", "jsx"] : ["typescript"];
  const istanbul = createInstrumenter({ esModules: !shouldRun, parserPlugins });
  const istanbulCode = istanbul.instrumentSync(text, path);
  const { code, exact, counters } = instrument(path, text, 0);
  assert.equal(stripMarkedCode(code), text);
  assert.equal(code.split("\n").length, text.split("\n").length);
  parseProgram(path, code);
  let istanbulCoverage = istanbul.lastFileCoverage();
  if (shouldRun) {
    const [istanbulContext, engineContext] = [{}, { __cov: { f0: [] } }];
    runInNewContext(istanbulCode, istanbulContext);
    assert.equal(runInNewContext(code, engineContext), runInNewContext(text), code);
    istanbulCoverage = istanbulContext.__coverage__[path];
    for (const [index, point] of listPoints(exact).entries())
      point.hit = Boolean(engineContext.__cov.f0[counters[index]]);
  }
  const describeEntries = (map, describe) =>
    Object.entries(map)
      .map(([id, entry]) => describe(entry, id))
      .filter(Boolean)
      .sort();
  assert.deepEqual(
    {
      statements: describeEntries(exact.statements, ({ at, hit }) => `${at[0]}:${at[1]} ${hit}`),
      functions: describeEntries(exact.functions, ({ at, hit }) => `${at[0]} ${hit}`),
      branches: describeEntries(
        exact.branches,
        ({ kind, at, arms }) => `${kind} ${at[0]}:${at[1]} ${arms.map(({ hit }) => hit)}`,
      ),
    },
    {
      statements: describeEntries(
        istanbulCoverage.statementMap,
        ({ start }, id) => `${start.line}:${start.column} ${istanbulCoverage.s[id] > 0}`,
      ),
      functions: describeEntries(
        istanbulCoverage.fnMap,
        ({ decl }, id) => `${decl.start.line} ${istanbulCoverage.f[id] > 0}`,
      ),
      branches: describeEntries(
        istanbulCoverage.branchMap,
        ({ type, loc: { start } }, id) =>
          istanbulCoverage.b[id].length > 0 &&
          `${type} ${start.line}:${start.column} ${istanbulCoverage.b[id].map(Boolean)}`,
      ),
    },
    text,
  );
}

const readSample = (name) => readFileSync(join(ROOT, "__fixtures__/syntax", name), "utf8");

test("a wide sample of JavaScript gets the same coverage as with Istanbul, and keeps its values and function names", () => {
  assertMatchesIstanbul("plain.js", readSample("plain.js"), true);
});

test("TypeScript, JSX and this project's own source have the same statements, functions and branches as with Istanbul", () => {
  assertMatchesIstanbul("typed.tsx", readSample("typed.tsx"), false);
  for (const folder of ["src/results", "src/run", "src/render"].map((name) => join(ROOT, name))) {
    for (const name of readdirSync(folder).filter((entry) => entry.endsWith(".ts")))
      assertMatchesIstanbul(name, readFileSync(join(folder, name), "utf8"), false);
  }
});

const { program } = fc.letrec((tie) => {
  const [value, statement] = [tie("value"), tie("statement")];
  const chooseShape = (baseCase, ...makers) =>
    fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      baseCase,
      ...makers.map(([parts, make]) => fc.tuple(...parts).map((values) => make(...values))),
    );
  return {
    value: chooseShape(
      fc.constantFrom("0", "1", "null", "n++", "log(n)"),
      [[value, value, value], (a, b, c) => `(${a} ? ${b} : ${c})`],
      [[value, fc.constantFrom("&&", "||", "??"), value], (a, operator, b) => `(${a}${operator}${b})`],
      [[value, value], (a, b) => `((p = ${a}) => ${b})()`],
      [[value], (a) => `(({ f = () => ${a} }) => f.name + f())({})`],
      [[value], (a) => `new (class { k = ${a} })().k`],
      [[statement, value], (a, b) => `(function () {${a}\nreturn ${b}})()`],
    ),
    statement: chooseShape(
      value.map((a) => `log(${a});`),
      [[value, statement], (a, b) => `if (${a}) ${b}`],
      [[value, statement, statement], (a, b, c) => `if (${a})${b}\nelse ${c}`],
      [[value, statement], (a, b) => `{ const v = ${a}, g = () => v\nlog(g.name, g())\n${b}}`],
      [[statement], (a) => `for (let i = 0; i < 2; i++) ${a}`],
      [[value, statement, statement], (a, b, c) => `switch (${a}) {case 0:case 1:${b}break;default:${c}}`],
      [[value, statement], (a, b) => `try { if (${a}) throw 1 } catch {${b}}`],
    ),
    program: fc
      .array(statement, { maxLength: 4 })
      .map(
        (statements) =>
          `var n = 0, seen = [], log = (...all) => seen.push(all) % 2;\n${statements.join("\n")}\nJSON.stringify([n, seen])`,
      ),
  };
});

test("generated programs compute the same values when instrumented, and get the same coverage as with Istanbul", () => {
  fc.assert(
    fc.property(program, (text) => assertMatchesIstanbul("a.js", text, true)),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 15) },
  );
});

test("an ignore comment before any statement or side of a branch excludes the same code as with Istanbul", () => {
  // Each `@` marks a location for the comment. There is no `@` before `catch` or before the expression of an arrow
  // function, because Istanbul overlooks a comment there but the exact engine obeys it.
  const text = [
    "function pick(n, d = @other()) {",
    "  @if (n > 0) @{ @return @n ? @1 : @2; } else @if (n < 0) @return @n || @d && @3; else @{ @log(); }",
    "  @switch (n) { @case 0: @log(); @break; @default: @{ @log(); } }",
    "  @try @{ @log(@() => 1); } catch @{ @log(); }",
    "  @for (const one of n) @log(one);",
    "  @const { a = @1 } = @n, b = @function () { @log(); };",
    "  @class A { @k = @1; @m() { @log(); } }",
    "}",
  ].join("\n");
  for (const { index } of text.matchAll(/@/g)) {
    for (const hint of text.startsWith("@if", index) ? ["next", "if", "else"] : ["next"])
      assertMatchesIstanbul(
        "a.js",
        `${text.slice(0, index)}/* istanbul ignore ${hint} */${text.slice(index)}`.replaceAll("@", ""),
        false,
      );
  }
});
