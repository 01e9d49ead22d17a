// Finds the ignore comments of Istanbul, c8, v8 and Node in a source file, and the code that each of them ignores.

import type { Range } from "../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../support/source/parser.ts";
import { isExecutable, listRuntimeNodes } from "./bun/source-structure.ts";

/**
 * This is a part of the source that a comment ignores. `comment` is the comment's line number, and `start` and `end`
 * are offsets in the text.
 */
export type IgnoredRange = {
  comment: number;
  start: number;
  end: number;
  /** These are the lines that are ignored completely. */
  lines: Range;
  /**
   * This is the `if` statement whose `else` side is ignored, in the case where that statement has no written `else`.
   */
  implicitElseParent?: SyntaxNode;
  /**
   * This is true for `istanbul ignore next`, which keeps what is counted for the parent node: the branch to a side of
   * an `if`, the branch to a default value, and a declaration.
   */
  keepsParent?: boolean;
};

const IGNORE_COMMENT =
  /^[\s*!]*(?:(istanbul|c8|v8|node:coverage)\s+ignore\s+(next|file|if|else|start|stop|end)\b(?:\s+(\d+)\b)?|node:coverage\s+(disable|enable)\b)/;

/**
 * Finds the first node that begins at or after `offset`, and the outermost node if several begin there. Returns
 * undefined if the enclosing block ends before any node begins.
 */
function findNodeAfter(parent: SyntaxNode, offset: number): SyntaxNode | undefined {
  const child = getChildren(parent).find(({ end }) => end > offset);
  return !child || child.start >= offset ? child : findNodeAfter(child, offset);
}

export function containsNodeStart(range: IgnoredRange, { start }: SyntaxNode): boolean {
  return range.start <= start && start < range.end;
}

/**
 * Returns the node's lines, without its first or last line if other executable code begins there. For example, the line
 * `} else {` belongs to the `else` block.
 */
function getOwnLines(node: SyntaxNode, nodes: SyntaxNode[]): Range {
  const isShared = (line: number): boolean =>
    nodes.some(
      (other) =>
        other.loc.start.line === line && (other.start < node.start || other.start >= node.end) && isExecutable(other),
    );
  const [first, last] = [node.loc.start.line, node.loc.end.line];
  return [first + Number(isShared(first)), last - Number(isShared(last))];
}

function listBlockStatements(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "CatchClause") return listBlockStatements(node.body as SyntaxNode);
  return ((node.type === "SwitchCase" ? node.consequent : node.type === "BlockStatement" && node.body) ||
    []) as SyntaxNode[];
}

/**
 * Bun also lists the line that opens an `else`, a `catch` or a `case`. That line is ignored if all the statements of
 * the block are ignored, but the branch still counts.
 */
function findOpeningLines(found: IgnoredRange[], nodes: SyntaxNode[]): IgnoredRange[] {
  return nodes.flatMap((node): IgnoredRange[] => {
    const ranges = listBlockStatements(node).map((statement) =>
      found.find((range) => containsNodeStart(range, statement)),
    );
    const [first] = ranges;
    if (!first || ranges.includes(undefined)) return [];
    return [{ comment: first.comment, start: 0, end: 0, lines: [getOwnLines(node, nodes)[0], node.loc.start.line] }];
  });
}

export function findIgnoredRanges(path: string, text: string, program = parseProgram(path, text)): IgnoredRange[] {
  const comments = (program.comments ?? []) as (SyntaxNode & { value: string })[];
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const createLineRange = (comment: number, first: number, last: number): IgnoredRange => ({
    comment,
    start: lineStarts[first - 1] ?? text.length,
    end: lineStarts[last] ?? text.length,
    lines: [first, last],
  });
  const hasCodeBefore = ({ start, loc }: SyntaxNode): boolean =>
    text
      .slice(start - loc.start.column, start)
      .replace(/\/\*.*?\*\/|^.*?\*\//g, "")
      .trim() !== "";
  const nodes = listRuntimeNodes(program);
  const createNodeRange = (comment: number, node: SyntaxNode): IgnoredRange => ({
    comment,
    start: node.start,
    end: node.end,
    lines: getOwnLines(node, nodes),
  });

  const found: IgnoredRange[] = [];
  let openedAt: number | undefined;
  for (const comment of comments) {
    const [, tool, kind, count, toggle] = IGNORE_COMMENT.exec(comment.value) ?? [];
    const line = comment.loc.end.line;
    const next = kind === "next" || kind === "if" || kind === "else" ? findNodeAfter(program, comment.end) : undefined;
    const endsItsLine = hasCodeBefore(comment) && !text.slice(comment.end, lineStarts[line]).trim();
    if (kind === "file") return [createLineRange(line, 1, lineStarts.length)];
    if (kind === "start" || toggle === "disable") openedAt ??= line;
    else if (kind === "stop" || kind === "end" || toggle === "enable") {
      if (openedAt) found.push(createLineRange(openedAt, openedAt, line));
      openedAt = undefined;
    } else if (kind === "next" && count && tool !== "istanbul")
      found.push(createLineRange(line, line + 1, line + Number(count)));
    else if (kind === "next" && endsItsLine && (tool === "c8" || tool === "v8"))
      found.push(createLineRange(line, line, line));
    else if (kind === "next" && next) found.push({ ...createNodeRange(line, next), keepsParent: tool === "istanbul" });
    else if (next?.type === "IfStatement") {
      const side = kind === "if" ? next.consequent : next.alternate;
      found.push(
        isNode(side)
          ? createNodeRange(line, side)
          : { comment: line, start: 0, end: 0, lines: [1, 0], implicitElseParent: next },
      );
    }
  }
  if (openedAt) found.push(createLineRange(openedAt, openedAt, lineStarts.length));
  return [...found, ...findOpeningLines(found, nodes)];
}
