import { sum, unique } from "../../support/collections.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";

/** What Bun cannot tell us about a file that it never loaded. */
export type SourceStructure = {
  lines: number[];
  functions: number;
  maxFunctions: number | undefined;
  imports: number[];
  bodies: FunctionRange[];
};

/** A function: its first and last line, and those on which its own statements begin. */
export type FunctionRange = { first: number; last: number; statements: number[] };

const FUNCTIONS =
  /^(?:FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod|Class(?:Private)?Method)$/;
/** The engine may make functions of these (constructors, initialisers) and Bun counts them. */
const IMPLICIT_FUNCTIONS: Record<string, number> = {
  ClassBody: 3,
  StaticBlock: 1,
  TSEnumDeclaration: 1,
  TSModuleDeclaration: 1,
};
const RUNTIME_TYPESCRIPT =
  /^TS(?:Enum|Module|As|Satisfies|NonNull|TypeAssertion|ParameterProperty|ExportAssignment|Instantiation)/;
/** They only hold other things, so they do not make a line count. */
const CONTAINERS =
  /^(?:Program|BlockStatement|ClassBody|EmptyStatement|JSXText|JSXClosing\w+|TemplateElement|TSModule\w+|Export(?:Named|Default)Declaration)$/;

function hasNoRuntimeCode(node: SyntaxNode): boolean {
  const { type, declare, exportKind } = node;
  if (type.startsWith("TS") && !RUNTIME_TYPESCRIPT.test(type)) return true;
  // Imports and re-exports are wiring: a file of types that imports other types has no code.
  const isImportOrReexport =
    /^(?:Import|ExportAll)Declaration$/.test(type) || (type === "ExportNamedDeclaration" && !node.declaration);
  return (
    isImportOrReexport ||
    declare === true ||
    exportKind === "type" ||
    /^(?:Directive|Interpreter|JSXClosing)/.test(type)
  );
}

function listOwnStatementLines(parent: SyntaxNode): number[] {
  return getChildren(parent)
    .filter((node) => !FUNCTIONS.test(node.type) && !hasNoRuntimeCode(node))
    .flatMap((node) => {
      const isStatement = /(?<!Block|Empty)Statement$|^VariableDeclaration$/.test(node.type);
      const isResult =
        parent.type === "ArrowFunctionExpression" && parent.body === node && node.type !== "BlockStatement";
      return [...(isStatement || isResult ? [node.loc.start.line] : []), ...listOwnStatementLines(node)];
    });
}

/** Every node that is left when types and wiring are gone. */
export function listRuntimeNodes(program: SyntaxNode): SyntaxNode[] {
  const nodes = [program];
  for (const node of nodes)
    for (const child of node.type === "TSModuleDeclaration" ? [node.body] : getChildren(node))
      if (isNode(child) && !hasNoRuntimeCode(child)) nodes.push(child);
  return nodes;
}

/** Such a node makes the line count on which it begins. */
export function isExecutable({ type }: SyntaxNode): boolean {
  return !CONTAINERS.test(type);
}

function getStructure(program: SyntaxNode): SourceStructure {
  const nodes = listRuntimeNodes(program);
  const getFirstLine = ({ loc }: SyntaxNode): number => loc.start.line;
  const bodies = nodes
    .filter(({ type }) => FUNCTIONS.test(type))
    .map((node) => ({ first: getFirstLine(node), last: node.loc.end.line, statements: listOwnStatementLines(node) }));
  return {
    lines: unique(nodes.filter(isExecutable).map(getFirstLine)).sort((a, b) => a - b),
    functions: bodies.length,
    maxFunctions: bodies.length + sum(nodes, ({ type }) => IMPLICIT_FUNCTIONS[type] ?? 0),
    imports: getChildren(program)
      .filter(({ type, importKind }) => type === "ImportDeclaration" && importKind !== "type")
      .map(getFirstLine),
    bodies,
  };
}

/** A line counts when something that runs begins on it. */
export function parseStructure(path: string, text: string): SourceStructure {
  try {
    return getStructure(parseProgram(path, text));
  } catch {
    // A file that does not parse is still untested: every line counts that is not blank or a comment.
    const lines = text.split("\n").flatMap((line, index) => (/^\s*(?:$|\/[/*]|\*)/.test(line) ? [] : [index + 1]));
    return { lines, functions: 0, maxFunctions: undefined, imports: [], bodies: [] };
  }
}
