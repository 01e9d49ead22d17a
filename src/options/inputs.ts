// Defines every input and output. action.yml, `--help` and docs/inputs.md are generated from this file.
import { mergeRepeatedThresholds, parseThresholds } from "./thresholds.ts";
import * as parse from "./values.ts";

export type Input<T = unknown> = {
  description: string;
  parse(value: string): T;
  default?: string;
  /** The runner evaluates this workflow expression to get the default value. */
  expression?: string;
  list?: true;
  /** Combines the values when the flag of a list input is repeated. Without this function, both values are kept. */
  mergeRepeated?(earlier: string, later: string): string;
  actionOnly?: true;
};

type Group = Record<string, Input>;

const THRESHOLD_LIST = { parse: parseThresholds, list: true, mergeRepeated: mergeRepeatedThresholds } as const;

const COMMON = {
  command: {
    description: "Your test command or script, such as `bun run test`. Without it: plain `bun test`.",
    parse: parse.parseScript,
  },
  "bun-version": {
    description:
      "A version, a range, `latest` or `canary`. Without it: the one that the project names, else the Bun on `PATH`, else `latest`.",
    parse: parse.parseBunVersion,
  },
  "working-directory": {
    description: "Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.",
    parse: parse.parsePaths,
    default: ".",
    list: true,
  },
  "coverage-threshold": {
    ...THRESHOLD_LIST,
    description:
      "Least line coverage in total. Lines such as `src/billing/**: 95` add a gate on the counted files that match.",
  },
  "coverage-include": {
    description:
      "Globs such as `src/**`, relative to each working directory. Only these files count, also those that no test loads.",
    parse: parse.parsePaths,
    list: true,
  },
  "patch-threshold": { description: "Least coverage of the changed lines.", parse: parse.parseThreshold },
  "stall-timeout": {
    description:
      "End a `bun test` when no test has finished for this many seconds, and say where it was stuck. `0` is off.",
    parse: parse.parseSeconds,
  },
} as const satisfies Group;

const RUNNING = {
  args: {
    description: "More arguments for each `bun test`, quoted as in a POSIX shell. Variables are not expanded.",
    parse: parse.parseShellArguments,
    list: true,
  },
  install: {
    description: "Run `bun install` first: `true`, `false`, or `auto` for when `node_modules` is incomplete or stale.",
    parse: parse.parseBooleanOr("auto"),
    default: "auto",
  },
  "bun-version-file": {
    description:
      "A `.bun-version`, `.tool-versions`, `.bumrc`, `mise.toml`, `.mise.toml` or `package.json` to take the version from.",
    parse: parse.parsePath,
  },
  "bun-download-url": { description: "A Bun release zip to use instead, for mirrors.", parse: parse.parseUrl },
  diagnose: {
    description:
      "Run failing files again, to tell a real failure from a flaky one or a leak. `true` allows two minutes, a number that many seconds.",
    parse: parse.parseSecondsOrBoolean(120),
    default: "false",
  },
} as const satisfies Group;

const GATING = {
  "max-skipped": {
    description: "Most tests that may be skipped. Todo tests, and those that `-t` leaves out, do not count.",
    parse: parse.parseCount,
  },
  "fail-on-flaky": {
    description: "Fail when a test passed only on retry.",
    parse: parse.parseBoolean,
    default: "false",
  },
  "function-threshold": { ...THRESHOLD_LIST, description: "Least function coverage, in total or by `glob: percent`." },
  "branch-threshold": {
    ...THRESHOLD_LIST,
    description: "Least branch coverage, in total or by `glob: percent`. It implies the exact engine.",
  },
  "statement-threshold": {
    ...THRESHOLD_LIST,
    description: "Least statement coverage, in total or by `glob: percent`. It implies the exact engine.",
  },
  "file-threshold": { description: "Least line coverage of each file.", parse: parse.parseThreshold },
  "max-coverage-drop": {
    description:
      "Most percentage points that line coverage may fall below the baseline. A larger drop passes if the number of uncovered lines did not rise.",
    parse: parse.parsePoints,
  },
} as const satisfies Group;

const MEASURING = {
  coverage: { description: "Collect coverage.", parse: parse.parseBoolean, default: "true" },
  "coverage-engine": {
    description:
      "`bun`, or `exact` for statements, branches and named functions as Istanbul counts them. Without it: `bun`, or `exact` if one of its thresholds is set.",
    parse: parse.parseOneOf("bun", "exact"),
  },
  "coverage-exclude": {
    description: "Globs to leave out, read as those of `coverage-include` are.",
    parse: parse.parsePaths,
    list: true,
  },
  history: {
    description:
      "Keep results in the Actions cache, for the baseline, trends and known flaky tests. The workflow must also run on `push`.",
    parse: parse.parseBoolean,
    default: "false",
    actionOnly: true,
  },
  baseline: {
    description: "A `report.json` from the base branch, or a folder that holds one.",
    parse: parse.parsePath,
  },
  base: {
    description: "The git ref that changed lines are measured against. Without it: the base of the workflow's event.",
    parse: parse.parseGitRef,
  },
} as const satisfies Group;

const PUBLISHING = {
  merge: {
    description:
      "Globs of report folders from other jobs. Nothing is installed or run; they are merged, gated and published.",
    parse: parse.parsePaths,
    list: true,
  },
  name: { description: "The report's title.", parse: parse.parseTitle, default: "Bun tests" },
  comment: {
    description: "One pull request comment, kept up to date: `true`, `false` or `on-failure`.",
    parse: parse.parseBooleanOr("on-failure"),
    default: "false",
    actionOnly: true,
  },
  "check-name": {
    description: "Also publish a check run of this name, holding every annotation.",
    parse: parse.parseTitle,
    actionOnly: true,
  },
  annotations: { description: "Annotate failures.", parse: parse.parseBoolean, default: "true", actionOnly: true },
  summary: { description: "Write the job summary.", parse: parse.parseBoolean, default: "true", actionOnly: true },
  "report-dir": {
    description:
      "Where `report.json`, `junit.xml`, `lcov.info`, `cobertura.xml` and `summary.md` go. Without it: a new temporary folder.",
    parse: parse.parsePath,
  },
} as const satisfies Group;

const FROM_RUNNER = {
  token: {
    description: "For the comment, the check run, and changed lines when git cannot fetch them.",
    parse: parse.parseText,
    expression: "github.token",
    actionOnly: true,
  },
  matrix: {
    description: "Tells matrix legs apart in comments and merges.",
    parse: parse.parseMatrixLabel,
    expression: "toJSON(matrix)",
  },
  "job-workflow": {
    description: "Shows whether the job is in a reusable workflow, whose calls can look alike.",
    parse: parse.parseText,
    expression: "job.workflow_ref",
    actionOnly: true,
  },
} as const satisfies Group;

/** The inputs are grouped by purpose, in the order in which docs/inputs.md shows them. */
export const INPUT_GROUPS: Record<string, Group> = {
  "Most projects need only these": COMMON,
  "Installing and running": RUNNING,
  "More gates": GATING,
  "Measuring and comparing": MEASURING,
  "Merging and publishing": PUBLISHING,
  "Filled in by the runner": FROM_RUNNER,
};

export const INPUTS = { ...COMMON, ...RUNNING, ...GATING, ...MEASURING, ...PUBLISHING, ...FROM_RUNNER };

export type InputName = keyof typeof INPUTS;

export const INPUT_LIST = Object.entries(INPUTS) as [InputName, Input][];

export const OUTPUTS = {
  conclusion: "`success` or `failure`.",
  "exit-code":
    "Bun's exit code, 128 + n for a signal. Of several runs, the first that is not 0. Empty if Bun never ran.",
  tests: "Passed, failed, skipped and todo tests together.",
  passed: "Passed tests, flaky ones included.",
  failed: "Failed tests. A file that fails to load counts as one.",
  skipped: "Skipped tests.",
  todo: "Todo tests.",
  errors: "Unhandled errors. A file that fails to load counts as one here too.",
  flaky: "Tests that passed only on retry.",
  "line-coverage": "Line coverage in percent, rounded down to two decimals. Empty when unknown.",
  "function-coverage": "Function coverage, in the same form. After a merge it can be a lower bound.",
  "branch-coverage": "Branch coverage, in the same form. Empty without the exact engine.",
  "statement-coverage": "Statement coverage, in the same form. Empty without the exact engine.",
  "patch-coverage": "Coverage of the changed lines, in the same form. Empty when no changed line is coverable.",
  "bun-version": "The Bun that ran. After a merge, all of them, separated by commas.",
  "report-dir": "The absolute path of the report folder.",
} as const;

export type OutputName = keyof typeof OUTPUTS;
