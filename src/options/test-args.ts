// Reads the arguments of `bun test`, to find the flags that the action must know about or replace.

import { isAbsolute, relative } from "node:path";
import fnv1a from "@sindresorhus/fnv1a";
import type { Shard } from "../report/types.ts";
import { inlineCode } from "../support/format.ts";

/** This is the reporter that the user chose in order to see less about passing tests, or null if there is none. */
export type QuietReporter = "dots" | "only-failures" | null;

/** These are the parsed arguments. `rest` has all of them except the flags that decide what Bun reports, and where. */
export type TestArgs = {
  rest: string[];
  config?: string;
  junitFile?: string;
  coverage: boolean;
  coverageDir?: string;
  coverageReporters: string[];
  quiet: QuietReporter;
  shard: Shard | null;
  seed?: number;
  nameFilter?: string;
  timeoutMs?: number;
  parallel: boolean;
  passWithNoTests: boolean;
  inputErrors: string[];
};

/** The action reads these flags and their values itself, and takes them out of the arguments. */
const HANDLED_FLAGS_WITH_VALUE = [
  "--reporter",
  "--reporter-outfile",
  "--coverage-reporter",
  "--coverage-dir",
  "--config",
  "-c",
];
/**
 * The argument after one of these flags is the flag's value, and not a path.
 * A value can look like a flag, as in `-t --watch`.
 */
const OTHER_FLAGS_WITH_VALUE =
  `-t --test-name-pattern --grep --shard --timeout --rerun-each --retry --seed --max-concurrency
  --path-ignore-patterns --parallel-delay --files-from --timings --environment --globals --reporter-junit-suites
  -r --preload --require --import --env-file --conditions --tsconfig-override -d --define -l --loader --drop --feature
  --port --install --title --console-depth --unhandled-rejections --user-agent --dns-result-order --main-fields
  --extension-order --jsx-factory --jsx-fragment --jsx-import-source --jsx-runtime --cwd`.split(/\s+/);
const FLAGS_WITH_VALUE = new Set([...HANDLED_FLAGS_WITH_VALUE, ...OTHER_FLAGS_WITH_VALUE]);
export const NAME_FILTERS = ["-t", "--test-name-pattern", "--grep"];
const IGNORE_PATHS_FLAG = "--path-ignore-patterns";
const NEVER_ENDS = "is not allowed, because it keeps Bun running for ever";
const REFUSED_FLAGS: Record<string, string> = {
  "--watch": NEVER_ENDS,
  "--hot": NEVER_ENDS,
  "--cwd": "is not allowed, because the action would not know where the tests run. Use `working-directory` instead",
};

/**
 * The action handles only these two reporters. Any other name stays where the project wrote it, so that Bun refuses it
 * as it would in a `run:` step.
 */
export function isCoverageReporter(name: unknown): boolean {
  return name === "text" || name === "lcov";
}

function readShard(value: string, args: TestArgs): void {
  const [index = 0, total = 0] = /^\d+\/\d+$/.test(value) ? value.split("/").map(Number) : [];
  if (index >= 1 && index <= total) args.shard = { index, total };
  else
    args.inputErrors.push(
      `\`--shard\` in \`args\` must be like \`2/4\`, counting from 1, but it is ${inlineCode(value)}.`,
    );
}

/** Records in `args` what a flag asks for. Returns true if the flag should still be passed to Bun. */
function readFlag(flag: string, value: string, args: TestArgs): boolean {
  if (flag === "--dots" || (flag === "--reporter" && /^dots?$/.test(value))) args.quiet = "dots";
  else if (flag === "--only-failures") args.quiet ??= "only-failures";
  else if (flag === "--reporter") {
    if (value !== "junit")
      args.inputErrors.push(
        `\`--reporter\` in \`args\` must be \`junit\` or \`dots\`, but it is ${inlineCode(value)}.`,
      );
  } else if (flag === "--reporter-outfile") args.junitFile = value;
  else if (flag === "--coverage") args.coverage = true;
  else if (flag === "--coverage-dir") args.coverageDir = value;
  else if (flag === "--coverage-reporter" && isCoverageReporter(value)) args.coverageReporters.push(value);
  else if (flag === "--config" || flag === "-c") args.config = value;
  else {
    if (flag === "--shard") readShard(value, args);
    if (flag === "--seed" && /^\d{1,10}$/.test(value)) args.seed = Number(value);
    if (NAME_FILTERS.includes(flag)) args.nameFilter = value;
    if (flag === "--timeout") args.timeoutMs = Number(value);
    if (flag === "--parallel") args.parallel = true;
    if (flag === "--pass-with-no-tests") args.passWithNoTests = true;
    if (Object.hasOwn(REFUSED_FLAGS, flag)) args.inputErrors.push(`\`${flag}\` in \`args\` ${REFUSED_FLAGS[flag]}.`);
    return true;
  }
  return false;
}

/** Returns true for each argument that is neither a flag nor the value of a flag. */
export function arePositional(argv: string[]): boolean[] {
  let isValue = false;
  return argv.map((arg) => {
    const positional = !isValue && !arg.startsWith("-");
    isValue = !isValue && FLAGS_WITH_VALUE.has(arg);
    return positional;
  });
}

/** Returns the flags in `argv` together with their values, except for the flags in `excluded`. */
export function listFlags(argv: string[], excluded: string[]): string[] {
  const positional = arePositional(argv);
  const isExcluded = (arg = ""): boolean => excluded.includes(arg.replace(/=.*/s, ""));
  const isValue = (index: number): boolean => FLAGS_WITH_VALUE.has(argv[index - 1] ?? "");
  return argv.filter((arg, index) => !positional[index] && !isExcluded(isValue(index) ? argv[index - 1] : arg));
}

/** Returns true if each test file gets fresh modules, which means that the preloads run again for each file. */
export function isolatesFiles({ rest, parallel }: TestArgs): boolean {
  return !rest.includes("--no-isolate") && (parallel || rest.some((arg) => /^--isolate(?:=|$)/.test(arg)));
}

/** Returns a key that is equal for calls that select test files by the same paths, wherever the checkout is. */
export function getSuiteKey({ rest }: TestArgs, cwd: string): string {
  const positional = arePositional(rest);
  const selectsFiles = (index: number): boolean =>
    positional[index] ||
    rest[index - 1] === IGNORE_PATHS_FLAG ||
    Boolean(rest[index]?.startsWith(`${IGNORE_PATHS_FLAG}=`));
  const selectors = rest
    .filter((_arg, index) => selectsFiles(index))
    .map((arg) => (isAbsolute(arg) ? relative(cwd, arg) : arg));
  return fnv1a(JSON.stringify(selectors.sort()), { size: 32 }).toString(16);
}

export function readTestArgs(argv: string[]): TestArgs {
  const args: TestArgs = {
    rest: [],
    coverage: false,
    coverageReporters: [],
    quiet: null,
    shard: null,
    parallel: false,
    passWithNoTests: false,
    inputErrors: [],
  };
  for (let start = 0; start < argv.length; ) {
    const arg = argv[start] ?? "";
    if (arg === "--") return { ...args, rest: [...args.rest, ...argv.slice(start)] };
    const [, flag = arg, attachedValue] = /^(-[^=]+)=(.*)$/s.exec(arg) ?? [];
    const takesNext = attachedValue === undefined && FLAGS_WITH_VALUE.has(flag);
    const flagAndValue = argv.slice(start, start + (takesNext ? 2 : 1));
    const value = attachedValue ?? flagAndValue[1] ?? "";
    if (!value && HANDLED_FLAGS_WITH_VALUE.includes(flag))
      args.inputErrors.push(`\`${flag}\` in \`args\` needs a value.`);
    else if (readFlag(flag, value, args)) args.rest.push(...flagAndValue);
    start += flagAndValue.length;
  }
  return args;
}
