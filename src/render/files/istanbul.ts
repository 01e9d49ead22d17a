import type { Coverage, ExactCoverage } from "../../report/types.ts";
import type { Position } from "../../support/source/parser.ts";
import { listFunctionNames } from "./lcov.ts";

type At = [line: number, column: number, endLine: number, endColumn: number];

function locationOf([line, column, endLine, endColumn]: At): { start: Position; end: Position } {
  return { start: { line, column }, end: { line: endLine, column: endColumn } };
}

function entryOf(path: string, exact: ExactCoverage): object {
  const { statements, functions, branches } = exact;
  const names = listFunctionNames(exact);
  const hits = (points: { hit: boolean }[]): number[] => points.map(({ hit }) => Number(hit));
  const declared = ([line, column]: At): ReturnType<typeof locationOf> => locationOf([line, column, line, column + 1]);
  // Istanbul keys each list by its indexes.
  return {
    path,
    statementMap: { ...statements.map(({ at }) => locationOf(at)) },
    fnMap: {
      ...functions.map(({ at }, index) => ({
        name: names[index],
        decl: declared(at),
        loc: locationOf(at),
        line: at[0],
      })),
    },
    branchMap: {
      ...branches.map(({ kind, at, arms }) => ({
        type: kind,
        loc: locationOf(at),
        locations: arms.map((arm) => locationOf(arm.at)),
        line: at[0],
      })),
    },
    s: { ...hits(statements) },
    f: { ...hits(functions) },
    b: { ...branches.map(({ arms }) => hits(arms)) },
  };
}

/** Istanbul's coverage-final.json, a file at a time. */
export function* renderIstanbul({ files }: Coverage): Generator<string> {
  let before = "{";
  for (const { path, exact } of files) {
    if (!exact) continue;
    yield `${before}${JSON.stringify(path)}:${JSON.stringify(entryOf(path, exact))}`;
    before = ",\n";
  }
  yield before === "{" ? "{}\n" : "}\n";
}
