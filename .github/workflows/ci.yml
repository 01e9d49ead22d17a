name: CI

on:
  push:
    branches: [main]
  pull_request:
  merge_group:
  workflow_call:
  schedule:
    # Once a week, the tests run on every supported Bun, and the action runs on Bun's canary build.
    - cron: "17 5 * * 1"

permissions:
  contents: read

jobs:
  check:
    name: Check the bundle, lint and test
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm
      # .ci/run uses micromamba to install the programs that the end-to-end tests need.
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with:
          micromamba-version: 2.0.5-0
          init-shell: none
      - name: Run all checks
        run: bash .ci/run
      - name: Run the tests on every version of Bun
        if: ${{ github.event_name == 'schedule' }}
        run: npm test -- --every-bun

  # This job uses the action as a project would. `npm test` also runs its steps under the mock runner, and
  # `npm run test:e2e` runs them under act.
  itself:
    name: Run the action on ${{ matrix.system.name }}, Bun ${{ matrix.bun }}
    strategy:
      fail-fast: false
      matrix:
        system:
          - { name: Linux, os: ubuntu-latest, shell: bash, container: "" }
          - { name: macOS, os: macos-latest, shell: bash, container: "" }
          - { name: Windows, os: windows-latest, shell: bash, container: "" }
          # Alpine uses musl instead of glibc, and it has no bash, git or npm.
          - { name: Alpine, os: ubuntu-latest, shell: sh, container: "alpine:3" }
        bun: ${{ fromJSON(github.event_name == 'schedule' && '["canary"]' || '["1.2.23", "1.3.14", "latest"]') }}
    runs-on: ${{ matrix.system.os }}
    container: ${{ matrix.system.container }}
    timeout-minutes: 10
    defaults:
      run:
        shell: ${{ matrix.system.shell }}
    env:
      PROJECT: __fixtures__/systems
    steps:
      - name: Install the libraries that Bun needs on Alpine
        if: ${{ matrix.system.container }}
        run: apk add libstdc++ libgcc
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false

      - name: Install Bun and the dependencies, and run tests that print a lot
        id: plain
        uses: ./
        with:
          name: Plain
          bun-version: ${{ matrix.bun }}
          working-directory: ${{ env.PROJECT }}
          report-dir: reports/plain
      - name: Check that no output was lost and that Bun is on PATH
        env:
          RESULTS: ${{ steps.plain.outputs.passed }} ${{ steps.plain.outputs.line-coverage }}
          VERSION: ${{ steps.plain.outputs.bun-version }}
        run: |
          test "$RESULTS" = "202 100.00"
          test "$(grep -c outputLost reports/plain/report.json)" = 0
          test -f "$PROJECT/node_modules/shout/index.js"
          test ! -e "$PROJECT/bun.lock"
          test "$(bun --version)" = "$VERSION"
          bunx --version

      - name: Run a project whose tests fail
        id: red
        uses: ./
        continue-on-error: true
        with:
          name: Meant to fail
          working-directory: __fixtures__/cases/mixed
          install: false
          annotations: false
          report-dir: reports/red
      - name: Check that the step failed and that the summary names the right line
        env:
          RESULTS: ${{ steps.red.outcome }} ${{ steps.red.outputs.failed }} ${{ steps.red.outputs.errors }}
        run: |
          test "$RESULTS" = "failure 5 2"
          grep -F '__fixtures__/cases/mixed/src/math.ts:6' reports/red/summary.md

      - name: Run the tests through a package script
        id: command
        uses: ./
        with:
          name: Command
          working-directory: ${{ env.PROJECT }}
          command: bun run test
      - name: Run the same script with --bun
        id: forced
        uses: ./
        with:
          name: Under --bun
          working-directory: ${{ env.PROJECT }}
          command: bun run --bun test
      - name: Run a script that starts Bun by its full path
        id: wrapped
        uses: ./
        with:
          name: By its path
          working-directory: ${{ env.PROJECT }}
          command: bun run wrapped
      # The action measures coverage only when a script finds `bun` on PATH. That does not happen when the script
      # uses Bun's full path, or with --bun on Windows.
      - name: Check the results and the coverage of the three scripts
        env:
          COMMAND: ${{ steps.command.outputs.passed }} ${{ steps.command.outputs.line-coverage }}
          FORCED: ${{ steps.forced.outputs.passed }} ${{ steps.forced.outputs.line-coverage }}
          FORCED_COVERAGE: ${{ matrix.system.name != 'Windows' && '100.00' || '' }}
          WRAPPED: ${{ steps.wrapped.outputs.passed }} ${{ steps.wrapped.outputs.line-coverage }}
        run: |
          test "$COMMAND" = "202 100.00"
          test "$FORCED" = "202 $FORCED_COVERAGE"
          test "$WRAPPED" = "1 "

      - name: Measure coverage with the exact engine
        id: exact
        uses: ./
        with:
          name: Exact
          working-directory: ${{ env.PROJECT }}
          coverage-engine: exact
      - name: Check that the exact engine found the branch that no test takes
        env:
          RESULTS: ${{ steps.exact.outputs.passed }} ${{ steps.exact.outputs.statement-coverage }} ${{ steps.exact.outputs.branch-coverage }}
        run: test "$RESULTS" = "202 100.00 75.00"

      # Bun 1.2 has no --shard flag.
      - name: Run the first shard
        if: ${{ matrix.bun != '1.2.23' }}
        id: first
        uses: ./
        with:
          name: Shard 1
          working-directory: ${{ env.PROJECT }}
          args: --shard=1/2
          report-dir: shards/1
      - name: Run the second shard
        if: ${{ matrix.bun != '1.2.23' }}
        id: second
        uses: ./
        with:
          name: Shard 2
          working-directory: ${{ env.PROJECT }}
          args: --shard=2/2
          report-dir: shards/2
      - name: Merge the reports of the shards
        if: ${{ matrix.bun != '1.2.23' }}
        id: merge
        uses: ./
        with:
          name: Merged
          merge: shards/*
      - name: Check that the shards add up to the complete run
        if: ${{ matrix.bun != '1.2.23' }}
        env:
          SHARDS: ${{ steps.first.outputs.passed }} ${{ steps.second.outputs.passed }}
          MERGED: ${{ steps.merge.outputs.passed }} ${{ steps.merge.outputs.line-coverage }}
        run: |
          test "$SHARDS" = "1 201"
          test "$MERGED" = "202 100.00"
