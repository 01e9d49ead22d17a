// Recognises the error messages of Bun that several parts of the action need to understand.
// The patterns for the other lines that `bun test` prints are in results/console/lines.ts.

/** Bun starts the message of a failed `expect()` with this text, unless the test gave a message of its own. */
export const EXPECT_ERROR_START = "error: expect(";
/** Bun refuses `test.only` with this message when the `CI` variable is set. */
export const ONLY_DISABLED_IN_CI = /\.only is disabled in CI/;

export function isAssertionError(message: string): boolean {
  return /^(?:\w*[eE]rror: )?expect\(|^AssertionError/.test(message);
}

/**
 * An assertion with a message of its own does not start like the others. Only the values under that message show what
 * it is, and another error could have such lines too.
 */
export function mayBeAssertionError(message: string): boolean {
  return isAssertionError(message) || /^UnreachableError|\n(?:Expected|Received|- Expected)\b/.test(message);
}

/** `importer` is the path of the file that has the import, if Bun printed it. */
export type MissingImport = { isPackage: boolean; specifier: string; importer?: string };

export function parseMissingImport(message: string): MissingImport | undefined {
  const [, kind, specifier, importer] =
    /Cannot find (module|package) ['"](.+?)['"](?: from ['"](.*)['"]|$)/m.exec(message) ?? [];
  return specifier ? { isPackage: kind === "package", specifier, importer } : undefined;
}

/**
 * Returns the path of a file that Bun resolved but could not read. Bun's resolver ignores letter case, but its loader
 * does not. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/pull/36047
 */
export function parseUnreadableFile(message: string): string | undefined {
  return /^error: (?:ENOENT reading|Could not read) "(.+)"/.exec(message)?.[1];
}

/** Returns the preload that Bun says does not exist. Bun exits after it has said so. */
export function parseMissingPreload(output = ""): string | undefined {
  return /^error: preload not found:? "(.+)"/m.exec(output)?.[1];
}

/** `module` is the path or the specifier of the module that lacks the export, if Bun printed it. */
export type MissingExport = { name: string; module?: string };

const MISSING_EXPORT_PATTERNS = [
  /(?:Export named|export|Missing) '(?<name>.+?)' (?:not found in|export in)(?: module)? '(?<module>.+?)'(?!\w)/,
  /module '(?<module>.+)' does not have an export named '(?<name>.+?)'/,
];

export function parseMissingExport(message: string): MissingExport | undefined {
  // Bun does not name the module when a file re-exports a default that does not exist.
  if (message.includes("export default cannot be used with export *")) return { name: "default" };
  const { name, module } = MISSING_EXPORT_PATTERNS.map((pattern) => pattern.exec(message)).find(Boolean)?.groups ?? {};
  return name ? { name, module } : undefined;
}

const PANIC = /^panic\b.*/m;

export function showsCrash(output = ""): boolean {
  return PANIC.test(output) || output.includes("Bun has crashed");
}

export function showsOutOfMemory(output: string): boolean {
  return output.includes("Bun has run out of memory");
}

/** Finds the line of Bun's output that says why Bun itself failed. */
export function findBunError(output = ""): string | undefined {
  return PANIC.exec(output)?.[0] ?? /(?<=^(?:error|Invalid Bunfig): ).*|^E\w+: .*/m.exec(output)?.[0];
}
