// Parses source files with Babel, and finds what they import.

import { type ParserPlugin, parse } from "@babel/parser";
import { getLoader } from "./file-kinds.ts";

export type Position = { line: number; column: number };

/** This is a node of Babel's syntax tree. */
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

/** Returns the child nodes in source order. */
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

/**
 * `names` lists what an import or export statement takes from the module by name.
 * `type` is the value in `with { type: "..." }`, such as `macro`.
 */
export type Import = {
  specifier: string;
  line: number;
  isRequire: boolean;
  type?: string;
  names: { name: string; line: number; column: number }[];
};

const IMPORTING_NODE_TYPE =
  /^(?:(?:Import|ExportNamed|ExportAll)Declaration|CallExpression|TSExternalModuleReference)$/;

function getNameOrValue(node: unknown): string | undefined {
  return isNode(node) ? ((node.name ?? node.value) as string | undefined) : undefined;
}

/** Finds the type in `with { type: "text" }`, or in the options of an `import()` or `require()` call. */
function findTypeAttribute(properties: unknown): string | undefined {
  const found = ((properties ?? []) as SyntaxNode[]).map(({ key, value }) =>
    getNameOrValue(key) === "type" ? getNameOrValue(value) : isNode(value) && findTypeAttribute(value.properties),
  );
  return found.find(Boolean) || undefined;
}

function listImportedNames({ specifiers = [] }: SyntaxNode): Import["names"] {
  return (specifiers as SyntaxNode[]).flatMap(({ type, imported, local, loc }) => {
    const name =
      type === "ImportDefaultSpecifier" ? "default" : getNameOrValue(type === "ExportSpecifier" ? local : imported);
    return name ? [{ name, line: loc.start.line, column: loc.start.column + 1 }] : [];
  });
}

function readImport(node: SyntaxNode): Import[] {
  const callee = node.type === "CallExpression" ? (node.callee as SyntaxNode) : undefined;
  const isRequire =
    node.type === "TSExternalModuleReference" || getNameOrValue(callee?.property ?? callee) === "require";
  const args = isRequire || callee?.type === "Import" ? (node.arguments ?? [node.expression]) : [node.source];
  const [source, options] = args as (SyntaxNode | undefined)[];
  if (source?.type !== "StringLiteral" || node.importKind === "type" || node.exportKind === "type") return [];
  const type = findTypeAttribute(options?.properties ?? node.attributes);
  return [
    { specifier: String(source.value), line: source.loc.start.line, isRequire, type, names: listImportedNames(node) },
  ];
}

/**
 * Collects the import and re-export statements and the `import()` and `require()` calls, in source order. Type-only
 * imports are left out.
 */
export function collectImports(node: SyntaxNode, found: Import[] = []): Import[] {
  if (IMPORTING_NODE_TYPE.test(node.type)) found.push(...readImport(node));
  for (const child of getChildren(node)) collectImports(child, found);
  return found;
}

/** Returns an empty list if the file does not parse. Such a file causes an error of its own when Bun loads it. */
export function parseImports(path: string, text: string): Import[] {
  try {
    return collectImports(parseProgram(path, text));
  } catch {
    return [];
  }
}
