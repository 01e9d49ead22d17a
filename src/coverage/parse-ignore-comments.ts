// The ignore comments of Istanbul, c8, v8 and Node.

import type { Range } from "../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../support/source/parser.ts";
import { isExecutable, listRuntimeNodes } from "./bun/source-structure.ts";

/** A stretch of source that a comment takes out. */
export type IgnoredRange = {
  comment: number;
  start: number;
  end: number;
  /** Those that it takes out whole. */
  lines: Range;
  /** It is the `else` that this `if` does not spell out. */
  implicitElseParent?: SyntaxNode;
  /** Istanbul's `next` leaves what the parent counts: the branch to a side of an `if` or to a default, and a declaration. */
  keepsParent?: boolean;
};

const IGNORE_COMMENT =
  /^[\s*!]*(?:(istanbul|c8|v8|node:coverage)\s+ignore\s+(next|file|if|else|start|stop|end)\b(?:\s+(\d+)\b)?|node:coverage\s+(disable|enable)\b)/;

/** The outermost node that begins first at or after `offset`, unless the block around it ends before. */
function findNodeAfter(parent: SyntaxNode, offset: number): SyntaxNode | undefined {
  const child = getChildren(parent).find(({ end }) => end > offset);
  return !child || child.start >= offset ? child : findNodeAfter(child, offset);
}

export function containsNodeStart(range: IgnoredRange, { start }: SyntaxNode): boolean {
  return range.start <= start && start < range.end;
}

/** Those of the node's lines on which nothing else that runs begins. So `} else {` goes with its block. */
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

/** Bun lists the line of an `else`, a `catch` or a `case` too. It goes if all that it leads to does, but its branch stays. */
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
