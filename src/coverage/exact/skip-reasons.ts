// Decides which files cannot be instrumented, and why. It mostly searches the text with regular expressions, because
// most files are never parsed unless a test imports them.

import { posix } from "node:path";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { getModuleName, isAlwaysCommonJs, isCode, toModulePath } from "../../support/source/file-kinds.ts";
import { type Import, parseImports, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import { removeCommentLines } from "../../support/source/sources.ts";
import type { PathTest } from "../scope/globs.ts";

const COMMONJS_EXPORTS = /\bmodule\.exports\b|(?<![.\w$])exports\s*(?:[.[,]|=(?!=))|(?:^|;)\s*export\s*=/m;
/** In a file without imports or exports, any of these signs is enough to make it CommonJS. */
const COMMONJS_SIGNS =
  /\b(?:require|module|exports|this)\s*(?:\??\.\w|[()[,;:]|[=!]=|&&|\|\|)|\b(?:typeof (?:require|module|exports)|__dirname|__filename)\b|= *this\b|^\s*["']use strict["']/m;

type ModuleSyntax = { imports: boolean; exports: boolean };

/**
 * Looks for imports and exports without parsing. It stops at the first template literal, because a template can contain
 * the text of another module.
 */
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

/**
 * Returns whether Bun runs the file as CommonJS. Before Bun 1.5, such a file loses its exports or does not run at all
 * when a plugin loads it. `code` is `text` without its comment lines. The file is only parsed if it looks like both
 * CommonJS and an ES module.
 */
function isCommonJs(path: string, text: string, code: string): boolean {
  if (isAlwaysCommonJs(path)) return true;
  const assignsExports = COMMONJS_EXPORTS.test(code);
  if (!assignsExports && !COMMONJS_SIGNS.test(code)) return false;
  const isModule = ({ imports, exports }: ModuleSyntax): boolean => exports || (imports && !assignsExports);
  if (isModule(guessModuleSyntax(code))) return false;
  return !(/\b(?:import|export)\b/.test(code) && isModule(parseModuleSyntax(path, text)));
}

/** A file is only parsed for its imports if it matches one of the next two patterns. */
const IMPORT_TYPE_ATTRIBUTE = /\b(?:with|assert)\b["'\s:]*\{\s*["']?type\b/;
const RELATIVE_REQUIRE = /\brequire\(\s*["']\./;
/**
 * The React Compiler only compiles functions that have JSX, a hook or its directive, and it skips a function that
 * writes to a counter.
 */
const REACT_SIGNS = /\/>|<\/|\buse[A-Z\d(]|\buse (?:memo|forget)\b/;

/** These are the reasons why a file cannot be instrumented, as they are shown to the user. */
export const SKIP_REASONS = {
  isLarge: "it is too large",
  isMacro: "it is imported as a macro",
  isData: "it is imported as text or as a file",
  isPrebuilt: "it was built by Bun, and Bun does not compile such a file again",
  isCommonJs: "it is CommonJS, which the exact engine can only measure on Bun 1.5 or later",
  isLoadedBothWays:
    "both `import` and `require()` load it, so the exact engine can only measure it on Bun 1.3.14 or later",
  /** The plugin can load such a file, but only unchanged. */
  importsMacro: "it imports a macro",
  isForReact: "measuring it exactly would stop the React Compiler from compiling it",
};

export type SkipReason = keyof typeof SKIP_REASONS;

/**
 * This holds the facts about a file's text that matter for the Bun version in use. `imports` is only filled in if an
 * import could be a reason to skip a file.
 */
export type SourceTraits = { isCommonJs: boolean; isPrebuilt: boolean; isForReact: boolean; imports: Import[] };

export function readSourceTraits(path: string, text: string, pluginSupport: PluginSupport): SourceTraits {
  const code = removeCommentLines(text);
  const needsImports =
    IMPORT_TYPE_ATTRIBUTE.test(code) || (pluginSupport.pluginBreaksRequire && RELATIVE_REQUIRE.test(code));
  return {
    isCommonJs: pluginSupport.pluginBreaksCommonJs && isCommonJs(path, text, code),
    isPrebuilt: /^(?:#!.*\n)?\/\/ @bun\b/.test(text),
    isForReact: pluginSupport.compilesReact && REACT_SIGNS.test(code),
    imports: needsImports ? parseImports(path, text) : [],
  };
}

/**
 * Returns a test for whether any import that passes `isWanted` can refer to a file. An import through an alias is
 * assumed to refer to every file with the same name.
 */
function createImportMatcher(importsByFile: [string, Import[]][], isWanted: (entry: Import) => boolean): PathTest {
  const getTarget = (importer: string, { specifier }: Import): string =>
    specifier.startsWith(".") ? toModulePath(posix.join("/", importer, "..", specifier)) : getModuleName(specifier);
  const targets = new Set(
    importsByFile.flatMap(([path, imports]) => imports.filter(isWanted).map((entry) => getTarget(path, entry))),
  );
  return (path) => targets.has(toModulePath(`/${path}`)) || targets.has(getModuleName(`/${path}`));
}

/** Returns a function that finds the reason why a file cannot be instrumented, or undefined if there is none. */
export function createSkipReasonFinder(
  files: Map<string, { traits: SourceTraits }>,
  pluginSupport: PluginSupport,
  getText: (path: string) => string,
): (path: string, traits: SourceTraits) => SkipReason | undefined {
  const importsByFile = [...files].map(([path, { traits }]): [string, Import[]] => [path, traits.imports]);
  const isMacro = createImportMatcher(importsByFile, ({ type }) => type === "macro");
  // A plugin cannot see that a file is imported as text or as a file. Bun 1.5.0 still has this limit.
  // https://github.com/oven-sh/bun/issues/16147
  const isData = createImportMatcher(
    importsByFile,
    ({ type, specifier }) => (type === "text" || type === "file") && isCode(specifier),
  );
  const isRequired = createImportMatcher(
    importsByFile,
    ({ isRequire, specifier }) => isRequire && specifier.startsWith("."),
  );
  let importMatcher: PathTest | undefined;
  // This parses every file, so it is checked last.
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
