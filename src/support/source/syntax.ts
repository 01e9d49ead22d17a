import { type ParserPlugin, parse } from "@babel/parser";
import { getLoader } from "./file-kinds.ts";

export type Position = { line: number; column: number };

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
  const loader = getLoader(path) ?? "jsx";
  const plugins: ParserPlugin[] = ["decorators", "decoratorAutoAccessors", "explicitResourceManagement"];
  if (loader !== "jsx") plugins.push("typescript");
  if (loader !== "ts") plugins.push("jsx");
  const { program, comments } = parse(text, {
    sourceType: "unambiguous",
    plugins,
    errorRecovery: true,
    attachComment: false,
  });
  return { ...program, comments } as unknown as SyntaxNode;
}

/** In the order of the source. */
export function getChildren(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (const key in node) {
    const value = node[key];
    if (typeof value !== "object" || key === "loc" || key === "comments") continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const entry of value) if (isNode(entry)) children.push(entry);
  }
  return children.length > 1 ? children.sort((a, b) => a.start - b.start) : children;
}
