// Whether Bun runs a file as CommonJS. Before 1.5 such a file, served by a plugin, loses its exports or does not run at all.
// Which files can be given counters, told from their text, since most are never parsed unless a test imports them.

import { posix } from "node:path";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { getModuleName, isAlwaysCommonJs, isCode, toModulePath } from "../../support/source/file-kinds.ts";
import { type Import, parseImports, parseProgram, type SyntaxNode } from "../../support/source/parser.ts";
import type { PathTest } from "../scope/globs.ts";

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
function isCommonJs(path: string, text: string, code: string): boolean {
  if (isAlwaysCommonJs(path)) return true;
  const assignsExports = EXPORTS.test(code);
  if (!assignsExports && !SCRIPT.test(code)) return false;
  const isModule = ({ imports, exports }: ModuleSyntax): boolean => exports || (imports && !assignsExports);
  if (isModule(plainSyntax(code))) return false;
  return !(/\b(?:import|export)\b/.test(code) && isModule(parsedSyntax(path, text)));
}

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*(?!.*\*\/.*\S)).*/gm;
/** Only a file with one of these is parsed for its imports. */
const MAY_HAVE_TYPE = /\b(?:with|assert)\b["'\s:]*\{\s*["']?type\b/;
const MAY_REQUIRE = /\brequire\(\s*["']\./;
/** The compiler takes only functions with JSX, a hook or its directive, and gives up on one that writes to a counter. */
const REACT = /\/>|<\/|\buse[A-Z\d(]|\buse (?:memo|forget)\b/;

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

export function readSourceTraits(path: string, whole: string, pluginSupport: PluginSupport): SourceTraits {
  const text = whole.replace(COMMENT_LINE, "");
  const mayMatter = MAY_HAVE_TYPE.test(text) || (pluginSupport.pluginBreaksRequire && MAY_REQUIRE.test(text));
  return {
    isCommonJs: pluginSupport.pluginBreaksCommonJs && isCommonJs(path, whole, text),
    isPrebuilt: /^(?:#!.*\n)?\/\/ @bun\b/.test(whole),
    isForReact: pluginSupport.compilesReact && REACT.test(text),
    imports: mayMatter ? parseImports(path, whole) : [],
  };
}

/** Gives a function that says whether any of the `wanted` imports can mean a file. An alias can mean any of its name. */
function reachedBy(all: [string, Import[]][], wanted: (one: Import) => boolean): PathTest {
  const targetOf = (importer: string, { specifier }: Import): string =>
    specifier.startsWith(".") ? toModulePath(posix.join("/", importer, "..", specifier)) : getModuleName(specifier);
  const targets = new Set(all.flatMap(([path, imports]) => imports.filter(wanted).map((one) => targetOf(path, one))));
  return (path) => targets.has(toModulePath(`/${path}`)) || targets.has(getModuleName(`/${path}`));
}

/** Gives a function that says why a file cannot be measured, if it cannot. */
export function createSkipReasonFinder(
  files: Map<string, { traits: SourceTraits }>,
  pluginSupport: PluginSupport,
  getText: (path: string) => string,
): (path: string, traits: SourceTraits) => SkipReason | undefined {
  const known = [...files].map(([path, { traits }]): [string, Import[]] => [path, traits.imports]);
  const isMacro = reachedBy(known, ({ type }) => type === "macro");
  const isData = reachedBy(known, ({ type, specifier }) => (type === "text" || type === "file") && isCode(specifier));
  const isRequired = reachedBy(known, ({ isRequire, specifier }) => isRequire && specifier.startsWith("."));
  let imported: PathTest | undefined;
  // This parses every file, so it is asked last.
  const isImported: PathTest = (path) => {
    imported ??= reachedBy(
      known.map(([importer]) => [importer, parseImports(importer, getText(importer))]),
      ({ isRequire, specifier }) => !isRequire && specifier.startsWith("."),
    );
    return imported(path);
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
