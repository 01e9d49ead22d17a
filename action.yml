# Made from src/options/inputs.ts by `npm run bundle`.
name: Bun Test Action
description: Install Bun, run bun test, and get annotations, a job summary, coverage gates and a verdict you can require.
branding:
  icon: check-circle
  color: orange
inputs:
  command:
    description: "Your test command or script, such as `bun run test`. Without it: plain `bun test`."
  bun-version:
    description: "A version, a range, `latest` or `canary`. Without it: the one that the project names, else the Bun on `PATH`, else `latest`."
  working-directory:
    description: Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.
    default: .
  coverage-threshold:
    description: "Least line coverage in total. Lines such as `src/billing/**: 95` add a gate on the counted files that match."
  coverage-include:
    description: Globs such as `src/**`, relative to each working directory. Only these files count, also those that no test loads.
  patch-threshold:
    description: Least coverage of the changed lines.
  stall-timeout:
    description: End a `bun test` when no test has finished for this many seconds, and say where it was stuck. `0` is off.
  args:
    description: More arguments for each `bun test`, quoted as in a POSIX shell. Variables are not expanded.
  install:
    description: "Run `bun install` first: `true`, `false`, or `auto` for when `node_modules` is incomplete or stale."
    default: auto
  bun-version-file:
    description: A `.bun-version`, `.tool-versions`, `.bumrc`, `mise.toml`, `.mise.toml` or `package.json` to take the version from.
  bun-download-url:
    description: A Bun release zip to use instead, for mirrors.
  diagnose:
    description: Run failing files again, to tell a real failure from a flaky one or a leak. `true` allows two minutes, a number that many seconds.
    default: "false"
  max-skipped:
    description: Most tests that may be skipped. Todo tests, and those that `-t` leaves out, do not count.
  fail-on-flaky:
    description: Fail when a test passed only on retry.
    default: "false"
  function-threshold:
    description: "Least function coverage, in total or by `glob: percent`."
  branch-threshold:
    description: "Least branch coverage, in total or by `glob: percent`. It implies the exact engine."
  statement-threshold:
    description: "Least statement coverage, in total or by `glob: percent`. It implies the exact engine."
  file-threshold:
    description: Least line coverage of each file.
  max-coverage-drop:
    description: Most percentage points that line coverage may fall below the baseline. A larger drop passes if the number of uncovered lines did not rise.
  coverage:
    description: Collect coverage.
    default: "true"
  coverage-engine:
    description: "`bun`, or `exact` for statements, branches and named functions as Istanbul counts them. Without it: `bun`, or `exact` if one of its thresholds is set."
  coverage-exclude:
    description: Globs to leave out, read as those of `coverage-include` are.
  history:
    description: Keep results in the Actions cache, for the baseline, trends and known flaky tests. The workflow must also run on `push`.
    default: "false"
  baseline:
    description: A `report.json` from the base branch, or a folder that holds one.
  base:
    description: "The git ref that changed lines are measured against. Without it: the base of the workflow's event."
  merge:
    description: Globs of report folders from other jobs. Nothing is installed or run; they are merged, gated and published.
  name:
    description: The report's title.
    default: Bun tests
  comment:
    description: "One pull request comment, kept up to date: `true`, `false` or `on-failure`."
    default: "false"
  check-name:
    description: Also publish a check run of this name, holding every annotation.
  annotations:
    description: Annotate failures.
    default: "true"
  summary:
    description: Write the job summary.
    default: "true"
  report-dir:
    description: "Where `report.json`, `junit.xml`, `lcov.info`, `cobertura.xml` and `summary.md` go. Without it: a new temporary folder."
  token:
    description: For the comment, the check run, and changed lines when git cannot fetch them.
    default: ${{ github.token }}
  matrix:
    description: Tells matrix legs apart in comments and merges.
    default: ${{ toJSON(matrix) }}
  job-workflow:
    description: Shows whether the job is in a reusable workflow, whose calls can look alike.
    default: ${{ job.workflow_ref }}
outputs:
  conclusion:
    description: "`success` or `failure`."
  exit-code:
    description: Bun's exit code, 128 + n for a signal. Of several runs, the first that is not 0. Empty if Bun never ran.
  tests:
    description: Passed, failed, skipped and todo tests together.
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
