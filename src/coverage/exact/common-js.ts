// Whether Bun runs a file as CommonJS. Before 1.5 such a file, served by a plugin, loses its exports or does not run at all.

import { isAlwaysCommonJs } from "../../support/source/file-kinds.ts";
import { parseProgram, type SyntaxNode } from "../../support/source/syntax.ts";

const EXPORTS = /\bmodule\.exports\b|(?<![.\w$])exports\s*(?:[.[,]|=(?!=))|(?:^|;)\s*export\s*=/m;
/** Any of these is enough in a file without imports or exports. */
const SCRIPT =
  /\b(?:require|module|exports|this)\s*(?:\??\.\w|[()[,;:]|[=!]=|&&|\|\|)|\b(?:typeof (?:require|module|exports)|__dirname|__filename)\b|= *this\b|^\s*["']use strict["']/m;

type ModuleSyntax = { imports: boolean; exports: boolean };

/** What can be told from the lines before the first template, which can hold the text of another module. */
function plainSyntax(code: string): ModuleSyntax {
  const [start = ""] = code.replace(/\/\*[\s\S]*?\*\//g, "").split("`", 1);
  return { imports: /^import\b(?!\s+type\s)\s*[\w{*"']/m.test(start), exports: /^export\b\s*[\w{*]/m.test(start) };
}

function parsedSyntax(path: string, text: string): ModuleSyntax {
  try {
    const body = parseProgram(path, text).body as SyntaxNode[];
    return {
      imports: body.some(({ type, importKind }) => type === "ImportDeclaration" && importKind !== "type"),
      exports: body.some(({ type }) => /^Export\w+Declaration$/.test(type)),
    };
  } catch {
    return { imports: false, exports: false };
  }
}

/** `code` is the text without its lines of comment. Only a file that looks like both kinds is parsed. */
export function isCommonJs(path: string, text: string, code: string): boolean {
  if (isAlwaysCommonJs(path)) return true;
  const assignsExports = EXPORTS.test(code);
  if (!assignsExports && !SCRIPT.test(code)) return false;
  const isModule = ({ imports, exports }: ModuleSyntax): boolean => exports || (imports && !assignsExports);
  if (isModule(plainSyntax(code))) return false;
  return !(/\b(?:import|export)\b/.test(code) && isModule(parsedSyntax(path, text)));
}
