// Whether Bun runs a file as CommonJS. Before 1.5 such a file, served by a plugin, loses its exports or does not run at all.
// Which files can be given counters, told from their text, since most are never parsed unless a test imports them.

import { posix } from "node:path";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { getModuleName, isAlwaysCommonJs, isCode, toModulePath } from "../../support/source/file-kinds.ts";
import { type Import, parseImports, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import type { PathTest } from "../scope/globs.ts";

const COMMONJS_EXPORTS = /\bmodule\.exports\b|(?<![.\w$])exports\s*(?:[.[,]|=(?!=))|(?:^|;)\s*export\s*=/m;
/** Any of these is enough in a file without imports or exports. */
const COMMONJS_SIGNS =
  /\b(?:require|module|exports|this)\s*(?:\??\.\w|[()[,;:]|[=!]=|&&|\|\|)|\b(?:typeof (?:require|module|exports)|__dirname|__filename)\b|= *this\b|^\s*["']use strict["']/m;

type ModuleSyntax = { imports: boolean; exports: boolean };

/** What can be told from the lines before the first template, which can hold the text of another module. */
function guessModuleSyntax(code: string): ModuleSyntax {
  const [start = ""] = code.replace(/\/\*[\s\S]*?\*\//g, "").split("`", 1);
  return { imports: /^import\b(?!\s+type\s)\s*[\w{*"']/m.test(start), exports: /^export\b\s*[\w{*]/m.test(start) };
}

function parseModuleSyntax(path: string, text: string): ModuleSyntax {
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
function isCommonJs(path: string, text: string, code: string): boolean {
  if (isAlwaysCommonJs(path)) return true;
  const assignsExports = COMMONJS_EXPORTS.test(code);
  if (!assignsExports && !COMMONJS_SIGNS.test(code)) return false;
  const isModule = ({ imports, exports }: ModuleSyntax): boolean => exports || (imports && !assignsExports);
  if (isModule(guessModuleSyntax(code))) return false;
  return !(/\b(?:import|export)\b/.test(code) && isModule(parseModuleSyntax(path, text)));
}

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*(?!.*\*\/.*\S)).*/gm;
/** Only a file with one of these is parsed for its imports. */
const IMPORT_TYPE_ATTRIBUTE = /\b(?:with|assert)\b["'\s:]*\{\s*["']?type\b/;
const RELATIVE_REQUIRE = /\brequire\(\s*["']\./;
/** The compiler takes only functions with JSX, a hook or its directive, and gives up on one that writes to a counter. */
const REACT_SIGNS = /\/>|<\/|\buse[A-Z\d(]|\buse (?:memo|forget)\b/;

/** Why a file can have no counters. */
export const SKIP_REASONS = {
  isLarge: "it is too large",
  isMacro: "it is imported as a macro",
  isData: "it is imported as text or as a file",
  isPrebuilt: "Bun built it, and does not compile it again",
  isCommonJs: "it is CommonJS, which needs Bun 1.5",
  isLoadedBothWays: "both `import` and `require()` load it, which needs Bun 1.3.14",
  /** Such a file can be served, though only as it is. */
  importsMacro: "it imports a macro",
  isForReact: "counters would keep the React Compiler from compiling it",
};

export type SkipReason = keyof typeof SKIP_REASONS;

/** What one file's text says, as far as that matters to this Bun. `imports` are known only where they can be an obstacle. */
export type SourceTraits = { isCommonJs: boolean; isPrebuilt: boolean; isForReact: boolean; imports: Import[] };

export function readSourceTraits(path: string, text: string, pluginSupport: PluginSupport): SourceTraits {
  const code = text.replace(COMMENT_LINE, "");
  const needsImports =
    IMPORT_TYPE_ATTRIBUTE.test(code) || (pluginSupport.pluginBreaksRequire && RELATIVE_REQUIRE.test(code));
  return {
    isCommonJs: pluginSupport.pluginBreaksCommonJs && isCommonJs(path, text, code),
    isPrebuilt: /^(?:#!.*\n)?\/\/ @bun\b/.test(text),
    isForReact: pluginSupport.compilesReact && REACT_SIGNS.test(code),
    imports: needsImports ? parseImports(path, text) : [],
  };
}

/** Gives a function that says whether any of the `wanted` imports can mean a file. An alias can mean any of its name. */
function createImportMatcher(importsByFile: [string, Import[]][], isWanted: (entry: Import) => boolean): PathTest {
  const getTarget = (importer: string, { specifier }: Import): string =>
    specifier.startsWith(".") ? toModulePath(posix.join("/", importer, "..", specifier)) : getModuleName(specifier);
  const targets = new Set(
    importsByFile.flatMap(([path, imports]) => imports.filter(isWanted).map((entry) => getTarget(path, entry))),
  );
  return (path) => targets.has(toModulePath(`/${path}`)) || targets.has(getModuleName(`/${path}`));
}

/** Gives a function that says why a file cannot be measured, if it cannot. */
export function createSkipReasonFinder(
  files: Map<string, { traits: SourceTraits }>,
  pluginSupport: PluginSupport,
  getText: (path: string) => string,
): (path: string, traits: SourceTraits) => SkipReason | undefined {
  const importsByFile = [...files].map(([path, { traits }]): [string, Import[]] => [path, traits.imports]);
  const isMacro = createImportMatcher(importsByFile, ({ type }) => type === "macro");
  const isData = createImportMatcher(
    importsByFile,
    ({ type, specifier }) => (type === "text" || type === "file") && isCode(specifier),
  );
  const isRequired = createImportMatcher(
    importsByFile,
    ({ isRequire, specifier }) => isRequire && specifier.startsWith("."),
  );
  let importMatcher: PathTest | undefined;
  // This parses every file, so it is asked last.
  const isImported: PathTest = (path) => {
    importMatcher ??= createImportMatcher(
      importsByFile.map(([importer]) => [importer, parseImports(importer, getText(importer))]),
      ({ isRequire, specifier }) => !isRequire && specifier.startsWith("."),
    );
    return importMatcher(path);
  };
  return (path, traits) => {
    if (isMacro(path)) return "isMacro";
    if (isData(path)) return "isData";
    if (traits.isPrebuilt) return "isPrebuilt";
    if (traits.isCommonJs) return "isCommonJs";
    if (pluginSupport.pluginBreaksRequire && isRequired(path) && isImported(path)) return "isLoadedBothWays";
    if (traits.imports.some(({ type }) => type === "macro")) return "importsMacro";
    return traits.isForReact ? "isForReact" : undefined;
  };
}
