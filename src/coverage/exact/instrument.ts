// Inserts counters into source code. It counts the same things as Istanbul, and leaves TypeScript and JSX unchanged for
// Bun to compile. A "point" is one statement, one function or one side of a branch.
//
// No line may move, because Bun ignores the source maps of plugins. Bun 1.5.0 still does this.
// https://github.com/oven-sh/bun/issues/6173

import { listPoints } from "../../report/exact-coverage.ts";
import type { ExactCoverage, FileCoverage } from "../../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import { mayHaveIgnoreComment } from "../ignore-comments.ts";
import { containsNodeStart, findIgnoredRanges, type IgnoredRange } from "../parse-ignore-comments.ts";
import { COUNTERS, wrapInMarkers } from "./markers.ts";

/** `counters` holds the counter index of each point. Points that are always reached together share a counter. */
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
/**
 * `istanbul ignore next` takes out only the code that follows it (`keepsParent`). For these kinds of branch, Istanbul
 * still counts the branch that leads to that code. A branch has sides, and the report stores a counted side as an arm.
 */
const BRANCHES_KEPT_BY_IGNORE_NEXT: Branch["kind"][] = ["if", "default-arg"];

function getSpan({ loc: { start, end } }: SyntaxNode): Point["at"] {
  return [start.line, start.column, end.line, end.column];
}

function unwrapTypes(node: SyntaxNode): SyntaxNode {
  return TYPE_WRAPPER.test(node.type) ? unwrapTypes(node.expression as SyntaxNode) : node;
}

/** Returns true for a function or a class that gets its name from the variable or property that it is assigned to. */
function isAnonymous(value: SyntaxNode): boolean {
  const { type, id } = unwrapTypes(value);
  return type === "ArrowFunctionExpression" || ((type === "FunctionExpression" || type === "ClassExpression") && !id);
}

function getKeyName(key: unknown, computed?: unknown): string | undefined {
  if (!isNode(key) || computed) return undefined;
  if (key.type === "PrivateName") return `#${getKeyName(key.id)}`;
  return key.type === "Identifier" || key.type.endsWith("Literal") ? String(key.name ?? key.value) : undefined;
}

function listOperands(node: SyntaxNode): SyntaxNode[] {
  return node.type === "LogicalExpression"
    ? [node.left, node.right].flatMap((side) => listOperands(side as SyntaxNode))
    : [node];
}

/** Finds the operand of a logical expression that is evaluated as soon as `node` is reached, if there is any. */
function findFirstOperand(node: unknown): SyntaxNode | undefined {
  if (!isNode(node)) return undefined;
  if (node.type === "LogicalExpression") return listOperands(node)[0];
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") return findFirstOperand(node.test);
  return node.type === "ReturnStatement" ? findFirstOperand(node.argument) : undefined;
}

/** Throws if the text cannot be parsed. `sourceId` selects the counter array that the inserted code writes to. */
export function instrument(
  path: string,
  text: string,
  sourceId: number,
  program = parseProgram(path, text),
): Instrumented {
  const ignoredRanges = mayHaveIgnoreComment(text) ? findIgnoredRanges(path, text, program) : [];
  const ignoredLines = new Map<number, Set<number>>();
  const exact: ExactCoverage = { source: "", statements: [], functions: [], branches: [] };
  const insertions: { at: number; text: string }[] = [];
  const counterByPoint = new Map<Point, number>();
  const insert = (at: number, ...parts: string[]): void => void insertions.push({ at, text: parts.join("") });
  const findIgnoredRange = (node: SyntaxNode): IgnoredRange | undefined =>
    ignoredRanges.find((range) => containsNodeStart(range, node));
  /** A parent adds points here for a child node. Their counter is inserted when the child is visited. */
  const pending = new Map<SyntaxNode, { points: Point[]; name?: string }>();
  /** This maps each operand that needs no counter of its own to the counter of its statement. */
  const sharedCounters = new Map<SyntaxNode, number>();
  /** The counters of these declarators are placed before their statement. */
  const countedDeclarators = new Set<SyntaxNode>();

  /**
   * Records a statement and returns its point, or an empty list if it is ignored. If `node` is an initial value,
   * `owner` is the node that declares it.
   */
  function addStatement(node: SyntaxNode, owner = node): Point[] {
    const comment = ignoredRanges.find((range) => containsNodeStart(range, range.keepsParent ? owner : node))?.comment;
    if (comment) ignoredLines.set(comment, (ignoredLines.get(comment) ?? new Set<number>()).add(node.loc.start.line));
    const point = { at: getSpan(node), hit: false };
    return comment ? [] : exact.statements.slice(exact.statements.push(point) - 1);
  }

  /** Records a branch. Returns a list for each side, with the side's point or with nothing if the side is ignored. */
  function addBranch(kind: Branch["kind"], node: SyntaxNode, sides: (SyntaxNode | undefined)[]): Point[][] {
    const isIgnoredByRange = (side: SyntaxNode | undefined, range: IgnoredRange): boolean =>
      side
        ? containsNodeStart(range, side) && !(range.keepsParent && BRANCHES_KEPT_BY_IGNORE_NEXT.includes(kind))
        : range.implicitElseParent === node;
    const isIgnored = (side: SyntaxNode | undefined): boolean =>
      ignoredRanges.some((range) => containsNodeStart(range, node) || isIgnoredByRange(side, range));
    const arms = sides.map((sideNode, side) =>
      isIgnored(sideNode)
        ? []
        : [{ side, at: getSpan(kind === "if" && side === 0 ? node : (sideNode ?? node)), hit: false }],
    );
    if (arms.flat().length > 0) exact.branches.push({ kind, at: getSpan(node), arms: arms.flat() });
    return arms;
  }

  function addPending(node: SyntaxNode, points: Point[] = [], name?: string): void {
    const earlier = pending.get(node);
    pending.set(node, { points: [...(earlier?.points ?? []), ...points], name: name ?? earlier?.name });
  }

  /** Assigns a new counter to the points and returns the code that sets it, or "" if there are no points. */
  function createCounter(points: Point[], separator: string): string {
    const counter = counterByPoint.size;
    for (const point of points) counterByPoint.set(point, counter);
    return points.length > 0 ? `${COUNTERS}.f${sourceId}[${counter}]=1${separator}` : "";
  }

  /**
   * Records and returns the points whose counter goes before a statement. Nothing may be inserted between a label and
   * its loop, or between `export` and its declaration.
   */
  function addPointsBefore(node: SyntaxNode): Point[] {
    if (node.declare) return [];
    if (node.type === "ExportNamedDeclaration")
      return isNode(node.declaration) ? addPointsBefore(node.declaration) : [];
    if (node.type === "LabeledStatement") return [...addStatement(node), ...addPointsBefore(node.body as SyntaxNode)];
    if (node.type !== "VariableDeclaration") return STATEMENT.test(node.type) ? addStatement(node) : [];
    // The first initial value is left unchanged, so that Bun can still recognise a constant or a `require` in it.
    const [first] = node.declarations as SyntaxNode[];
    if (!first || !isNode(first.init)) return [];
    countedDeclarators.add(first);
    return addStatement(first.init, first);
  }

  /** Records the points that belong to the node's children, so that they get their counters when they are visited. */
  function planChildren(node: SyntaxNode, parent: SyntaxNode | undefined): void {
    const { type } = node;
    const [left, right, value] = [node.left, node.right, node.init ?? node.value] as [
      SyntaxNode,
      SyntaxNode,
      SyntaxNode,
    ];
    const addBranchSides = (kind: Branch["kind"], sides: SyntaxNode[]): void => {
      for (const [index, points] of addBranch(kind, node, sides).entries())
        addPending(sides[index] as SyntaxNode, points);
    };
    if (type === "VariableDeclarator" && isNode(value))
      addPending(value, countedDeclarators.has(node) ? [] : addStatement(value, node), getKeyName(node.id));
    else if (type === "ClassProperty" && node.computed && isNode(value) && isAnonymous(value)) {
      // Wrapping the value would lose the name that it gets from the computed key, so the counter goes into an extra
      // private field.
      const field = `;${node.static ? "static " : ""}#${COUNTERS}${counterByPoint.size}=`;
      const points = addStatement(value, node);
      if (points.length > 0) insert(node.start, field, createCounter(points, ";"));
    } else if (/^Class(?:Private)?Property$/.test(type) && isNode(value))
      addPending(value, addStatement(value, node), getKeyName(node.key, node.computed));
    else if (type === "ObjectProperty" && isAnonymous(value))
      addPending(value, [], getKeyName(node.key, node.computed));
    else if (type === "AssignmentPattern")
      addPending(right, addBranch("default-arg", node, [right])[0], getKeyName(left));
    else if (type === "ConditionalExpression")
      addBranchSides("cond-expr", [node.consequent, node.alternate] as SyntaxNode[]);
    else if (type === "LogicalExpression" && parent?.type !== type) addBranchSides("binary-expr", listOperands(node));
    else if (type === "SwitchStatement") addBranchSides("switch", node.cases as SyntaxNode[]);
    else if (FUNCTION.test(type)) {
      const body = node.body as SyntaxNode;
      const name = getKeyName(node.id) ?? getKeyName(node.key, node.computed) ?? pending.get(node)?.name ?? "";
      const points = findIgnoredRange(node) ? [] : [{ name, at: getSpan(node), hit: false }];
      exact.functions.push(...points);
      addPending(body, body.type === "BlockStatement" ? points : [...points, ...addStatement(body)]);
    }
  }

  function visitStatement(node: SyntaxNode, parent: SyntaxNode, needsBraces: boolean): void {
    if (node.type === "BlockStatement") {
      visit(node, parent);
      return;
    }
    const points = [...(pending.get(node)?.points ?? []), ...addPointsBefore(node)];
    pending.delete(node);
    const operand = points.length > 0 && findFirstOperand(node);
    if (operand) sharedCounters.set(operand, counterByPoint.size);
    if (points.length > 0 || needsBraces) insert(node.start, needsBraces ? "{" : "", createCounter(points, ";"));
    visit(node, parent);
    if (needsBraces) insert(node.end, "}");
  }

  function visitIf(node: SyntaxNode): void {
    const [consequent, alternate] = [
      node.consequent as SyntaxNode,
      isNode(node.alternate) ? node.alternate : undefined,
    ];
    const [taken, notTaken = []] = addBranch("if", node, [consequent, alternate]);
    const test = node.test as SyntaxNode;
    // A missing `else` is counted inside the condition. An added `else` that never ran would be an uncovered line in
    // Bun's own coverage, and would count against the threshold in bunfig.toml.
    const countsInTest = !alternate && notTaken.length > 0;
    if (countsInTest) insert(test.start, "(");
    visit(test, node);
    if (countsInTest) insert(test.end, ")||!(", createCounter(notTaken, ")"));
    addPending(consequent, taken);
    visitStatement(consequent, node, true);
    if (alternate) {
      addPending(alternate, notTaken);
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
    const { points = [], name } = pending.get(node) ?? {};
    let closing = "";
    const [firstStatement] = node.type === "BlockStatement" ? (node.body as SyntaxNode[]) : [];
    const shared = sharedCounters.get(node);
    if (shared !== undefined) for (const point of points) counterByPoint.set(point, shared);
    else if (points.length > 0 && firstStatement) addPending(firstStatement, points);
    else if (points.length > 0 && node.type === "BlockStatement")
      insert((node.directives as SyntaxNode[]).at(-1)?.end ?? node.start + 1, ";", createCounter(points, ";"));
    else if (points.length > 0 && node.type === "SwitchCase") {
      const [first] = node.consequent as SyntaxNode[];
      insert(first?.start ?? node.end, createCounter(points, ";"));
    } else if (points.length > 0) {
      // In `(counter, function)`, an anonymous function would lose its name. As the value of a property with that name,
      // it keeps the name.
      const key = name !== undefined && isAnonymous(node) ? `[${JSON.stringify(name)}]` : "";
      insert(node.start, "(", createCounter(points, ","), key && `{${key}:`);
      closing = key ? `}${key})` : ")";
    }
    planChildren(node, parent);
    if (node.type === "IfStatement") visitIf(node);
    else visitChildren(node);
    if (closing) insert(node.end, closing);
  }

  visit(program, undefined);
  let code = "";
  let copiedUpTo = 0;
  // The sort is stable, so insertions at the same offset keep the order of the traversal: first the code that closes a
  // node, then the code that opens the next node.
  for (const { at, text: inserted } of insertions.sort((a, b) => a.at - b.at)) {
    code += text.slice(copiedUpTo, at) + wrapInMarkers(inserted);
    copiedUpTo = at;
  }
  const keptLines = new Set(exact.statements.map(({ at }) => at[0]));
  const ignored = [...ignoredLines].map(([comment, lines]) => ({
    comment,
    lines: [...lines].filter((line) => !keptLines.has(line)),
  }));
  const counters = listPoints(exact).map((point) => counterByPoint.get(point) ?? 0);
  return {
    code: code + text.slice(copiedUpTo),
    counters,
    exact,
    ignored: ignored.filter(({ lines }) => lines.length > 0),
  };
}
