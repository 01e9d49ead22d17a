// Parses a file to find the hooks that it declares, and the `describe` blocks around each hook.

import { builtinModules } from "node:module";
import type { Location } from "../../report/types.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";

export type HookKind = "beforeAll" | "afterAll" | "beforeEach" | "afterEach" | "onTestFinished";

/** `start` is the part of a title that the source spells out. `isComplete` is false if the rest is computed. */
export type Title = { start: string; isComplete: boolean };

/**
 * These are the titles around a hook, starting with the outermost `describe`. For a hook inside a test, the test's
 * title comes last. The value is null inside any other function, which could be called from anywhere.
 */
export type Nesting = Title[] | null;

/** `timeout` is the hook's second argument. It is NaN if that argument is computed. */
export type DeclaredHook = { kind: HookKind; nesting: Nesting; location: Location; timeout?: number };

/** `unreadableBlocks` are the blocks that run code which the action cannot read, and which may add more hooks. */
export type DeclaredHooks = { hooks: DeclaredHook[]; unreadableBlocks: Nesting[] };

const KINDS = ["beforeAll", "afterAll", "beforeEach", "afterEach", "onTestFinished"];
const DESCRIBE = /^[fx]?describe$|^suite$/;
const TEST = /^[fx]?(?:test|it)$/;

/** Returns the name that an expression starts with, such as `describe` for `describe.each([])`. */
function getRootName(node: SyntaxNode): string {
  const inner = node.callee ?? node.object ?? node.tag;
  return isNode(inner) ? getRootName(inner) : String(node.name ?? "");
}

function isFunction(node: SyntaxNode): boolean {
  return /Function|Method/.test(node.type);
}

function isEmpty({ body, params }: SyntaxNode): boolean {
  const isBlock = isNode(body) && body.type === "BlockStatement";
  return isBlock && getChildren(body).length === 0 && (params as unknown[]).length === 0;
}

/**
 * Returns true if an import may add hooks that the action cannot see. Relative imports are read separately, and the
 * runtime's own modules add no hooks. The exception is `node:test`, which has hooks under other names.
 */
function isUnreadable(specifier: string): boolean {
  return (
    !/^(?:\.|bun(?::|$)|node:(?!test$)|vitest$|@jest\/globals$)/.test(specifier) && !builtinModules.includes(specifier)
  );
}

/** A title is known only up to the first `%` or `$`, because `each` fills in those placeholders. */
function getTitle(call: SyntaxNode): Title {
  const [title] = call.arguments as SyntaxNode[];
  if (title?.type !== "StringLiteral") return { start: "", isComplete: false };
  const [start = "", rest] = String(title.value).split(/[%$]/);
  return { start, isComplete: rest === undefined };
}

function getCalledName(node: SyntaxNode): string {
  return node.type === "CallExpression" ? getRootName(node) : "";
}

/** Throws if the text does not parse. */
export function parseHooks(path: string, text: string): DeclaredHooks {
  const program = parseProgram(path, text);
  const declared: DeclaredHooks = { hooks: [], unreadableBlocks: [] };
  const unreadableImports = new Set<string>();
  for (const { type, source, specifiers } of getChildren(program)) {
    if (type !== "ImportDeclaration" || !isUnreadable(String((source as SyntaxNode).value))) continue;
    const names = (specifiers as SyntaxNode[]).map(({ local }) => getRootName(local as SyntaxNode));
    for (const name of names) unreadableImports.add(name);
    if (names.length === 0) declared.unreadableBlocks.push([]);
  }

  function addHook({ arguments: args, loc }: SyntaxNode, kind: HookKind, nesting: Nesting): void {
    const [body, timeout] = args as SyntaxNode[];
    if (body && isFunction(body) && isEmpty(body)) return;
    const location = { path, line: loc.start.line };
    declared.hooks.push({ kind, nesting, location, timeout: timeout && Number(timeout.value) });
  }

  /** Visits the body of a test or a hook. Bun runs an `afterAll` that is declared there as part of the test. */
  function visitBody(node: SyntaxNode, nesting: Nesting): void {
    for (const child of getChildren(node)) {
      const name = getCalledName(child);
      if (name === "afterAll") declared.unreadableBlocks.push(nesting);
      else if (KINDS.includes(name)) addHook(child, name as HookKind, nesting);
      visitBody(child, nesting);
    }
  }

  function visitChildren(node: SyntaxNode, name: string, nesting: Nesting): void {
    if (nesting && unreadableImports.has(name)) declared.unreadableBlocks.push(nesting);
    if (
      node.type === "ImportSpecifier" &&
      getRootName(node.local as SyntaxNode) === getRootName(node.imported as SyntaxNode)
    )
      return;
    // A hook function that is renamed, passed as a value or called as a member could add a hook to any block.
    if (node.type === "Identifier" && KINDS.includes(getRootName(node))) declared.unreadableBlocks.push(null);
    for (const child of getChildren(node)) {
      if (!isFunction(child)) visit(child, nesting);
      else visit(child, nesting && DESCRIBE.test(name) ? [...nesting, getTitle(node)] : null);
    }
  }

  function visit(node: SyntaxNode, nesting: Nesting): void {
    const name = getCalledName(node);
    if (KINDS.includes(name)) {
      addHook(node, name as HookKind, nesting);
      visitBody(node, nesting);
    } else if (TEST.test(name)) visitBody(node, nesting && [...nesting, getTitle(node)]);
    else visitChildren(node, name, nesting);
  }

  visit(program, []);
  return declared;
}
