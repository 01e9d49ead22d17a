# Made from src/options/inputs.ts by `npm run bundle`.
name: Bun Test Action
description: Install Bun, run bun test, and get annotations, a job summary, coverage gates and a verdict you can require.
branding:
  icon: check-circle
  color: orange
inputs:
  bun-version:
    description: "An exact version, a range, `latest` or `canary`. Without it: the nearest `.bun-version`, `.tool-versions`, `packageManager` or `engines.bun`, else the Bun on `PATH`, else `latest`."
  bun-version-file:
    description: A `.bun-version`, `.tool-versions`, `.bumrc` or `package.json` to take the version from.
  bun-download-url:
    description: A Bun release zip to use instead, for mirrors.
  working-directory:
    description: Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.
    default: .
  install:
    description: "Run `bun install` first: `true`, `false`, or `auto` for when `node_modules` lacks a dependency or is older than the lockfile or a package.json. Frozen when Bun's lockfile exists."
    default: auto
  command:
    description: "The project's own test command, such as `bun run test`, or a script of several lines. Every `bun test` that it starts is reported. Without it: plain `bun test`."
  args:
    description: More arguments for each `bun test`, quoted as in a POSIX shell, on one line or many. Unquoted globs and braces in paths are expanded; variables are not.
  stall-timeout:
    description: End a `bun test` when no test has finished for this many seconds, and say where it was stuck. Without it, or with `0`, nothing is ended.
  coverage:
    description: Collect coverage.
    default: "true"
  coverage-engine:
    description: "`bun`, or `exact` for statements, branches and named functions as Istanbul counts them. Without it: `bun`, or `exact` if one of its thresholds is set."
  coverage-threshold:
    description: "Least line coverage in total. Lines such as `src/billing/**: 95` add a gate on the matching files."
  function-threshold:
    description: "Least function coverage, in total or by `glob: percent`."
  branch-threshold:
    description: "Least branch coverage, in total or by `glob: percent`. It implies the exact engine."
  statement-threshold:
    description: "Least statement coverage, in total or by `glob: percent`. It implies the exact engine."
  file-threshold:
    description: Least line coverage of each file.
  patch-threshold:
    description: Least coverage of the changed lines.
  max-coverage-drop:
    description: Most percentage points that line coverage may fall below the baseline.
  coverage-include:
    description: Globs, relative to each working directory, and under `command` to each call's too. Only these files count, and one that no test loads counts as uncovered.
  coverage-exclude:
    description: Globs to leave out, read as those of `coverage-include` are.
  base:
    description: "The git ref that changed lines are measured against. Without it: the base of the workflow's event."
  baseline:
    description: A `report.json` from the base branch, or a folder that holds one.
  history:
    description: Keep results in the Actions cache, for the baseline, trends and known flaky tests. The workflow must also run on `push`.
    default: "false"
  fail-on-flaky:
    description: Fail when a test passed only on retry.
    default: "false"
  max-skipped:
    description: Most tests that may be skipped. Todo tests, and those that `-t` leaves out, do not count.
  diagnose:
    description: After a failure, run failing files again to tell a real failure from a flaky one or a leak from another file. `true` allows two minutes; a number is the seconds allowed.
    default: "false"
  merge:
    description: Globs of report folders from other jobs. Nothing is installed or run; they are merged, gated and published.
  name:
    description: The report's title.
    default: Bun tests
  annotations:
    description: Annotate failures.
    default: "true"
  summary:
    description: Write the job summary.
    default: "true"
  comment:
    description: "One pull request comment, kept up to date: `true`, `false` or `on-failure`."
    default: "false"
  check-name:
    description: Also publish a check run of this name, holding every annotation.
  report-dir:
    description: "Where `report.json`, `junit.xml`, `lcov.info` and `summary.md` are written. Without it: a new temporary folder."
  token:
    description: For the comment, the check run, and changed lines when git cannot fetch them.
    default: ${{ github.token }}
  matrix:
    description: Tells matrix legs apart in comments and merges. The runner fills it in.
    default: ${{ toJSON(matrix) }}
  job-workflow:
    description: Shows whether the job is in a reusable workflow, whose calls can look alike. The runner fills it in.
    default: ${{ job.workflow_ref }}
outputs:
  conclusion:
    description: "`success` or `failure`."
  exit-code:
    description: Bun's exit code, 128 + n for a signal. Of several runs, the first that is not 0. Empty if Bun never ran.
  tests:
    description: "Tests in Bun's tally: passed, failed, skipped and todo."
  passed:
    description: Passed tests, flaky ones included.
  failed:
    description: Failed tests. A file that fails to load counts as one.
  skipped:
    description: Skipped tests.
  todo:
    description: Todo tests.
  errors:
    description: Unhandled errors. A file that fails to load counts as one here too.
  flaky:
    description: Tests that passed only on retry.
  line-coverage:
    description: Line coverage in percent, rounded down to two decimals. Empty when unknown.
  function-coverage:
    description: Function coverage, in the same form. After a merge it can be a lower bound.
  branch-coverage:
    description: Branch coverage, in the same form. Empty without the exact engine.
  statement-coverage:
    description: Statement coverage, in the same form. Empty without the exact engine.
  patch-coverage:
    description: Coverage of the changed lines, in the same form. Empty when no changed line is coverable.
  bun-version:
    description: The Bun that ran. After a merge, all of them, separated by commas.
  report-dir:
    description: The absolute path of the report folder.
runs:
  using: node24
  main: dist/action.js
