// Reads and writes bunfig.toml, and works out which reports the project asks `bun test` for.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import type { QuietReporter, TestArgs } from "../../options/test-args.ts";
import type { BunfigThreshold } from "../../report/types.ts";
import { asTable, readToml, type Table } from "../../support/config-files.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import { runTool } from "../../support/tools.ts";

type BunTool = { path: string; temporaryFolder: string; env: NodeJS.ProcessEnv };

/**
 * Parses the text with Bun's own TOML parser. Bun accepts some files that the TOML standard forbids, and a project that
 * Bun can run must not fail here. This is not needed from Bun 1.4.0.
 * https://github.com/oven-sh/bun/pull/32953
 */
async function parseWithBun(text: string, { path, temporaryFolder, env }: BunTool): Promise<Table | undefined> {
  writeFileSync(join(temporaryFolder, "loose.toml"), text);
  const script = "console.log(JSON.stringify(Bun.TOML.parse(await Bun.file('loose.toml').text())))";
  const { ok, stdout } = await runTool(path, ["-e", script], temporaryFolder, env);
  return ok ? JSON.parse(stdout) : undefined;
}

export function readBunfig(path: string, shownAs: string, bun: BunTool): Promise<Table> {
  return readToml(path, shownAs, (text) => parseWithBun(text, bun));
}

export function writeBunfig(path: string, config: Table): void {
  writeFileSync(path, stringify(config));
}

/** Describes the reports that the project asks for. As in Bun, bunfig.toml takes priority over the flags. */
export type RequestedReports = {
  /** This is undefined if the project turns coverage neither on nor off. */
  coverage: boolean | undefined;
  textCoverage: boolean;
  coversTestFiles: boolean;
  lcovDirectory: string | undefined;
  junitFile: string | undefined;
  ignoredByCoverage: string[];
  threshold: BunfigThreshold | null;
  quiet: QuietReporter;
  warnings: string[];
};

/** Bun uses this value for a key that is missing from a `coverageThreshold` table. */
const DEFAULT_THRESHOLD = 0.9;
const ENFORCED_KEYS = ["lines", "functions"];
const COVERAGE_KEYS = [
  "coverage",
  "coverageThreshold",
  "coverageReporter",
  "coverageDir",
  "coveragePathIgnorePatterns",
];

function asString(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function readThreshold(value: unknown, warnings: string[]): BunfigThreshold | null {
  const table = typeof value === "number" ? { lines: value, functions: value } : asTable(value);
  // Bun silently ignores other keys, such as the singular `line`. Bun 1.5.0 still does this.
  // https://github.com/oven-sh/bun/issues/7367
  const ignored = Object.keys(table).filter((key) => !ENFORCED_KEYS.includes(key));
  if (ignored.length > 0) {
    warnings.push(
      `Bun ignores ${formatList(ignored.map(inlineCode))} in \`coverageThreshold\`: it enforces only \`lines\` and \`functions\`.`,
    );
  }
  // Bun never enforces `statements`, but that key still turns the check on.
  if (![...ENFORCED_KEYS, "statements"].some((key) => key in table)) return null;
  const { lines = DEFAULT_THRESHOLD, functions = DEFAULT_THRESHOLD } = table;
  // A value of another type stays in the config, so that Bun rejects it with its own error message.
  if (typeof lines !== "number" || typeof functions !== "number" || !Number.isFinite(lines + functions)) return null;
  const highest = Math.max(lines, functions);
  if (highest > 1) {
    warnings.push(
      `\`coverageThreshold\` is a fraction, so ${highest} can never be met: write ${Number((highest / 100).toFixed(10))}.`,
    );
  }
  return { lines, functions };
}

function warnAboutMisplacedKeys(config: Table): string[] {
  const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_]|s$/g, "");
  const findIntendedKey = (key: string): string | undefined =>
    COVERAGE_KEYS.find((known) => normalizeKey(known) === normalizeKey(key));
  const keysOutsideTable = Object.keys(config).filter(findIntendedKey);
  const misspeltKeys = Object.keys(asTable(config.test)).filter(
    (key) => findIntendedKey(key) && findIntendedKey(key) !== key,
  );
  return [
    ...keysOutsideTable.map((key) => `Bun ignores ${inlineCode(key)} outside the \`[test]\` table.`),
    ...misspeltKeys.map((key) => `Bun ignores ${inlineCode(key)}: the correct key is \`${findIntendedKey(key)}\`.`),
    ...Object.keys(config)
      .filter((key) => key !== "test" && normalizeKey(key) === "test")
      .map((key) => `Bun ignores the table ${inlineCode(key)}: the correct name is \`test\`.`),
  ];
}

export function readIgnorePatterns(config: Table): string[] {
  return [asTable(config.test).coveragePathIgnorePatterns].flat().filter((pattern) => typeof pattern === "string");
}

export function readRequestedReports(config: Table, args: TestArgs): RequestedReports {
  const test = asTable(config.test);
  const reporter = asTable(test.reporter);
  const warnings = warnAboutMisplacedKeys(config);
  const coverage = typeof test.coverage === "boolean" ? test.coverage : args.coverage || undefined;
  const reporters = [test.coverageReporter ?? args.coverageReporters].flat();
  const dots = reporter.dots === true || reporter.dot === true;
  return {
    coverage,
    textCoverage: reporters.includes("text") || (coverage === true && reporters.length === 0),
    coversTestFiles: test.coverageSkipTestFiles === false,
    lcovDirectory: reporters.includes("lcov")
      ? (asString(test.coverageDir) ?? args.coverageDir ?? "coverage")
      : undefined,
    junitFile: asString(reporter.junit) ?? args.junitFile,
    ignoredByCoverage: readIgnorePatterns(config),
    threshold: readThreshold(test.coverageThreshold, warnings),
    quiet: dots ? "dots" : (args.quiet ?? (test.onlyFailures === true ? "only-failures" : null)),
    warnings,
  };
}
