import { toRepositoryPath } from "../../support/files.ts";
import { stripInstrumentation, toOriginalColumn } from "./markers.ts";
import { type ExactSession, readCopy } from "./session.ts";

const CARET = /^(.*cov\*\/.*\n)( *)\^$/gm;
/** On a line of its own, or within one of Bun's annotations. */
const FRAME = /((?:^|%0A) +at (?:[^(\n%]* \()?)([^\n%]+?):(\d+):(\d+)/gm;
const ANNOTATION = /^(::error file=)(.+?),line=(\d+),col=(\d+)/gm;

/** Gives a function that takes the counters out of Bun's output, and moves carets and columns back to those of the source. */
export function createOutputCleaner(session: ExactSession): (text: string) => string {
  const { root } = session.index;
  const linesByPath = new Map<string, string[]>();
  function moved(printed: string, line: string, column: string): number {
    const path = toRepositoryPath(root, root, printed) ?? "";
    const copy = linesByPath.has(path) ? undefined : readCopy(session, path);
    if (copy && "code" in copy) linesByPath.set(path, copy.code.split("\n"));
    return toOriginalColumn(linesByPath.get(path)?.[Number(line) - 1] ?? "", Number(column));
  }
  const caret = (_all: string, code: string, gap: string): string =>
    `${code}${" ".repeat(toOriginalColumn(code, gap.length + 1) - 1)}^`;
  const frame = (_all: string, start: string, file: string, line: string, column: string): string =>
    `${start}${file}:${line}:${moved(file, line, column)}`;
  const annotation = (_all: string, start: string, file: string, line: string, column: string): string =>
    `${start}${file},line=${line},col=${moved(file, line, column)}`;
  return (text) =>
    stripInstrumentation(
      (text.includes("^\n") ? text.replace(CARET, caret) : text).replace(FRAME, frame).replace(ANNOTATION, annotation),
    );
}
