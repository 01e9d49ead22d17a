// The definition of report.json, and the reference for programs that read it. Start with `report`, at the end of this
// file. types.ts derives the TypeScript types from this schema, and docs/report-format.md is an introduction.
//
// Paths are relative to the repository and use "/". Line numbers start at 1 and refer to the tested commit. Durations
// whose name is `ms` or ends in `Ms` are in milliseconds. Never rename a key or a fixed value, because other programs
// read them, and because every release must be able to read older reports.

import * as v from "valibot";

export const text = v.string();
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
/** A ratio says how many lines, functions, statements or branches are covered, and how many there are. */
export const ratio = v.pipe(
  v.object({ hit: count, total: count }),
  v.check(({ hit, total }) => hit <= total, "hit is greater than total"),
);
/** A range holds its first and its last line number. */
const range = v.tuple([count, count]);

export const location = v.object({
  path: text,
  /** The line is 0 if the location is the entire file. */
  line: count,
  column: v.optional(count),
  /**
   * This is true if the repository does not hold the file, for example because git ignores it or it is in a submodule.
   */
  unlisted: v.optional(v.boolean()),
});

/** An excerpt holds consecutive lines of source code. `firstLine` is the number of the first of them. */
const excerpt = v.object({ firstLine: count, lines: v.array(text) });

/** With `diagnose: true` and a base, the action undoes parts of the change and runs the test again. This is the result. */
export const undoResult = v.object({
  /**
   * The outcomes are:
   * - `passes`: the test passes when the hunks of `change` are undone.
   * - `fails-without`: the test fails in the same way without the change, all of which could be undone.
   * - `still-fails`: the test does not pass with all hunks undone. It then has another error, or the change may still
   *   affect it through `files`, or through the `command` input if `command` is true.
   * - `new-test`: the change adds the test's file, and the test does not pass with the rest of the change undone.
   * - `not-run`: with all hunks undone, the test does not exist, is skipped or is not reached.
   * - `test-changed`: the test passes only if a change to its own file or to its snapshots is undone.
   * - `inconsistent`: the test gave different results for the same code.
   * - `not-reproduced`: the test does not fail in the same way in a copy of the checkout.
   * - `out-of-time`: the time ran out, or the step was cancelled.
   */
  outcome: v.picklist([
    "passes",
    "fails-without",
    "still-fails",
    "new-test",
    "not-run",
    "test-changed",
    "inconsistent",
    "not-reproduced",
    "out-of-time",
  ]),
  /** The change starts from this commit, and has this many `hunks` that can be undone. */
  commit: text,
  hunks: count,
  /** This is the `id` of an entry in the run's `causingChanges`. */
  change: v.optional(text),
  files: v.optional(v.array(text)),
  command: v.optional(v.boolean()),
});

/** This is a part of the change without which some failed tests pass. */
export const causingChange = v.object({
  /** The same hunks have the same id in every job. */
  id: text,
  /** This is false if the time ran out during the search, so that fewer hunks may be enough. */
  isSmallest: v.boolean(),
  /** This is false if the time ran out before the result was repeated, so that the test may only be flaky. */
  isConfirmed: v.boolean(),
  /** This is the number of hunks. `hunks` has only the first 20. */
  total: count,
  hunks: v.array(
    v.object({
      /** A file that was added, deleted or renamed counts as one hunk. */
      kind: v.picklist(["edit", "add", "delete", "rename"]),
      path: text,
      renamedFrom: v.optional(text),
      /** These are the first and the last changed line. They are missing if the file has no such lines any more. */
      lines: v.optional(range),
      /** This is the hunk as the change has it, in the unified diff format. A long hunk is shortened. */
      diff: v.optional(text),
    }),
  ),
});

/** Unless `diagnose` is false, the action runs failed tests again. This is what those reruns showed about a failure. */
export const diagnosis = v.object({
  /**
   * The outcomes are:
   * - `fails-alone`: the test also fails when its file runs alone.
   * - `fails-after`: the test passes alone, but fails after the files in `after`.
   * - `did-not-recur`: the test passed both alone and after the earlier files.
   * - `passes-alone`: the test passed alone without coverage, and `diagnose: auto` did not find out why.
   * - `unsettled`: the time ran out, or the reruns gave no clear answer.
   */
  outcome: v.picklist(["fails-alone", "fails-after", "did-not-recur", "passes-alone", "unsettled"]),
  after: v.optional(v.array(text)),
  /** This is the location of a `mock.module` call in one of the files in `after`, which may cause the failure. */
  mock: v.optional(location),
  /** This adds detail to the outcome. An `unsettled` outcome without it means that the time ran out. */
  why: v.optional(text),
  /**
   * This is set if the test fails only with something that the action added: Bun's coverage (`coverage`), or the exact
   * engine's instrumentation (`counters`).
   */
  onlyWith: v.optional(v.picklist(["coverage", "counters"])),
  undo: v.optional(undoResult),
});

export const failure = v.object({
  message: text,
  stack: v.array(text),
  /**
   * This is the error's innermost `cause`. Its message is also part of the failure's `message`, and its stack is the
   * first `frames` entries of `stack`.
   */
  cause: v.optional(v.object({ message: text, frames: count })),
  location: v.optional(location),
  excerpt: v.optional(excerpt),
  /** This is what the test printed. */
  output: v.optional(text),
  /** This is true if some of `output` may come from another test. */
  outputIsShared: v.optional(v.boolean()),
  diagnosis: v.optional(diagnosis),
  /** This suggests to the user how to fix the failure. */
  advice: v.optional(text),
  /**
   * This is present if the failure is a timeout. `hook` names the kind of hook that timed out, if it was a hook.
   * `ignored` names a timeout setting that Bun did not apply: `timeout` in bunfig.toml (`bunfig`), or
   * `setDefaultTimeout` in a preload (`preload`).
   */
  timeOut: v.optional(v.object({ hook: v.optional(text), ignored: v.optional(v.picklist(["bunfig", "preload"])) })),
});

export const testCase = v.object({
  /** The name is made of the titles of the `describe` blocks and the test's own title, joined by " > ". */
  name: text,
  /**
   * This is true if a test that failed or was retried may have other titles than `name` shows, for example because
   * control characters were removed. A `-t` pattern that is made from the name may then not select the test.
   */
  nameIsInexact: v.optional(v.boolean()),
  status: v.picklist(["passed", "failed", "skipped", "todo"]),
  ms: amount,
  line: v.optional(count),
  /** This is true if Bun reports the test as skipped only because a name filter left it out. */
  filtered: v.optional(v.boolean()),
  failure: v.optional(failure),
  /** These are the failures of earlier attempts. A test that has them and passed is flaky. */
  retried: v.optional(v.array(failure)),
});

/** This is an error outside any test. `file` is the test file that Bun was loading or running. */
export const unhandledError = v.object({ ...failure.entries, file: text, failedToLoad: v.boolean() });

/** A span holds the first line, the first column, the last line and the last column. Columns start at 0. */
const span = v.tuple([count, count, count, count]);

/**
 * This is what the exact engine measured in one file. `at` is the position of the code, and `hit` is true if it ran.
 */
export const exactCoverage = v.object({
  /** This is a hash of the source text that was measured. */
  source: text,
  statements: v.array(v.object({ at: span, hit: v.boolean() })),
  functions: v.array(v.object({ name: text, at: span, hit: v.boolean() })),
  branches: v.array(
    v.object({
      /** The kinds are Istanbul's. `cond-expr` is `?:`, and `binary-expr` is a logical expression such as `a && b`. */
      kind: v.picklist(["if", "cond-expr", "binary-expr", "switch", "default-arg"]),
      at: span,
      /**
       * An arm is one way through the branch, and `side` is its index. In an `if`, 0 is the body and 1 is the `else`.
       */
      arms: v.array(v.object({ side: count, at: span, hit: v.boolean() })),
    }),
  ),
});

export const fileCoverage = v.pipe(
  v.object({
    path: text,
    /** This is false if no test loaded the file. */
    loaded: v.boolean(),
    /** These are the numbers of the lines that can be covered. */
    lines: v.array(count),
    /** There is one entry for each entry of `lines`. It is 0 if the line did not run. */
    hits: v.array(count),
    functions: ratio,
    /** This is an upper limit on the number of functions in the file. It is used when runs are combined. */
    declaredFunctions: v.optional(count),
    /** This is true if several runs were combined and the real function coverage may be higher than `functions`. */
    functionsAreLowerBound: v.optional(v.boolean()),
    /**
     * There is one entry for each ignore comment. `comment` is the comment's own line, `lines` are the lines that it
     * removed from coverage, and `ran` are the removed lines that ran.
     */
    ignored: v.optional(v.array(v.object({ comment: count, lines: v.array(count), ran: v.optional(v.array(count)) }))),
    exact: v.optional(exactCoverage),
    /** If the exact engine could not instrument the file, this says why. The file then has no `exact` coverage. */
    withoutCounters: v.optional(text),
  }),
  v.check(({ lines, hits }) => lines.length === hits.length, "lines and hits differ in length"),
);

export const counts = v.object({
  tests: count,
  passed: count,
  failed: count,
  skipped: count,
  todo: count,
  /** This is the number of errors outside any test. A file that fails to load counts both here and in `failed`. */
  errors: count,
  /** This is the number of tests that passed only on retry. They also count in `passed`. */
  flaky: count,
});

/** This describes what a run was doing when it was stopped from outside, as far as the action could tell. */
export const hang = v.object({
  /**
   * The phases are:
   * - `preloads`: Bun was loading the preloads.
   * - `before-tests`: no test of the current file had begun.
   * - `test`: a test was running.
   * - `between-tests`: some tests of the current file had finished, and no test was running.
   * - `after-tests`: Bun had printed its summary.
   * - `unknown`: the action could not tell.
   */
  phase: v.picklist(["preloads", "before-tests", "test", "between-tests", "after-tests", "unknown"]),
  /** These are the test files that were running. */
  files: v.array(text),
  /** These are the preloads that were, or may have been, running. */
  preloads: v.array(text),
  /** These are the names of the tests that were running. The list is empty unless they are known for certain. */
  tests: v.array(text),
  /** This is the name of the last test that finished. */
  after: v.optional(text),
  /** This is the time for which no test had finished when the run was stopped. */
  quietMs: amount,
  /** This is the `stall-timeout` in seconds. It is present only if that timeout ended the run. */
  stallTimeout: v.optional(amount),
  ...v.pick(failure, ["location", "excerpt", "output", "outputIsShared"]).entries,
});

/**
 * A run is the result of one `bun test` process. If a script retried the process and it then passed, only the last
 * attempt is a run, and the earlier attempts are in its `failedAttempts`.
 */
export const run = v.object({
  directory: text,
  /**
   * This is true if the run is allowed to find no tests, as long as another run has some. That is the case, for
   * example, if its package was only matched by a glob.
   */
  mayBeEmpty: v.boolean(),
  /** This is true if Bun was given `--pass-with-no-tests`. */
  passWithNoTests: v.boolean(),
  bunVersion: text,
  /** This is the operating system and the architecture, such as "linux-x64". */
  platform: text,
  /** This is the job's matrix as a label, such as "os: ubuntu-latest, shard: 1". It is empty without a matrix. */
  matrix: text,
  shard: v.nullable(v.object({ index: count, total: count })),
  /** With `--shard`, this says how many test files Bun selected (`running`) and how many it found (`total`). */
  shardFiles: v.optional(v.object({ running: count, total: count })),
  /** This says the same for `--changed`. Bun does not print the total when it selects no file. */
  changedFiles: v.optional(v.object({ running: count, total: v.optional(count) })),
  /** With `--shard` or `--changed`, this is a key that is equal for runs which were given the same test paths. */
  suite: v.optional(text),
  /**
   * The endings are:
   * - `complete`: Bun ran to its end, whether or not the tests passed.
   * - `bailed`: `--bail` stopped the run.
   * - `no-test-files`: Bun found no test file.
   * - `no-matching-tests`: no test matched the name filter.
   * - `unfinished`: Bun crashed, exited early or was killed, or the action cannot confirm that it finished.
   * - `cancelled`: the step was cancelled or timed out.
   */
  ending: v.picklist(["complete", "bailed", "no-test-files", "no-matching-tests", "unfinished", "cancelled"]),
  exitCode: count,
  signal: v.nullable(text),
  /** This is present if the ending is `unfinished` or `cancelled`. */
  stopped: v.optional(
    v.object({
      /** This is the last test file that Bun named. It is the file that was running, unless `parallel` is true. */
      file: v.nullable(text),
      parallel: v.boolean(),
      /** If the action cannot confirm that the run finished, this says why. */
      why: v.optional(text),
      /** This is true if a task runner stopped the run because another task had failed. */
      afterOtherFailure: v.optional(v.boolean()),
    }),
  ),
  hang: v.optional(hang),
  /**
   * This is present if the action could read the run only from the output of the `command`. Such a run has no coverage,
   * and its `exitCode` is 0 or 1 according to its results. `coverageWanted` is the `coverage` input. `replayed` is true
   * if turbo said that it replayed this output from its cache.
   */
  fromOutput: v.optional(v.object({ coverageWanted: v.boolean(), replayed: v.optional(v.boolean()) })),
  /**
   * These are the earlier attempts that a script retried, as in `bun test || bun test`. `failedTests` counts the tests
   * that failed in the attempt and passed later. `otherwise` says what else went wrong, such as "did not finish".
   */
  failedAttempts: v.optional(v.array(v.object({ exitCode: count, failedTests: count, otherwise: v.optional(text) }))),
  /**
   * This is what Bun printed after its last result. It is kept if the run stopped early, or failed although no test
   * did.
   */
  lastOutput: v.optional(text),
  /** This explains why Bun stopped early or exited with an error, if the action found out. */
  explanation: v.optional(text),
  /** This is true if some of Bun's output was lost. */
  outputLost: v.optional(v.boolean()),
  /** This is true if retries may have gone unnoticed, because the output that shows them was lost or hidden. */
  retriesUnknown: v.optional(v.boolean()),
  ms: amount,
  counts,
  /** In a merged report, this is the `max-skipped` limit that the run's shard deferred to the merge. */
  maxSkipped: v.optional(amount),
  /** This is the seed of the random test order. */
  seed: v.optional(count),
  /** These are the environment variables, as name and value, and the flags that are needed to run a test again. */
  rerun: v.optional(v.object({ variables: v.array(v.tuple([text, text])), flags: v.array(text) })),
  /** Only older reports have `oddTitles`, and nothing reads it. */
  files: v.array(v.object({ path: text, tests: v.array(testCase), oddTitles: v.optional(v.boolean()) })),
  errors: v.array(unhandledError),
  /** These are the parts of the change that the diagnosis found for the failures of this run. */
  causingChanges: v.optional(v.array(causingChange)),
  /** These are the type errors that `--check` found. */
  typeErrors: v.optional(v.array(failure)),
  /** This is Bun's own coverage of the run, before the action filters it. It is null if coverage is off or unknown. */
  coverage: v.nullable(v.array(fileCoverage)),
  /** This is the `coverageThreshold` of bunfig.toml, as fractions from 0 to 1. It is null if no threshold applies. */
  bunfigThreshold: v.nullable(
    v.object({
      lines: v.number(),
      functions: v.number(),
      /** This is true if the threshold applies only because the action turned coverage on. */
      enabledByAction: v.optional(v.boolean()),
    }),
  ),
});

/** This is the result of running the `command` input in one directory. */
export const command = v.object({
  directory: text,
  exitCode: count,
  cancelled: v.boolean(),
  /** This is the time that the whole command took. Older reports lack this field. */
  ms: v.optional(amount),
  /** This is how many times the command started `bun test`, as far as the action could see. */
  calls: count,
  /** This is how many times the command's output shows a `bun test` whose results could not be read. */
  unseen: v.optional(count),
  /** This is true if a failed `bun test` explains the command's exit code. */
  failedInTests: v.boolean(),
  /** This is true if the command failed and may have had more tests to run. */
  mayHaveHadMore: v.optional(v.boolean()),
  /**
   * This is the end of the command's output. It is kept if the command failed or started no `bun test`. If a test
   * failed, it leaves out what any `bun test` printed.
   */
  lastOutput: v.optional(text),
});

/**
 * These are the limits that were set. A key is a gate's id from judge/gates.ts, or `id:glob` for a limit on some files,
 * as in "lines:src/billing/**". A gate that is only switched on or off has a boolean.
 */
export const gateSettings = v.record(text, v.union([amount, v.boolean()]));

export const gate = v.object({
  /** This is the gate's key in the table in judge/gates.ts. */
  id: text,
  /** This is present if the gate applies only to the files that match it. */
  glob: v.optional(text),
  /**
   * This says which data the gate checks: line coverage, function coverage, the exact engine's branches or statements
   * (`counters`), or the test results.
   */
  reads: v.optional(v.picklist(["lines", "functions", "counters", "results"])),
  label: text,
  /**
   * Only `missed` and `unknown` fail the step. The statuses are:
   * - `met`: the requirement is met.
   * - `missed`: the requirement is not met.
   * - `unknown`: the gate is set but could not be checked.
   * - `deferred`: this is a shard, and the merge will check the gate.
   * - `no-baseline`: there is no suitable baseline to compare with yet.
   * - `not-applicable`: the event, such as a release, has no change to measure.
   */
  status: v.picklist(["met", "missed", "unknown", "deferred", "no-baseline", "not-applicable"]),
  /** `actual` and `required` are texts for people to read, such as "75.00%" and "80%". */
  actual: text,
  required: text,
  /** If the gate failed, `reason` says why, and `remedy` may say how to fix it. */
  reason: v.optional(text),
  remedy: v.optional(text),
  /** If a gate on each file or on a glob was missed, these are the files that need more tests. */
  files: v.optional(v.array(text)),
});

/** A hunk holds the four numbers from a hunk header in a unified diff. */
export const hunk = v.object({ oldStart: count, oldLines: count, newStart: count, newLines: count });

/** This describes the code on the changed lines of a file, so that a merge can measure them without a checkout. */
export const changedCode = v.object({
  /** These are the changed lines that hold code. */
  lines: v.array(count),
  /** These are the lines of the changed functions that begin and end on the same line. */
  oneLiners: v.optional(v.array(count)),
  /**
   * These are the functions with a changed statement. `header` is the function's first line, or null if another
   * function begins there too. `statements` are the later lines on which its statements begin.
   */
  functions: v.array(v.object({ header: v.nullable(count), statements: v.array(count) })),
});

/** This describes the change that was tested, such as the diff of a pull request. */
export const changes = v.object({
  /** This is null if the changed files are unknown. */
  files: v.nullable(
    v.array(
      v.object({
        path: text,
        /** These are the lines that were added or changed. This is null if they are unknown. */
        lines: v.nullable(v.array(range)),
        /** These hold the text of the changed lines that no test ran. */
        excerpts: v.optional(v.array(excerpt)),
        code: v.optional(changedCode),
      }),
    ),
  ),
  /** These are the files that the change deletes or renames. */
  deleted: v.optional(v.array(v.object({ path: text, renamedTo: v.optional(text) }))),
  /** If files or lines are unknown, `whyUnknown` says why, and `remedy` may say how to fix it. */
  whyUnknown: v.optional(text),
  remedy: v.optional(text),
  /** This is true if the event, such as a release or a scheduled run, has no change of its own. */
  notApplicable: v.optional(v.boolean()),
  /** This is true if the changes are unknown because the commit that is checked out is not the change. */
  wrongCheckout: v.optional(v.boolean()),
  /**
   * The tests of a pull request usually run on a merge commit, but GitHub places annotations by the lines of the head
   * commit. These hunks map the paths and lines of the tested commit to those of the head commit.
   */
  toHead: v.array(v.object({ path: text, headPath: text, hunks: v.array(hunk) })),
});

const globs = { include: v.array(text), exclude: v.array(text) };

/** The scope decides which files count for coverage. coverage/scope/scope.ts interprets it. */
export const scope = v.object({
  /** These are the working directories. */
  directories: v.array(text),
  /**
   * These are the directories in which tests ran (`hasRun`), and those that only have a bunfig.toml. `ignored` lists
   * the source files that the directory's bunfig.toml hides from coverage.
   */
  packages: v.array(v.object({ directory: text, hasRun: v.boolean(), ignored: v.array(text) })),
  /**
   * A file counts if it passes any filter. A merged report has one filter for each kind of job. `written` holds
   * `coverage-include` and `coverage-exclude` as the user wrote them, and `include` and `exclude` hold the same globs
   * relative to the repository. `only` lists the files that counted in older reports, which have no scope.
   */
  filters: v.array(v.object({ written: v.object(globs), ...globs, only: v.optional(v.array(text)) })),
});

export const coverage = v.object({
  lines: ratio,
  functions: ratio,
  /** This is true if several runs were combined and the real function coverage may be higher than `functions`. */
  functionsAreLowerBound: v.boolean(),
  /** These are the files that count. The totals are their sums. */
  files: v.array(fileCoverage),
  /** These are the changed files that no test loads and that do not count. */
  uncounted: v.array(fileCoverage),
  /** These files were loaded but do not count here. A merge may still count them. */
  outside: v.optional(v.array(fileCoverage)),
  /** These are the globs of `coverage-include`, relative to the repository. */
  include: v.array(text),
  /** For each glob in a threshold, this lists the files that count and match it. */
  matches: v.optional(v.array(v.object({ glob: text, paths: v.array(text) }))),
  /** These are the built files that the tests load, each with the source files that its source map names. */
  builds: v.optional(v.array(v.object({ path: text, sources: v.array(text) }))),
  /** This is absent for Bun's own coverage. Only the exact engine has `statements`, `branches` and `unmeasured`. */
  engine: v.optional(v.literal("exact")),
  statements: v.optional(ratio),
  branches: v.optional(ratio),
  /**
   * These files could not be measured at all. `uncounted` is true if the file would not count anyway, because no test
   * loads it and `coverage-include` does not match it.
   */
  unmeasured: v.optional(v.array(v.object({ path: text, why: text, uncounted: v.optional(v.boolean()) }))),
});

/** The patch coverage is the coverage of the changed lines. */
export const patch = v.object({
  /**
   * This is the total for the files that count. It is null if the changed lines are unknown, and `whyUnknown` says why.
   */
  lines: v.nullable(ratio),
  whyUnknown: v.optional(text),
  /** These changed files count, but the exact engine could not measure them. */
  unmeasured: v.optional(v.array(text)),
  files: v.array(
    v.object({
      path: text,
      loaded: v.boolean(),
      /** This is false if the file is only listed, and is not part of the total. */
      counted: v.boolean(),
      lines: ratio,
      uncovered: v.array(range),
      /**
       * These lines hold an entire function. Bun reports such a line as covered as soon as the function is defined, so
       * the function may not have run.
       */
      unverified: v.optional(v.array(count)),
      /** With the exact engine, this describes what did not run on each changed line, such as "this `case`". */
      misses: v.optional(v.array(v.object({ line: count, what: text }))),
    }),
  ),
  /**
   * These lines are removed from coverage by an ignore comment, and the change added either the line or the comment.
   */
  ignored: v.optional(v.array(v.object({ path: text, lines: v.array(count) }))),
});

export const testName = v.object({ file: text, name: text });

/** This is the comparison with an earlier run, which comes from the `baseline` input or from the history. */
export const baseline = v.variant("found", [
  // No baseline exists yet. `path` is the `baseline` input, and is empty if the history was used.
  v.object({ found: v.literal(false), path: text }),
  v.object({
    found: v.literal(true),
    /** The commit, the Bun versions and the three ratios are those of the baseline. */
    commit: v.nullable(text),
    bunVersions: v.array(text),
    lines: v.nullable(ratio),
    statements: v.optional(ratio),
    branches: v.optional(ratio),
    /** This is true if the baseline used the other coverage engine, so that coverage is not compared. */
    otherEngine: v.optional(v.boolean()),
    /** This is true if the comparison is only shown and no gate uses it, because other changes may affect it too. */
    shownOnly: v.optional(v.boolean()),
    /** These are the files whose line coverage changed. A ratio is null if that run did not measure the file. */
    files: v.array(v.object({ path: text, before: v.nullable(ratio), after: v.nullable(ratio) })),
    /**
     * These files still exist, but no test loads them any more. `lines` is the number of lines that the baseline
     * counted. The list is absent if it is unknown.
     */
    noLongerLoaded: v.optional(
      v.array(
        v.object({
          path: text,
          lines: count,
          /** This is true if there was no checkout to confirm that the file still exists. */
          unverified: v.optional(v.boolean()),
        }),
      ),
    ),
    added: v.array(testName),
    removed: v.array(testName),
    newlySkipped: v.array(testName),
    /** These tests fail in this run and also failed in the baseline. */
    alreadyFailing: v.array(testName),
  }),
]);

/** This is what the recent runs of a branch show. It is a summary of the record in history-schema.ts. */
export const history = v.object({
  branch: text,
  /** This is the base commit, whose record was requested. */
  wanted: v.nullable(text),
  /** This is the commit of the record that was found. */
  commit: text,
  /** There is one entry for each recorded run, oldest first. `lines` is null if the run has no comparable coverage. */
  trend: v.pipe(v.array(v.object({ lines: v.nullable(ratio), ms: amount })), v.maxLength(1000)),
  /**
   * These tests were flaky in the recorded runs. `failed` counts the runs in which the test failed or needed a retry.
   */
  flaky: v.array(v.object({ ...testName.entries, failed: count })),
  /** These tests took much longer in this run (`ms`) than they usually do (`usualMs`). */
  slower: v.array(v.object({ ...testName.entries, usualMs: amount, ms: amount })),
});

/** A reason is one explanation of why the step failed. */
export const reason = v.object({
  /**
   * The kinds are:
   * - `tests`: tests failed, or there were errors outside any test.
   * - `run`: a `bun test` or the `command` failed in another way.
   * - `gate`: a gate was missed or could not be checked.
   * - `problem`: something else went wrong, such as an invalid input or a missing shard.
   */
  kind: v.picklist(["tests", "run", "gate", "problem"]),
  text,
  /** This tells the user how to fix it. */
  remedy: v.optional(text),
  /** This is the end of the output of the `command` or the install that failed. */
  output: v.optional(text),
  /** This is true if the same error is also shown as a failure, at its location in the source. */
  isPlaced: v.optional(v.boolean()),
});

/**
 * A gap is a way in which the results cover less than the complete test suite:
 * - `shard`: the other shards run elsewhere.
 * - `changed`: `--changed` chose the test files.
 * - `command`: the `command` failed, and may have had more to run.
 * - `unfinished`: a run ended early, or failed because it found no tests.
 * - `missing`: a package, a shard or a job gave no results.
 */
export const gap = v.picklist(["shard", "changed", "command", "unfinished", "missing"]);

/** A note is a message that does not affect the verdict. */
export const note = v.object({
  level: v.picklist(["info", "warning"]),
  text,
  /** This is the section of the job summary that shows the note. It is absent for a general note. */
  about: v.optional(v.picklist(["changes", "baseline", "coverage"])),
});

export const origin = v.object({
  repositoryUrl: v.nullable(text),
  /** This is the URL of the workflow run. It is null in a terminal. */
  runUrl: v.nullable(text),
  /** This is the commit that was tested. */
  commit: v.nullable(text),
  /** This is `GITHUB_SHA`, the commit of the event that started the workflow. */
  eventCommit: v.nullable(text),
  /** This is the pull request's head commit. It is present if that commit, or GitHub's merge of it, was tested. */
  head: v.optional(text),
  pullRequest: v.optional(count),
  /** This key identifies the step and its matrix job. It stays the same from one workflow run to the next. */
  job: text,
  /** This is true in a reusable workflow. Two calls of such a workflow can have the same `job` key. */
  calledWorkflow: v.optional(v.boolean()),
  /** This is the attempt of the workflow run, starting at 1. */
  attempt: count,
  /** This is true if the report holds only some shards of a suite, and is meant to be merged. */
  sharded: v.boolean(),
});

export const report = v.object({
  formatVersion: v.literal(1),
  name: text,
  /** This is the time at which the step began. */
  createdAt: v.pipe(text, v.isoTimestamp()),
  origin,
  verdict: v.object({ conclusion: v.picklist(["success", "failure"]), exitCode: count, reasons: v.array(reason) }),
  /** The list is empty if the complete suite ran. Older reports lack this field. */
  gaps: v.optional(v.array(gap)),
  /** This is false if coverage was turned off. Older reports lack this field. */
  coverageWanted: v.optional(v.boolean()),
  /** This is true if the `html-report` input asked for `report.html` next to this report. */
  hasHtmlReport: v.optional(v.boolean()),
  /** These are the sums over all runs. */
  counts,
  settings: gateSettings,
  gates: v.array(gate),
  notes: v.array(note),
  runs: v.array(run),
  commands: v.optional(v.array(command)),
  scope: v.optional(scope),
  /** This is null if coverage is off or unknown. */
  coverage: v.nullable(coverage),
  /** This is null if the action did not look for changes, for example because there is no base to compare with. */
  changes: v.nullable(changes),
  /** This is null in a shard, and if there is no change to measure or no coverage. */
  patch: v.nullable(patch),
  /** This is null if no comparison was made. */
  baseline: v.nullable(baseline),
  history: v.optional(history),
});
