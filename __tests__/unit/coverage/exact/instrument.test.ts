// The exact engine's counters, against Istanbul's.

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

/** Each statement, function and branch by its place, with its hits. With `run`, after running both versions. */
function compare(path, text, run) {
  const parserPlugins = path.endsWith(".js") ? [] : path.endsWith("x") ? ["typescript", "jsx"] : ["typescript"];
  const istanbul = createInstrumenter({ esModules: !run, parserPlugins });
  const theirCode = istanbul.instrumentSync(text, path);
  const { code, exact, counters } = instrument(path, text, 0);
  assert.equal(stripMarkedCode(code), text);
  assert.equal(code.split("\n").length, text.split("\n").length);
  parseProgram(path, code);
  let theirs = istanbul.lastFileCoverage();
  if (run) {
    const [theirWorld, ourWorld] = [{}, { __cov: { f0: [] } }];
    runInNewContext(theirCode, theirWorld);
    assert.equal(runInNewContext(code, ourWorld), runInNewContext(text), code);
    theirs = theirWorld.__coverage__[path];
    for (const [index, point] of listPoints(exact).entries()) point.hit = Boolean(ourWorld.__cov.f0[counters[index]]);
  }
  const listed = (map, describe) =>
    Object.entries(map)
      .map(([id, entry]) => describe(entry, id))
      .filter(Boolean)
      .sort();
  assert.deepEqual(
    {
      statements: listed(exact.statements, ({ at, hit }) => `${at[0]}:${at[1]} ${hit}`),
      functions: listed(exact.functions, ({ at, hit }) => `${at[0]} ${hit}`),
      branches: listed(
        exact.branches,
        ({ kind, at, arms }) => `${kind} ${at[0]}:${at[1]} ${arms.map(({ hit }) => hit)}`,
      ),
    },
    {
      statements: listed(theirs.statementMap, ({ start }, id) => `${start.line}:${start.column} ${theirs.s[id] > 0}`),
      functions: listed(theirs.fnMap, ({ decl }, id) => `${decl.start.line} ${theirs.f[id] > 0}`),
      branches: listed(
        theirs.branchMap,
        ({ type, loc: { start } }, id) =>
          theirs.b[id].length > 0 && `${type} ${start.line}:${start.column} ${theirs.b[id].map(Boolean)}`,
      ),
    },
    text,
  );
}

const sample = (name) => readFileSync(join(ROOT, "__fixtures__/syntax", name), "utf8");

test("a wide sample of JavaScript has Istanbul's points and hits, and its own values and names", () => {
  compare("plain.js", sample("plain.js"), true);
});

test("TypeScript, JSX and this project's own source have Istanbul's points", () => {
  compare("typed.tsx", sample("typed.tsx"), false);
  for (const folder of ["src/results", "src/run", "src/render"].map((name) => join(ROOT, name))) {
    for (const name of readdirSync(folder).filter((entry) => entry.endsWith(".ts")))
      compare(name, readFileSync(join(folder, name), "utf8"), false);
  }
});

const { program } = fc.letrec((tie) => {
  const [value, step] = [tie("value"), tie("step")];
  const shapes = (first, ...makers) =>
    fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      first,
      ...makers.map(([parts, make]) => fc.tuple(...parts).map((all) => make(...all))),
    );
  return {
    value: shapes(
      fc.constantFrom("0", "1", "null", "n++", "log(n)"),
      [[value, value, value], (a, b, c) => `(${a} ? ${b} : ${c})`],
      [[value, fc.constantFrom("&&", "||", "??"), value], (a, operator, b) => `(${a}${operator}${b})`],
      [[value, value], (a, b) => `((p = ${a}) => ${b})()`],
      [[value], (a) => `(({ f = () => ${a} }) => f.name + f())({})`],
      [[value], (a) => `new (class { k = ${a} })().k`],
      [[step, value], (a, b) => `(function () {${a}\nreturn ${b}})()`],
    ),
    step: shapes(
      value.map((a) => `log(${a});`),
      [[value, step], (a, b) => `if (${a}) ${b}`],
      [[value, step, step], (a, b, c) => `if (${a})${b}\nelse ${c}`],
      [[value, step], (a, b) => `{ const v = ${a}, g = () => v\nlog(g.name, g())\n${b}}`],
      [[step], (a) => `for (let i = 0; i < 2; i++) ${a}`],
      [[value, step, step], (a, b, c) => `switch (${a}) {case 0:case 1:${b}break;default:${c}}`],
      [[value, step], (a, b) => `try { if (${a}) throw 1 } catch {${b}}`],
    ),
    program: fc
      .array(step, { maxLength: 4 })
      .map(
        (steps) =>
          `var n = 0, seen = [], log = (...all) => seen.push(all) % 2;\n${steps.join("\n")}\nJSON.stringify([n, seen])`,
      ),
  };
});

test("generated programs compute the same values with counters, and have Istanbul's hits", () => {
  fc.assert(
    fc.property(program, (text) => compare("a.js", text, true)),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 15) },
  );
});

test("an ignore comment before any statement or side of a branch takes out what Istanbul's does", () => {
  // Not before `catch` or the expression of an arrow function, where Istanbul overlooks the comment and we heed it.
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
      compare(
        "a.js",
        `${text.slice(0, index)}/* istanbul ignore ${hint} */${text.slice(index)}`.replaceAll("@", ""),
        false,
      );
  }
});
