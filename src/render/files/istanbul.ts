// Renders the exact engine's coverage in the format of Istanbul's coverage-final.json.

import type { Coverage, ExactCoverage } from "../../report/types.ts";
import type { Position } from "../../support/source/parser.ts";
import { listFunctionNames } from "./lcov.ts";

type Span = [line: number, column: number, endLine: number, endColumn: number];

function toLocation([line, column, endLine, endColumn]: Span): { start: Position; end: Position } {
  return { start: { line, column }, end: { line: endLine, column: endColumn } };
}

function createFileEntry(path: string, exact: ExactCoverage): object {
  const { statements, functions, branches } = exact;
  const names = listFunctionNames(exact);
  const toHitCounts = (items: { hit: boolean }[]): number[] => items.map(({ hit }) => Number(hit));
  const toDeclarationLocation = ([line, column]: Span): ReturnType<typeof toLocation> =>
    toLocation([line, column, line, column + 1]);
  // Istanbul stores each list as an object whose keys are the indexes, so the arrays are spread into objects.
  return {
    path,
    statementMap: { ...statements.map(({ at }) => toLocation(at)) },
    fnMap: {
      ...functions.map(({ at }, index) => ({
        name: names[index],
        decl: toDeclarationLocation(at),
        loc: toLocation(at),
        line: at[0],
      })),
    },
    branchMap: {
      ...branches.map(({ kind, at, arms }) => ({
        type: kind,
        loc: toLocation(at),
        locations: arms.map((arm) => toLocation(arm.at)),
        line: at[0],
      })),
    },
    s: { ...toHitCounts(statements) },
    f: { ...toHitCounts(functions) },
    b: { ...branches.map(({ arms }) => toHitCounts(arms)) },
  };
}

/** Yields the JSON in chunks, one file at a time. */
export function* renderIstanbul({ files }: Coverage): Generator<string> {
  let prefix = "{";
  for (const { path, exact } of files) {
    if (!exact) continue;
    yield `${prefix}${JSON.stringify(path)}:${JSON.stringify(createFileEntry(path, exact))}`;
    prefix = ",\n";
  }
  yield prefix === "{" ? "{}\n" : "}\n";
}
