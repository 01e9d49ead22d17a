import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import type { QuietReporter, TestArgs } from "../../options/test-args.ts";
import type { BunfigThreshold } from "../../report/types.ts";
import { asTable, readToml, type Table } from "../../support/config-files.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import { runTool } from "../../support/tools.ts";

type BunTool = { path: string; temporaryFolder: string; env: NodeJS.ProcessEnv };

/** Bun accepts some files that the TOML standard does not, and a project that Bun runs must not fail here. */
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

/** What the project asks of `bun test`. As in Bun, bunfig.toml beats the flags. */
export type RequestedReports = {
  /** Undefined when the project does not say. */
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

/** Bun's value for a key that a threshold table leaves out. */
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
  const ignored = Object.keys(table).filter((key) => !ENFORCED_KEYS.includes(key));
  if (ignored.length > 0) {
    warnings.push(
      `Bun ignores ${formatList(ignored.map(inlineCode))} in \`coverageThreshold\`: it enforces \`lines\` and \`functions\`.`,
    );
  }
  // `statements` is never enforced, yet it switches the check on.
  if (![...ENFORCED_KEYS, "statements"].some((key) => key in table)) return null;
  const { lines = DEFAULT_THRESHOLD, functions = DEFAULT_THRESHOLD } = table;
  // Left in the config, a value of another type gets Bun's own refusal.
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
    ...misspeltKeys.map((key) => `Bun ignores ${inlineCode(key)}: the key is \`${findIntendedKey(key)}\`.`),
    ...Object.keys(config)
      .filter((key) => key !== "test" && normalizeKey(key) === "test")
      .map((key) => `Bun ignores the table ${inlineCode(key)}: its name is \`test\`.`),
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
