// What Bun's own lines get wrong about a change, and the little of its syntax that puts it right.

import type { ChangedCode, ChangedFile, Changes, Range } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { isCode, isTestFile } from "../../support/source/file-kinds.ts";
import type { SourceStructure } from "../bun/source-shape.ts";
import { readStructure } from "../bun/unloaded.ts";
import { findIgnoredLines } from "../ignore/ignored-lines.ts";
import { isWithin } from "./patch.ts";

function codeOf({ lines, imports, bodies }: SourceStructure, changed: Range[], ignored: number[]): ChangedCode {
  const isChanged = isWithin(changed);
  const touched = bodies.filter(({ statements }) => statements.some(isChanged));
  return {
    lines: unique([...imports, ...lines]).filter((line) => isChanged(line) && !ignored.includes(line)),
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

async function withCodeOf(file: ChangedFile, root: string): Promise<ChangedFile> {
  const { path, lines } = file;
  if (!lines || !isCode(path) || isTestFile(path)) return file;
  const shape = await readStructure(root, path).catch(() => undefined);
  if (!shape) return file;
  // Old Bun does not list every line that a comment takes out, so its record of them is not enough.
  const ignored = (await findIgnoredLines(path, shape.lines, root)).flatMap((taken) => taken.lines);
  return { ...file, code: codeOf(shape, lines, ignored) };
}

/** Notes which changed lines hold code, so that a merge without a checkout can tell too. */
export async function addChangedCode(changes: Changes, root: string): Promise<Changes> {
  const files: ChangedFile[] = [];
  for (const file of changes.files ?? []) files.push(await withCodeOf(file, root));
  return changes.files ? { ...changes, files } : changes;
}
