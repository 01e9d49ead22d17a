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
    description:
      "The action runs this test command or script, such as `bun run test`. If it is not set, the action runs plain `bun test`.",
    parse: parse.parseScript,
  },
  "bun-version": {
    description:
      "The action uses this version of Bun. It can be an exact version, a range, `latest` or `canary`. If it is not set, the action uses the version that the project names. If the project names none, it uses the Bun on `PATH`, or `latest` if there is no Bun on `PATH`.",
    parse: parse.parseBunVersion,
  },
  "working-directory": {
    description:
      "The tests run in this directory. With a list of directories or globs (`packages/*`, `!packages/e2e`), each package runs separately with its own bunfig.toml.",
    parse: parse.parsePaths,
    default: ".",
    list: true,
  },
  "coverage-threshold": {
    ...THRESHOLD_LIST,
    description:
      "The step fails if total line coverage is below this percentage. A line such as `src/billing/**: 95` adds a separate threshold for the files that match the glob and count for coverage.",
  },
  "coverage-include": {
    description:
      "Only files that match these globs, such as `src/**`, count for coverage. A matching file counts even if no test loads it. The globs are relative to each working directory.",
    parse: parse.parsePaths,
    list: true,
  },
  "patch-threshold": {
    description: "The step fails if the coverage of the changed lines is below this percentage.",
    parse: parse.parseThreshold,
  },
  "stall-timeout": {
    description:
      "The action stops a `bun test` when no test has finished for this many seconds, and reports where it was stuck. `0` turns this off.",
    parse: parse.parseSeconds,
  },
} as const satisfies Group;

const RUNNING = {
  args: {
    description:
      "The action adds these arguments to each `bun test`. Quote them as in a POSIX shell. Variables are not expanded.",
    parse: parse.parseShellArguments,
    list: true,
  },
  install: {
    description:
      "This decides whether the action runs `bun install` before the tests. It can be `true`, `false` or `auto`. With `auto`, the action installs only if `node_modules` is incomplete or out of date.",
    parse: parse.parseBooleanOr("auto"),
    default: "auto",
  },
  "bun-version-file": {
    description:
      "The action reads the version of Bun from this file. It can be a `.bun-version`, `.tool-versions`, `.bumrc`, `mise.toml`, `.mise.toml` or `package.json` file.",
    parse: parse.parsePath,
  },
  "bun-download-url": {
    description:
      "The action downloads the zip file of a Bun release from this URL instead of from the usual place. Use it for a mirror.",
    parse: parse.parseUrl,
  },
  diagnose: {
    description:
      "With `auto`, the action runs a few failed tests again for up to 10 seconds, to see whether they pass alone or without coverage. With `true`, it also looks for the part of the change that makes a test fail, and for state that leaks from another file. For that it runs mixtures of the old and the new code, with the job's secrets. `true` allows two minutes, and a number allows that many seconds. With `false`, no test runs again.",
    parse: parse.parseDiagnose,
    default: "auto",
  },
} as const satisfies Group;

const GATING = {
  "max-skipped": {
    description:
      "The step fails if more than this number of tests are skipped. Todo tests, and tests that `-t` leaves out, do not count.",
    parse: parse.parseCount,
  },
  "fail-on-flaky": {
    description: "If this is `true`, the step fails when a test passed only on retry.",
    parse: parse.parseBoolean,
    default: "false",
  },
  "function-threshold": {
    ...THRESHOLD_LIST,
    description:
      "The step fails if total function coverage is below this percentage. A line of the form `glob: percent` sets a threshold for the matching files.",
  },
  "branch-threshold": {
    ...THRESHOLD_LIST,
    description:
      "The step fails if total branch coverage is below this percentage. A line of the form `glob: percent` sets a threshold for the matching files. This input implies `coverage-engine: exact`.",
  },
  "statement-threshold": {
    ...THRESHOLD_LIST,
    description:
      "The step fails if total statement coverage is below this percentage. A line of the form `glob: percent` sets a threshold for the matching files. This input implies `coverage-engine: exact`.",
  },
  "file-threshold": {
    description: "The step fails if the line coverage of any file is below this percentage.",
    parse: parse.parseThreshold,
  },
  "max-coverage-drop": {
    description:
      "The step fails if line coverage falls more than this many percentage points below the baseline. A larger drop still passes if the number of uncovered lines did not rise.",
    parse: parse.parsePoints,
  },
} as const satisfies Group;

const MEASURING = {
  coverage: {
    description: "If this is `true`, the action collects coverage.",
    parse: parse.parseBoolean,
    default: "true",
  },
  "coverage-engine": {
    description:
      "This chooses how coverage is measured. `bun` uses Bun's own coverage. `exact` measures statements, branches and named functions as Istanbul counts them. If it is not set, the action uses `exact` when `branch-threshold` or `statement-threshold` is set, and `bun` otherwise.",
    parse: parse.parseChoice("bun", "exact"),
  },
  "coverage-exclude": {
    description:
      "Files that match these globs do not count for coverage. The globs are read in the same way as in `coverage-include`.",
    parse: parse.parsePaths,
    list: true,
  },
  history: {
    description:
      "If this is `true`, the action keeps results in the Actions cache. It uses them as the baseline, to show trends and to recognise known flaky tests. The workflow must also run on `push`.",
    parse: parse.parseBoolean,
    default: "false",
    actionOnly: true,
  },
  baseline: {
    description:
      "The action compares the results with this `report.json` from the base branch. You can also name a folder that contains the file.",
    parse: parse.parsePath,
  },
  base: {
    description:
      "The action finds the changed lines, and the change that `diagnose` searches, by comparing with this git ref. If it is not set, the action uses the base of the event that started the workflow.",
    parse: parse.parseGitRef,
  },
} as const satisfies Group;

const PUBLISHING = {
  merge: {
    description:
      "The action merges the report folders from other jobs that match these globs. It then checks the gates and publishes the merged report. It installs nothing and runs no tests.",
    parse: parse.parsePaths,
    list: true,
  },
  name: { description: "This is the title of the report.", parse: parse.parseTitle, default: "Bun tests" },
  comment: {
    description:
      "The action posts one comment on the pull request and keeps it up to date. The value can be `true`, `false` or `on-failure`.",
    parse: parse.parseBooleanOr("on-failure"),
    default: "false",
    actionOnly: true,
  },
  "check-name": {
    description: "The action also publishes a check run with this name, which holds up to 1,000 annotations.",
    parse: parse.parseTitle,
    actionOnly: true,
  },
  annotations: {
    description: "If this is `true`, the action shows failures as annotations.",
    parse: parse.parseBoolean,
    default: "true",
    actionOnly: true,
  },
  summary: {
    description: "If this is `true`, the action writes the job summary.",
    parse: parse.parseBoolean,
    default: "true",
    actionOnly: true,
  },
  "html-report": {
    description:
      "If this is `true`, the action also writes `report.html` to the report folder. It is one web page with the failures, every test, and the coverage of each line of source code. The action does not upload it.",
    parse: parse.parseBoolean,
    default: "false",
  },
  "report-dir": {
    description:
      "The action writes its report files, such as `report.json`, `junit.xml` and `lcov.info`, to this folder. It does not upload them. If it is not set, the action uses a new temporary folder.",
    parse: parse.parsePath,
  },
} as const satisfies Group;

const FROM_RUNNER = {
  token: {
    description:
      "The action uses this token to publish the comment and the check run, and to get the changed lines when git cannot fetch them. `history` also uses it to look up commits.",
    parse: parse.parseText,
    expression: "github.token",
    actionOnly: true,
  },
  matrix: {
    description: "The action uses this value to tell matrix jobs apart in comments and merged reports.",
    parse: parse.parseMatrixLabel,
    expression: "toJSON(matrix)",
  },
  "job-workflow": {
    description:
      "The action uses this value to find out whether the job is in a reusable workflow. That matters because different calls of such a workflow can look like the same job.",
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
  conclusion: "This is the verdict, which is `success` or `failure`.",
  "exit-code":
    "This is Bun's exit code, or 128 + n if signal n ended Bun. If Bun ran several times, it is the first exit code that is not 0. It is empty if Bun never ran.",
  tests: "This is the total number of passed, failed, skipped and todo tests.",
  passed: "This is the number of tests that passed, including flaky tests.",
  failed: "This is the number of tests that failed. A file that fails to load counts as one failed test.",
  skipped: "This is the number of skipped tests.",
  todo: "This is the number of todo tests.",
  errors:
    "This is the number of unhandled errors. A file that fails to load counts as one error, as well as one failed test.",
  flaky: "This is the number of tests that passed only on retry.",
  "line-coverage":
    "This is the line coverage in percent, rounded down to two decimals. It is empty if coverage is unknown.",
  "function-coverage":
    "This is the function coverage, in the same form as `line-coverage`. After a merge, it can be a lower bound, which means that the true value may be higher.",
  "branch-coverage":
    "This is the branch coverage, in the same form as `line-coverage`. It is empty unless the coverage engine is `exact`.",
  "statement-coverage":
    "This is the statement coverage, in the same form as `line-coverage`. It is empty unless the coverage engine is `exact`.",
  "patch-coverage":
    "This is the coverage of the changed lines, in the same form as `line-coverage`. It is empty if no changed line holds code that a test could cover.",
  "bun-version":
    "This is the version of Bun that ran the tests. After a merge, it lists all the versions, separated by commas.",
  "report-dir": "This is the absolute path of the report folder.",
} as const;

export type OutputName = keyof typeof OUTPUTS;
