// What Bun's own lines get wrong about a change, and the little of its syntax that puts it right.

import type { ChangedCode, ChangedFile, Changes, Range } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { isWithin } from "./patch.ts";
import { isTestFile } from "./scope.ts";
import type { Shape } from "./source-shape.ts";
import { readShape } from "./unloaded.ts";

function codeOf({ lines, imports, bodies }: Shape, changed: Range[]): ChangedCode {
  const isChanged = isWithin(changed);
  const touched = bodies.filter(({ statements }) => statements.some(isChanged));
  return {
    lines: unique([...imports, ...lines]).filter(isChanged),
    oneLiners: unique(touched.filter(({ first, last }) => first === last).map(({ first }) => first)).sort(
      (a, b) => a - b,
    ),
    functions: touched.map(({ first, statements }) => ({
      // A line that two functions begin on says nothing of either.
      header: bodies.filter((other) => other.first === first).length === 1 ? first : null,
      statements: unique(statements).filter((line) => line > first),
    })),
  };
}

/** Notes which changed lines hold code, so that a merge without a checkout can tell too. */
export async function withCode(changes: Changes, root: string): Promise<Changes> {
  const files: ChangedFile[] = [];
  for (const file of changes.files ?? []) {
    const isCode = file.lines && /\.[cm]?[jt]sx?$/i.test(file.path) && !isTestFile(file.path);
    const shape = isCode ? await readShape(root, file.path).catch(() => undefined) : undefined;
    files.push(shape && file.lines ? { ...file, code: codeOf(shape, file.lines) } : file);
  }
  return changes.files ? { ...changes, files } : changes;
}
