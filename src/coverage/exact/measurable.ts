// Which files can be given counters, told from their text alone: a file is parsed only once a test imports it.

const ES_MODULE = /^\s*(?:export\s*[\w{*]|import\s*[\w{*"'])/m;
const COMMONJS = /\bmodule\.exports\b|(?<![.\w$])exports\s*[.[,]|^\s*export\s*=/m;
const SCRIPT = /\brequire\(|^\s*["']use strict["']/m;
const IMPORT_AS_DATA =
  /["']([^"'\n]+\.[cm]?[jt]sx?)["']\s*,?\s*\{?\s*(?:with|assert)\s*:?\s*\{\s*["']?type["']?\s*:\s*["'](?:text|file)["']/g;
const MACRO_IMPORT = /["']([^"'\n]+)["']\s*(?:with|assert)\s*\{\s*["']?type["']?\s*:\s*["']macro["']/g;

/** What one file's text says of itself, and of the files that it imports in special ways (by their names, less the ending). */
export type Signs = { isCommonJs: boolean; isPrebuilt: boolean; macros: string[]; data: string[] };

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]|\.[cm]?[jt]sx?$/g, "");
}

export function signsOf(path: string, text: string): Signs {
  const stems = (pattern: RegExp): string[] =>
    /\b(?:with|assert)\b\s*:?\s*\{/.test(text)
      ? [...text.matchAll(pattern)].map(([, target = ""]) => stemOf(target))
      : [];
  const hasExports = /^\s*export\s*[\w{*]/m.test(text);
  return {
    isCommonJs:
      /\.c[jt]s$/i.test(path) || (!hasExports && (COMMONJS.test(text) || (!ES_MODULE.test(text) && SCRIPT.test(text)))),
    isPrebuilt: /^(?:#!.*\n)?\/\/ @bun\b/.test(text),
    macros: stems(MACRO_IMPORT),
    data: stems(IMPORT_AS_DATA),
  };
}

/** Gives a function that says why a file cannot be measured, if it cannot. */
export function obstaclesOf(all: Signs[], servesCommonJs: boolean): (path: string, signs: Signs) => string | undefined {
  const macros = new Set(all.flatMap((signs) => signs.macros));
  const data = new Set(all.flatMap((signs) => signs.data));
  return (path, signs) => {
    if (signs.macros.length > 0) return "it imports a macro";
    if (macros.has(stemOf(path))) return "it is imported as a macro";
    if (data.has(stemOf(path))) return "it is imported as text or as a file";
    if (signs.isPrebuilt) return "Bun built it, and does not compile it again";
    return signs.isCommonJs && !servesCommonJs ? "it is CommonJS, which needs Bun 1.5" : undefined;
  };
}
