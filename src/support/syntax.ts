import { type ParserPlugin, parse } from "@babel/parser";

type Position = { line: number; column: number };

/** A node of Babel's tree. */
export type SyntaxNode = {
  type: string;
  start: number;
  end: number;
  loc: { start: Position; end: Position };
  [key: string]: unknown;
};

export function isNode(value: unknown): value is SyntaxNode {
  return typeof (value as SyntaxNode | null)?.type === "string";
}

/** Throws if the text does not parse. */
export function parseProgram(path: string, text: string): SyntaxNode {
  const typescript = /\.[cm]?tsx?$/i.test(path);
  const plugins: ParserPlugin[] = ["decorators", "decoratorAutoAccessors", "explicitResourceManagement"];
  if (typescript) plugins.push("typescript");
  if (!typescript || /x$/i.test(path)) plugins.push("jsx");
  return parse(text, { sourceType: "unambiguous", plugins, errorRecovery: true, attachComment: false })
    .program as unknown as SyntaxNode;
}
