// The hooks that a file declares, and the `describe` blocks around each.

import { builtinModules } from "node:module";
import type { Location } from "../../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";

export type HookKind = "beforeAll" | "afterAll" | "beforeEach" | "afterEach" | "onTestFinished";

/** As much of a title as the source shows. */
export type Title = { start: string; isWhole: boolean };

/** The titles from the outermost `describe` in, and the test's for a hook inside one. Null inside some other function. */
export type Nesting = Title[] | null;

/** `limit` is its second argument: a number, or NaN if that is computed. */
export type DeclaredHook = { kind: HookKind; nesting: Nesting; location: Location; limit?: number };

/** `unseen` are the blocks in which code that we cannot read runs, and may add hooks of its own. */
export type DeclaredHooks = { hooks: DeclaredHook[]; unseen: Nesting[] };

const KINDS = ["beforeAll", "afterAll", "beforeEach", "afterEach", "onTestFinished"];
const DESCRIBE = /^[fx]?describe$|^suite$/;
const TEST = /^[fx]?(?:test|it)$/;

/** `describe` for `describe.each([])`, as for `describe`. */
function rootName(node: SyntaxNode): string {
  const inner = node.callee ?? node.object ?? node.tag;
  return isNode(inner) ? rootName(inner) : String(node.name ?? "");
}

function isFunction(node: SyntaxNode): boolean {
  return /Function|Method/.test(node.type);
}

function isEmpty({ body, params }: SyntaxNode): boolean {
  const isBlock = isNode(body) && body.type === "BlockStatement";
  return isBlock && getChildren(body).length === 0 && (params as unknown[]).length === 0;
}

/** A relative import is followed, and the runtime's own modules add no hooks, but for `node:test` under other names. */
function isUnreadable(specifier: string): boolean {
  return (
    !/^(?:\.|bun(?::|$)|node:(?!test$)|vitest$|@jest\/globals$)/.test(specifier) && !builtinModules.includes(specifier)
  );
}

/** `each` fills in what begins with `%` or `$`. */
function titleOf(call: SyntaxNode): Title {
  const [title] = call.arguments as SyntaxNode[];
  if (title?.type !== "StringLiteral") return { start: "", isWhole: false };
  const [start = "", rest] = String(title.value).split(/[%$]/);
  return { start, isWhole: rest === undefined };
}

function calledName(node: SyntaxNode): string {
  return node.type === "CallExpression" ? rootName(node) : "";
}

/** Throws if the text does not parse. */
export function parseHooks(path: string, text: string): DeclaredHooks {
  const program = parseProgram(path, text);
  const declared: DeclaredHooks = { hooks: [], unseen: [] };
  const foreign = new Set<string>();
  for (const { type, source, specifiers } of getChildren(program)) {
    if (type !== "ImportDeclaration" || !isUnreadable(String((source as SyntaxNode).value))) continue;
    const names = (specifiers as SyntaxNode[]).map(({ local }) => rootName(local as SyntaxNode));
    for (const name of names) foreign.add(name);
    if (names.length === 0) declared.unseen.push([]);
  }

  function addHook({ arguments: given, loc }: SyntaxNode, kind: HookKind, nesting: Nesting): void {
    const [body, limit] = given as SyntaxNode[];
    if (body && isFunction(body) && isEmpty(body)) return;
    const location = { path, line: loc.start.line };
    declared.hooks.push({ kind, nesting, location, limit: limit && Number(limit.value) });
  }

  /** In the body of a test or a hook. Bun runs an `afterAll` there as part of the test. */
  function visitBody(node: SyntaxNode, nesting: Nesting): void {
    for (const child of getChildren(node)) {
      const name = calledName(child);
      if (name === "afterAll") declared.unseen.push(nesting);
      else if (KINDS.includes(name)) addHook(child, name as HookKind, nesting);
      visitBody(child, nesting);
    }
  }

  function visitChildren(node: SyntaxNode, name: string, nesting: Nesting): void {
    if (nesting && foreign.has(name)) declared.unseen.push(nesting);
    if (node.type === "ImportSpecifier" && rootName(node.local as SyntaxNode) === rootName(node.imported as SyntaxNode))
      return;
    // A hook that is renamed, passed on or called as a member can be added anywhere.
    if (node.type === "Identifier" && KINDS.includes(rootName(node))) declared.unseen.push(null);
    for (const child of getChildren(node)) {
      if (!isFunction(child)) visit(child, nesting);
      else visit(child, nesting && DESCRIBE.test(name) ? [...nesting, titleOf(node)] : null);
    }
  }

  function visit(node: SyntaxNode, nesting: Nesting): void {
    const name = calledName(node);
    if (KINDS.includes(name)) {
      addHook(node, name as HookKind, nesting);
      visitBody(node, nesting);
    } else if (TEST.test(name)) visitBody(node, nesting && [...nesting, titleOf(node)]);
    else visitChildren(node, name, nesting);
  }

  visit(program, []);
  return declared;
}
