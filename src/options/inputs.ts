// The one definition of inputs and outputs. action.yml, --help and docs/inputs.md are made from it.
import { thresholds, withLaterFlag } from "./thresholds.ts";
import * as parse from "./values.ts";

export type Input<T = unknown> = {
  description: string;
  parse(value: string): T;
  default?: string;
  /** A default that the runner works out. */
  expression?: string;
  list?: true;
  /** What a list's flag holds when it is given again, if not simply both. */
  repeated?(earlier: string, later: string): string;
  actionOnly?: true;
};

const OF_TOTAL = { parse: thresholds, list: true, repeated: withLaterFlag } as const;

export const INPUTS = {
  "bun-version": {
    description:
      "An exact version, a range, `latest` or `canary`. Without it: the nearest `.bun-version`, `.tool-versions`, `packageManager` or `engines.bun`, else the Bun on `PATH`, else `latest`.",
    parse: parse.bunVersion,
  },
  "bun-version-file": {
    description: "A `.bun-version`, `.tool-versions`, `.bumrc` or `package.json` to take the version from.",
    parse: parse.path,
  },
  "bun-download-url": { description: "A Bun release zip to use instead, for mirrors.", parse: parse.url },
  "working-directory": {
    description: "Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.",
    parse: parse.paths,
    default: ".",
    list: true,
  },
  install: {
    description:
      "Run `bun install` first: `true`, `false`, or `auto` for when `node_modules` lacks a dependency or is older than the lockfile or a package.json. Frozen when Bun's lockfile exists.",
    parse: parse.booleanOr("auto"),
    default: "auto",
  },
  command: {
    description:
      "The project's own test command, such as `bun run test`, or a script of several lines. Every `bun test` that it starts is reported. Without it: plain `bun test`.",
    parse: parse.script,
  },
  args: {
    description:
      "More arguments for each `bun test`, quoted as in a POSIX shell, on one line or many. Unquoted globs and braces in paths are expanded; variables are not.",
    parse: parse.shellWords,
    list: true,
  },
  "stall-timeout": {
    description:
      "End a `bun test` when no test has finished for this many seconds, and say where it was stuck. Without it, or with `0`, nothing is ended.",
    parse: parse.seconds,
  },
  coverage: { description: "Collect coverage.", parse: parse.boolean, default: "true" },
  "coverage-engine": {
    description:
      "`bun`, or `exact` for statements, branches and named functions as Istanbul counts them. Without it: `bun`, or `exact` if one of its thresholds is set.",
    parse: parse.oneOf("bun", "exact"),
  },
  "coverage-threshold": {
    ...OF_TOTAL,
    description: "Least line coverage in total. Lines such as `src/billing/**: 95` add a gate on the matching files.",
  },
  "function-threshold": { ...OF_TOTAL, description: "Least function coverage, in total or by `glob: percent`." },
  "branch-threshold": {
    ...OF_TOTAL,
    description: "Least branch coverage, in total or by `glob: percent`. It implies the exact engine.",
  },
  "statement-threshold": {
    ...OF_TOTAL,
    description: "Least statement coverage, in total or by `glob: percent`. It implies the exact engine.",
  },
  "file-threshold": { description: "Least line coverage of each file.", parse: parse.threshold },
  "patch-threshold": { description: "Least coverage of the changed lines.", parse: parse.threshold },
  "max-coverage-drop": {
    description: "Most percentage points that line coverage may fall below the baseline.",
    parse: parse.points,
  },
  "coverage-include": {
    description:
      "Globs, relative to each working directory, and under `command` to each call's too. Only these files count, and one that no test loads counts as uncovered.",
    parse: parse.paths,
    list: true,
  },
  "coverage-exclude": {
    description: "Globs to leave out, read as those of `coverage-include` are.",
    parse: parse.paths,
    list: true,
  },
  base: {
    description: "The git ref that changed lines are measured against. Without it: the base of the workflow's event.",
    parse: parse.gitRef,
  },
  baseline: { description: "A `report.json` from the base branch, or a folder that holds one.", parse: parse.path },
  history: {
    description:
      "Keep results in the Actions cache, for the baseline, trends and known flaky tests. The workflow must also run on `push`.",
    parse: parse.boolean,
    default: "false",
    actionOnly: true,
  },
  "fail-on-flaky": { description: "Fail when a test passed only on retry.", parse: parse.boolean, default: "false" },
  "max-skipped": {
    description: "Most tests that may be skipped. Todo tests, and those that `-t` leaves out, do not count.",
    parse: parse.count,
  },
  diagnose: {
    description:
      "After a failure, run failing files again to tell a real failure from a flaky one or a leak from another file. `true` allows two minutes; a number is the seconds allowed.",
    parse: parse.secondsOrBoolean(120),
    default: "false",
  },
  merge: {
    description:
      "Globs of report folders from other jobs. Nothing is installed or run; they are merged, gated and published.",
    parse: parse.paths,
    list: true,
  },
  name: { description: "The report's title.", parse: parse.title, default: "Bun tests" },
  annotations: { description: "Annotate failures.", parse: parse.boolean, default: "true", actionOnly: true },
  summary: { description: "Write the job summary.", parse: parse.boolean, default: "true", actionOnly: true },
  comment: {
    description: "One pull request comment, kept up to date: `true`, `false` or `on-failure`.",
    parse: parse.booleanOr("on-failure"),
    default: "false",
    actionOnly: true,
  },
  "check-name": {
    description: "Also publish a check run of this name, holding every annotation.",
    parse: parse.title,
    actionOnly: true,
  },
  "report-dir": {
    description:
      "Where `report.json`, `junit.xml`, `lcov.info` and `summary.md` are written. Without it: a new temporary folder.",
    parse: parse.path,
  },
  token: {
    description: "For the comment, the check run, and changed lines when git cannot fetch them.",
    parse: parse.text,
    expression: "github.token",
    actionOnly: true,
  },
  matrix: {
    description: "Tells matrix legs apart in comments and merges. The runner fills it in.",
    parse: parse.matrixLabel,
    expression: "toJSON(matrix)",
  },
  "job-workflow": {
    description: "Shows whether the job is in a reusable workflow, whose calls can look alike. The runner fills it in.",
    parse: parse.text,
    expression: "job.workflow_ref",
    actionOnly: true,
  },
} as const satisfies Record<string, Input>;

export type InputName = keyof typeof INPUTS;

export const INPUT_LIST = Object.entries(INPUTS) as [InputName, Input][];

export const OUTPUTS = {
  conclusion: "`success` or `failure`.",
  "exit-code":
    "Bun's exit code, 128 + n for a signal. Of several runs, the first that is not 0. Empty if Bun never ran.",
  tests: "Tests in Bun's tally: passed, failed, skipped and todo.",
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
