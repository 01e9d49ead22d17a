name: CI

on:
  push:
    branches: [main]
  pull_request:
  merge_group:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    name: Fresh dist, lint and tests
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: bash .ci/run

  itself:
    name: The action on ${{ matrix.os }}, Bun ${{ matrix.bun }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        bun: ["1.2.23", latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - name: A passing project
        id: green
        uses: ./
        with:
          name: Demo
          bun-version: ${{ matrix.bun }}
          working-directory: __fixtures__/demo
          coverage-threshold: 80
      - name: A failing project
        id: red
        uses: ./
        continue-on-error: true
        with:
          name: Meant to fail
          bun-version: ${{ matrix.bun }}
          working-directory: __fixtures__/cases/mixed
          install: false
          annotations: false
      - name: Both were reported rightly, and Bun is on PATH
        env:
          RESULTS: ${{ steps.green.outputs.passed }} ${{ steps.red.outcome }} ${{ steps.red.outputs.failed }} ${{ steps.red.outputs.errors }}
          VERSION: ${{ steps.green.outputs.bun-version }}
          REPORT: ${{ steps.red.outputs.report-dir }}
        run: |
          test "$RESULTS" = "7 failure 5 2"
          test "$(bun --version)" = "$VERSION"
          bunx --version
          grep -F '__fixtures__/cases/mixed/src/math.ts:6' "$REPORT/summary.md"
