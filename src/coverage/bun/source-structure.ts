// Parses a source file to find its executable lines and its functions.

import { sum, unique } from "../../support/collections.ts";
import { getChildren, isNode, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import { isBlankOrComment } from "../../support/text.ts";

/** This describes the code in a file. Bun reports none of this for a file that it never loaded. */
export type SourceStructure = {
  lines: number[];
  functions: number;
  /** This is the highest number of functions that Bun could count. It is undefined if the file cannot be parsed. */
  maxFunctions: number | undefined;
  imports: number[];
  bodies: FunctionRange[];
};

/** This holds the first and last line of a function, and the lines on which its own statements begin. */
export type FunctionRange = { first: number; last: number; statements: number[] };

const FUNCTIONS =
  /^(?:FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod|Class(?:Private)?Method)$/;
/**
 * Bun's JavaScript engine may create this many extra functions (constructors and initialisers) for each of these nodes,
 * and Bun counts them.
 */
const IMPLICIT_FUNCTIONS: Record<string, number> = {
  ClassBody: 3,
  StaticBlock: 1,
  TSEnumDeclaration: 1,
  TSModuleDeclaration: 1,
};
const RUNTIME_TYPESCRIPT =
  /^TS(?:Enum|Module|As|Satisfies|NonNull|TypeAssertion|ParameterProperty|ExportAssignment|Instantiation)/;
/** These nodes only contain other nodes, so they do not make a line count. */
const CONTAINERS =
  /^(?:Program|BlockStatement|ClassBody|EmptyStatement|JSXText|JSXClosing\w+|TemplateElement|TSModule\w+|Export(?:Named|Default)Declaration)$/;

function hasNoRuntimeCode(node: SyntaxNode): boolean {
  const { type, declare, exportKind } = node;
  if (type.startsWith("TS") && !RUNTIME_TYPESCRIPT.test(type)) return true;
  // Imports and re-exports do not count as code, so that a file of types that imports other types has no code.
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

/** Lists every node except types, imports and re-exports. */
export function listRuntimeNodes(program: SyntaxNode): SyntaxNode[] {
  const nodes = [program];
  for (const node of nodes)
    for (const child of node.type === "TSModuleDeclaration" ? [node.body] : getChildren(node))
      if (isNode(child) && !hasNoRuntimeCode(child)) nodes.push(child);
  return nodes;
}

/** Returns true if the node makes the line on which it begins count for coverage. */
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

/** A line counts if executable code begins on it. */
export function parseStructure(path: string, text: string): SourceStructure {
  try {
    return getStructure(parseProgram(path, text));
  } catch {
    // A file that cannot be parsed is still untested, so every line counts that is not blank or a comment.
    const lines = text.split("\n").flatMap((line, index) => (isBlankOrComment(line) ? [] : [index + 1]));
    return { lines, functions: 0, maxFunctions: undefined, imports: [], bodies: [] };
  }
}
