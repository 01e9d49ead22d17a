// Inserts counters into a source without moving a line, since Bun ignores the source maps of plugins.
// What is counted follows Istanbul. TypeScript and JSX stay as they are, for Bun to compile.

import { listPoints } from "../../report/exact-coverage.ts";
import type { ExactCoverage, FileCoverage } from "../../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import { mayHaveIgnoreComment } from "../ignore-comments.ts";
import { covers, findIgnoredRanges, type IgnoredRange } from "../parse-ignore-comments.ts";
import { COUNTERS, wrapInMarkers } from "./markers.ts";

/** `counters` has the counter of each point. Points that are always reached together share one. */
export type Instrumented = {
  code: string;
  counters: number[];
  exact: ExactCoverage;
  ignored: NonNullable<FileCoverage["ignored"]>;
};

type Point = ReturnType<typeof listPoints>[number];
type Branch = ExactCoverage["branches"][number];

const STATEMENT =
  /^(?:Expression|Break|Continue|Debugger|Return|Throw|Try|If|For|ForIn|ForOf|While|DoWhile|Switch|With|Labeled)Statement$/;
const FUNCTION = /^(?:FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod|ClassMethod)$/;
const HAS_BODY = /^(?:For|ForIn|ForOf|While|DoWhile|With)Statement$/;
const TYPE_WRAPPER = /^TS(?:As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;
const HAS_NO_CODE = /^TS(?:TypeAnnotation|TypeAlias|Interface|TypeParameter|Enum|Declare)/;
const KEEP_THEIR_SIDES: Branch["kind"][] = ["if", "default-arg"];

function spanOf({ loc: { start, end } }: SyntaxNode): Point["at"] {
  return [start.line, start.column, end.line, end.column];
}

function withoutTypes(node: SyntaxNode): SyntaxNode {
  return TYPE_WRAPPER.test(node.type) ? withoutTypes(node.expression as SyntaxNode) : node;
}

/** A function or a class that takes its name from where it is put. */
function isAnonymous(value: SyntaxNode): boolean {
  const { type, id } = withoutTypes(value);
  return type === "ArrowFunctionExpression" || ((type === "FunctionExpression" || type === "ClassExpression") && !id);
}

function nameIn(key: unknown, computed?: unknown): string | undefined {
  if (!isNode(key) || computed) return undefined;
  if (key.type === "PrivateName") return `#${nameIn(key.id)}`;
  return key.type === "Identifier" || key.type.endsWith("Literal") ? String(key.name ?? key.value) : undefined;
}

function leavesOf(node: SyntaxNode): SyntaxNode[] {
  return node.type === "LogicalExpression"
    ? [node.left, node.right].flatMap((side) => leavesOf(side as SyntaxNode))
    : [node];
}

/** The operand of a logical expression that is evaluated as soon as `node` is reached, if there is one. */
function firstOperand(node: unknown): SyntaxNode | undefined {
  if (!isNode(node)) return undefined;
  if (node.type === "LogicalExpression") return leavesOf(node)[0];
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") return firstOperand(node.test);
  return node.type === "ReturnStatement" ? firstOperand(node.argument) : undefined;
}

/** Throws if the text does not parse. `file` is the file's number among the counters. */
export function instrument(path: string, text: string, file: number, program = parseProgram(path, text)): Instrumented {
  const stretches = mayHaveIgnoreComment(text) ? findIgnoredRanges(path, text, program) : [];
  const ignoredLines = new Map<number, Set<number>>();
  const exact: ExactCoverage = { source: "", statements: [], functions: [], branches: [] };
  const insertions: { at: number; text: string }[] = [];
  const counterOf = new Map<Point, number>();
  const insert = (at: number, ...pieces: string[]): void => void insertions.push({ at, text: pieces.join("") });
  const stretchOver = (node: SyntaxNode): IgnoredRange | undefined => stretches.find((one) => covers(one, node));
  /** Counters that a parent leaves for a node, to be placed when that is reached. */
  const owed = new Map<SyntaxNode, { points: Point[]; name?: string }>();
  /** Operands that need no counter of their own, with that of their statement. */
  const sharing = new Map<SyntaxNode, number>();
  /** Declarators whose counter stands before their statement. */
  const counted = new Set<SyntaxNode>();

  /** The statement of a value belongs to its `owner`, which declares it. */
  function statement(node: SyntaxNode, owner = node): Point[] {
    const comment = stretches.find((one) => covers(one, one.keepsParent ? owner : node))?.comment;
    if (comment) ignoredLines.set(comment, (ignoredLines.get(comment) ?? new Set<number>()).add(node.loc.start.line));
    const point = { at: spanOf(node), hit: false };
    return comment ? [] : exact.statements.slice(exact.statements.push(point) - 1);
  }

  /** Gives each side its point, or none if it is ignored. */
  function branch(kind: Branch["kind"], node: SyntaxNode, sides: (SyntaxNode | undefined)[]): Point[][] {
    const takesOut = (side: SyntaxNode | undefined, one: IgnoredRange): boolean =>
      side ? covers(one, side) && !(one.keepsParent && KEEP_THEIR_SIDES.includes(kind)) : one.elseOf === node;
    const isIgnored = (side: SyntaxNode | undefined): boolean =>
      stretches.some((one) => covers(one, node) || takesOut(side, one));
    const arms = sides.map((part, side) =>
      isIgnored(part) ? [] : [{ side, at: spanOf(kind === "if" && side === 0 ? node : (part ?? node)), hit: false }],
    );
    if (arms.flat().length > 0) exact.branches.push({ kind, at: spanOf(node), arms: arms.flat() });
    return arms;
  }

  function owe(node: SyntaxNode, points: Point[] = [], name?: string): void {
    const earlier = owed.get(node);
    owed.set(node, { points: [...(earlier?.points ?? []), ...points], name: name ?? earlier?.name });
  }

  function count(points: Point[], separator: string): string {
    const counter = counterOf.size;
    for (const point of points) counterOf.set(point, counter);
    return points.length > 0 ? `${COUNTERS}.f${file}[${counter}]=1${separator}` : "";
  }

  /** The counters that go before a statement. A label must stay next to its loop, and `export` next to its declaration. */
  function pointsBefore(node: SyntaxNode): Point[] {
    if (node.declare) return [];
    if (node.type === "ExportNamedDeclaration") return isNode(node.declaration) ? pointsBefore(node.declaration) : [];
    if (node.type === "LabeledStatement") return [...statement(node), ...pointsBefore(node.body as SyntaxNode)];
    if (node.type !== "VariableDeclaration") return STATEMENT.test(node.type) ? statement(node) : [];
    // The first value is left as it is, so that Bun can still see a constant or a `require` in it.
    const [first] = node.declarations as SyntaxNode[];
    if (!first || !isNode(first.init)) return [];
    counted.add(first);
    return statement(first.init, first);
  }

  /** Says which counters the node's own parts get. */
  function plan(node: SyntaxNode, parent: SyntaxNode | undefined): void {
    const { type } = node;
    const [left, right, value] = [node.left, node.right, node.init ?? node.value] as [
      SyntaxNode,
      SyntaxNode,
      SyntaxNode,
    ];
    const oweEach = (kind: Branch["kind"], sides: SyntaxNode[]): void => {
      for (const [index, points] of branch(kind, node, sides).entries()) owe(sides[index] as SyntaxNode, points);
    };
    if (type === "VariableDeclarator" && isNode(value))
      owe(value, counted.has(node) ? [] : statement(value, node), nameIn(node.id));
    else if (type === "ClassProperty" && node.computed && isNode(value) && isAnonymous(value)) {
      // Only this very place gives the value its name, so a private field beside it does the counting.
      const field = `;${node.static ? "static " : ""}#${COUNTERS}${counterOf.size}=`;
      const points = statement(value, node);
      if (points.length > 0) insert(node.start, field, count(points, ";"));
    } else if (/^Class(?:Private)?Property$/.test(type) && isNode(value))
      owe(value, statement(value, node), nameIn(node.key, node.computed));
    else if (type === "ObjectProperty" && isAnonymous(value)) owe(value, [], nameIn(node.key, node.computed));
    else if (type === "AssignmentPattern") owe(right, branch("default-arg", node, [right])[0], nameIn(left));
    else if (type === "ConditionalExpression") oweEach("cond-expr", [node.consequent, node.alternate] as SyntaxNode[]);
    else if (type === "LogicalExpression" && parent?.type !== type) oweEach("binary-expr", leavesOf(node));
    else if (type === "SwitchStatement") oweEach("switch", node.cases as SyntaxNode[]);
    else if (FUNCTION.test(type)) {
      const body = node.body as SyntaxNode;
      const name = nameIn(node.id) ?? nameIn(node.key, node.computed) ?? owed.get(node)?.name ?? "";
      const points = stretchOver(node) ? [] : [{ name, at: spanOf(node), hit: false }];
      exact.functions.push(...points);
      owe(body, body.type === "BlockStatement" ? points : [...points, ...statement(body)]);
    }
  }

  function visitStatement(node: SyntaxNode, parent: SyntaxNode, needsBraces: boolean): void {
    if (node.type === "BlockStatement") {
      visit(node, parent);
      return;
    }
    const points = [...(owed.get(node)?.points ?? []), ...pointsBefore(node)];
    owed.delete(node);
    const operand = points.length > 0 && firstOperand(node);
    if (operand) sharing.set(operand, counterOf.size);
    if (points.length > 0 || needsBraces) insert(node.start, needsBraces ? "{" : "", count(points, ";"));
    visit(node, parent);
    if (needsBraces) insert(node.end, "}");
  }

  function visitIf(node: SyntaxNode): void {
    const [consequent, alternate] = [
      node.consequent as SyntaxNode,
      isNode(node.alternate) ? node.alternate : undefined,
    ];
    const [taken, notTaken = []] = branch("if", node, [consequent, alternate]);
    const test = node.test as SyntaxNode;
    // An added `else` that never ran would be a missed line to Bun's own coverage, and to bunfig.toml's threshold.
    const countsInTest = !alternate && notTaken.length > 0;
    if (countsInTest) insert(test.start, "(");
    visit(test, node);
    if (countsInTest) insert(test.end, ")||!(", count(notTaken, ")"));
    owe(consequent, taken);
    visitStatement(consequent, node, true);
    if (alternate) {
      owe(alternate, notTaken);
      visitStatement(alternate, node, true);
    }
  }

  function visitChildren(node: SyntaxNode): void {
    const list = node.type === "SwitchCase" ? node.consequent : node.type !== "ClassBody" && node.body;
    const statements = new Set(Array.isArray(list) ? list : []);
    for (const child of getChildren(node)) {
      const isBody = child === node.body && HAS_BODY.test(node.type);
      if (isBody || statements.has(child)) visitStatement(child, node, isBody);
      else visit(child, node);
    }
  }

  function visit(node: SyntaxNode, parent: SyntaxNode | undefined): void {
    if (node.declare || HAS_NO_CODE.test(node.type)) return;
    const { points = [], name } = owed.get(node) ?? {};
    let closing = "";
    const [opening] = node.type === "BlockStatement" ? (node.body as SyntaxNode[]) : [];
    const shared = sharing.get(node);
    if (shared !== undefined) for (const point of points) counterOf.set(point, shared);
    else if (points.length > 0 && opening) owe(opening, points);
    else if (points.length > 0 && node.type === "BlockStatement")
      insert((node.directives as SyntaxNode[]).at(-1)?.end ?? node.start + 1, ";", count(points, ";"));
    else if (points.length > 0 && node.type === "SwitchCase") {
      const [first] = node.consequent as SyntaxNode[];
      insert(first?.start ?? node.end, count(points, ";"));
    } else if (points.length > 0) {
      // After a comma a function would have no name. As a property it gets the same one.
      const key = name !== undefined && isAnonymous(node) ? `[${JSON.stringify(name)}]` : "";
      insert(node.start, "(", count(points, ","), key && `{${key}:`);
      closing = key ? `}${key})` : ")";
    }
    plan(node, parent);
    if (node.type === "IfStatement") visitIf(node);
    else visitChildren(node);
    if (closing) insert(node.end, closing);
  }

  visit(program, undefined);
  let code = "";
  let copied = 0;
  // The sort is stable, so insertions at one place stay in the order of the walk: what closes, then what opens.
  for (const { at, text: inserted } of insertions.sort((a, b) => a.at - b.at)) {
    code += text.slice(copied, at) + wrapInMarkers(inserted);
    copied = at;
  }
  const kept = new Set(exact.statements.map(({ at }) => at[0]));
  const ignored = [...ignoredLines].map(([comment, lines]) => ({
    comment,
    lines: [...lines].filter((line) => !kept.has(line)),
  }));
  const counters = listPoints(exact).map((point) => counterOf.get(point) ?? 0);
  return { code: code + text.slice(copied), counters, exact, ignored: ignored.filter(({ lines }) => lines.length > 0) };
}
