// The one definition of report.json. types.ts derives the types from it; docs/report-format.md introduces it.
import * as v from "valibot";

export const text = v.string();
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
export const ratio = v.pipe(
  v.object({ hit: count, total: count }),
  v.check(({ hit, total }) => hit <= total, "more hit than there are"),
);
/** First and last line. */
const range = v.tuple([count, count]);

export const location = v.object({
  path: text,
  /** 0 for the file as a whole. */
  line: count,
  column: v.optional(count),
  /** The repository does not hold the file. */
  unlisted: v.optional(v.boolean()),
});

const excerpt = v.object({ firstLine: count, lines: v.array(text) });

export const diagnosis = v.object({
  outcome: v.picklist(["fails-alone", "fails-after", "did-not-recur", "unsettled"]),
  after: v.optional(v.array(text)),
  mock: v.optional(location),
  why: v.optional(text),
  onlyWith: v.optional(v.picklist(["coverage", "counters"])),
});

export const failure = v.object({
  message: text,
  stack: v.array(text),
  /** The innermost `cause`. Its message is part of the whole, and its `frames` are the first of the stack. */
  cause: v.optional(v.object({ message: text, frames: count })),
  location: v.optional(location),
  excerpt: v.optional(excerpt),
  /** What its test printed, and whether that may be a neighbour's. */
  output: v.optional(text),
  outputIsShared: v.optional(v.boolean()),
  diagnosis: v.optional(diagnosis),
  advice: v.optional(text),
  /** The hook that timed out, and the setting that did not reach it. */
  timeOut: v.optional(v.object({ hook: v.optional(text), ignored: v.optional(v.picklist(["bunfig", "preload"])) })),
});

export const testCase = v.object({
  /** Its `describe` titles and its own, joined by " > ". */
  name: text,
  status: v.picklist(["passed", "failed", "skipped", "todo"]),
  ms: amount,
  line: v.optional(count),
  /** Skipped, says Bun, but a name filter left it out. */
  filtered: v.optional(v.boolean()),
  failure: v.optional(failure),
  /** Earlier failed attempts. A passed test that has them is flaky. */
  retried: v.optional(v.array(failure)),
});

export const unhandledError = v.object({ ...failure.entries, file: text, failedToLoad: v.boolean() });

/** First line and column, last line and column. */
const span = v.tuple([count, count, count, count]);

export const exactCoverage = v.object({
  /** A hash of the text that was counted. */
  source: text,
  statements: v.array(v.object({ at: span, hit: v.boolean() })),
  functions: v.array(v.object({ name: text, at: span, hit: v.boolean() })),
  branches: v.array(
    v.object({
      kind: v.picklist(["if", "cond-expr", "binary-expr", "switch", "default-arg"]),
      at: span,
      arms: v.array(v.object({ side: count, at: span, hit: v.boolean() })),
    }),
  ),
});

export const fileCoverage = v.pipe(
  v.object({
    path: text,
    loaded: v.boolean(),
    lines: v.array(count),
    /** One for each of `lines`. */
    hits: v.array(count),
    functions: ratio,
    declaredFunctions: v.optional(count),
    functionsAreLowerBound: v.optional(v.boolean()),
    /** The lines that each ignore comment took out, and those of them that ran. */
    ignored: v.optional(v.array(v.object({ comment: count, lines: v.array(count), ran: v.optional(v.array(count)) }))),
    exact: v.optional(exactCoverage),
    /** With the exact engine: why the file has only Bun's lines. */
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
  errors: count,
  flaky: count,
});

/** What a run was doing when it was stopped from outside, as far as the evidence goes. */
export const hang = v.object({
  phase: v.picklist(["preloads", "before-tests", "test", "between-tests", "after-tests", "unknown"]),
  files: v.array(text),
  preloads: v.array(text),
  tests: v.array(text),
  /** The last test to finish, and how long ago any did. */
  after: v.optional(text),
  quietMs: amount,
  /** Set if that is what ended it. */
  stallTimeout: v.optional(amount),
  ...v.pick(failure, ["location", "excerpt", "output", "outputIsShared"]).entries,
});

/** One `bun test` process. Attempts that a script repeated are only in `failedAttempts`. */
export const run = v.object({
  directory: text,
  /** A glob matched its package. */
  mayBeEmpty: v.boolean(),
  passWithNoTests: v.boolean(),
  bunVersion: text,
  platform: text,
  matrix: text,
  shard: v.nullable(v.object({ index: count, total: count })),
  /** How many test files Bun was running of its total, under `--shard` and under `--changed`. */
  shardFiles: v.optional(v.object({ running: count, total: count })),
  changedFiles: v.optional(v.object({ running: count, total: v.optional(count) })),
  /** With either: the same for calls that were given the same paths. */
  suite: v.optional(text),
  ending: v.picklist(["complete", "bailed", "no-test-files", "no-matching-tests", "unfinished", "cancelled"]),
  exitCode: count,
  signal: v.nullable(text),
  /** If it stopped early: the file that was running, and whether a task runner stopped it after another's failure. */
  stopped: v.optional(
    v.object({
      file: v.nullable(text),
      parallel: v.boolean(),
      why: v.optional(text),
      afterOtherFailure: v.optional(v.boolean()),
    }),
  ),
  hang: v.optional(hang),
  /** It is known only from a command's output. Its `exitCode` is then 0 or 1, by its results. */
  fromOutput: v.optional(v.object({ coverageWanted: v.boolean() })),
  failedAttempts: v.optional(v.array(v.object({ exitCode: count, failedTests: count, otherwise: v.optional(text) }))),
  lastOutput: v.optional(text),
  /** Why it stopped or exited non-zero, where there is evidence. */
  explanation: v.optional(text),
  /** Part of Bun's output did not arrive, and maybe with it any sign of retries. */
  outputLost: v.optional(v.boolean()),
  retriesUnknown: v.optional(v.boolean()),
  ms: amount,
  counts,
  /** In a merge: the `max-skipped` that this run's shard left to it. */
  maxSkipped: v.optional(amount),
  seed: v.optional(count),
  /** What running one of its tests again takes. */
  rerun: v.optional(v.object({ variables: v.array(v.tuple([text, text])), flags: v.array(text) })),
  /** `oddTitles` if a title is empty or holds a `>`. */
  files: v.array(v.object({ path: text, tests: v.array(testCase), oddTitles: v.optional(v.boolean()) })),
  errors: v.array(unhandledError),
  /** Those of `--check`. */
  typeErrors: v.optional(v.array(failure)),
  /** The files as Bun reported them. */
  coverage: v.nullable(v.array(fileCoverage)),
  bunfigThreshold: v.nullable(
    v.object({
      lines: v.number(),
      functions: v.number(),
      /** It applies only because the action turned coverage on. */
      enabledByAction: v.optional(v.boolean()),
    }),
  ),
});

/** The `command` input, as it ran in one directory. */
export const command = v.object({
  directory: text,
  exitCode: count,
  cancelled: v.boolean(),
  calls: count,
  /** The calls whose results could not be read. */
  unseen: v.optional(count),
  failedInTests: v.boolean(),
  mayHaveHadMore: v.optional(v.boolean()),
  lastOutput: v.optional(text),
});

/** By the names in judge/gates.ts, as settings.ts makes keys of them. */
export const gateSettings = v.record(text, v.union([amount, v.boolean()]));

export const gate = v.object({
  id: text,
  glob: v.optional(text),
  reads: v.optional(v.picklist(["lines", "functions", "counters", "results"])),
  label: text,
  status: v.picklist(["met", "missed", "unknown", "deferred", "no-baseline", "not-applicable"]),
  actual: text,
  required: text,
  reason: v.optional(text),
  remedy: v.optional(text),
});

export const hunk = v.object({ oldStart: count, oldLines: count, newStart: count, newLines: count });

export const changedCode = v.object({
  lines: v.array(count),
  oneLiners: v.optional(v.array(count)),
  functions: v.array(v.object({ header: v.nullable(count), statements: v.array(count) })),
});

/** `files`, and the `lines` of one, are null when unknown. `toHead` leads from the tested commit's lines to the head's. */
export const changes = v.object({
  files: v.nullable(
    v.array(
      v.object({
        path: text,
        lines: v.nullable(v.array(range)),
        excerpts: v.optional(v.array(excerpt)),
        code: v.optional(changedCode),
      }),
    ),
  ),
  /** The paths that the change deletes or renames. */
  deleted: v.optional(v.array(v.object({ path: text, renamedTo: v.optional(text) }))),
  whyUnknown: v.optional(text),
  remedy: v.optional(text),
  notApplicable: v.optional(v.boolean()),
  wrongCheckout: v.optional(v.boolean()),
  toHead: v.array(v.object({ path: text, headPath: text, hunks: v.array(hunk) })),
});

const globs = { include: v.array(text), exclude: v.array(text) };

/** Which files count. coverage/scope/scope.ts answers from it. */
export const scope = v.object({
  /** The working directories. */
  directories: v.array(text),
  /** Where tests ran or only a bunfig.toml lies, with the source files that its patterns hide. */
  packages: v.array(v.object({ directory: text, hasRun: v.boolean(), ignored: v.array(text) })),
  /** Globs from the top of the repository; in a merge, for each kind of job. `only` lists the files of reports that had no scope. */
  filters: v.array(v.object({ written: v.object(globs), ...globs, only: v.optional(v.array(text)) })),
});

export const coverage = v.object({
  lines: ratio,
  functions: ratio,
  functionsAreLowerBound: v.boolean(),
  /** Those that count. */
  files: v.array(fileCoverage),
  /** Changed files that no test loads and that do not count. */
  uncounted: v.array(fileCoverage),
  /** Loaded files outside the scope, which a merge may count. */
  outside: v.optional(v.array(fileCoverage)),
  include: v.array(text),
  /** The counted files that each glob of a threshold matches. */
  matches: v.optional(v.array(v.object({ glob: text, paths: v.array(text) }))),
  /** The built files that the tests load, with the source files that their source maps name. */
  builds: v.optional(v.array(v.object({ path: text, sources: v.array(text) }))),
  engine: v.optional(v.literal("exact")),
  statements: v.optional(ratio),
  branches: v.optional(ratio),
  /** Files without any figures. `uncounted` if neither loaded nor included. */
  unmeasured: v.optional(v.array(v.object({ path: text, why: text, uncounted: v.optional(v.boolean()) }))),
});

export const patch = v.object({
  lines: v.nullable(ratio),
  whyUnknown: v.optional(text),
  unmeasured: v.optional(v.array(text)),
  files: v.array(
    v.object({
      path: text,
      loaded: v.boolean(),
      counted: v.boolean(),
      lines: ratio,
      uncovered: v.array(range),
      /** Functions on one line, which Bun calls covered once they are defined. */
      unverified: v.optional(v.array(count)),
      misses: v.optional(v.array(v.object({ line: count, what: text }))),
    }),
  ),
  /** The lines that the change took out with ignore comments. */
  ignored: v.optional(v.array(v.object({ path: text, lines: v.array(count) }))),
});

export const testName = v.object({ file: text, name: text });

export const baseline = v.variant("found", [
  v.object({ found: v.literal(false), path: text }),
  v.object({
    found: v.literal(true),
    commit: v.nullable(text),
    bunVersions: v.array(text),
    lines: v.nullable(ratio),
    statements: v.optional(ratio),
    branches: v.optional(ratio),
    otherEngine: v.optional(v.boolean()),
    /** No gate holds the run to it. */
    shownOnly: v.optional(v.boolean()),
    /** Those whose coverage moved. */
    files: v.array(v.object({ path: text, before: v.nullable(ratio), after: v.nullable(ratio) })),
    /** Files that are still there but that no test loads any more, with the lines that they had. Absent if not known. */
    noLongerLoaded: v.optional(
      v.array(
        v.object({
          path: text,
          lines: count,
          /** There was no checkout to show that the file is still there. */
          unverified: v.optional(v.boolean()),
        }),
      ),
    ),
    added: v.array(testName),
    removed: v.array(testName),
    newlySkipped: v.array(testName),
    alreadyFailing: v.array(testName),
  }),
]);

export const history = v.object({
  branch: text,
  /** The base commit, and the commit of the record that was found. */
  wanted: v.nullable(text),
  commit: text,
  trend: v.pipe(v.array(v.object({ lines: v.nullable(ratio), ms: amount })), v.maxLength(1000)),
  flaky: v.array(v.object({ ...testName.entries, failed: count })),
  slower: v.array(v.object({ ...testName.entries, usualMs: amount, ms: amount })),
});

export const reason = v.object({
  kind: v.picklist(["tests", "run", "gate", "problem"]),
  text,
  remedy: v.optional(text),
  /** The end of a command's output. */
  output: v.optional(text),
  /** It is shown at a place in the source. */
  isPlaced: v.optional(v.boolean()),
});

export const gap = v.picklist(["shard", "changed", "command", "unfinished", "missing"]);

export const note = v.object({
  level: v.picklist(["info", "warning"]),
  text,
  /** The part of the summary that it belongs with, if not the whole. */
  about: v.optional(v.picklist(["changes", "baseline", "coverage"])),
});

export const origin = v.object({
  repositoryUrl: v.nullable(text),
  runUrl: v.nullable(text),
  /** The one that was tested, and `GITHUB_SHA`. */
  commit: v.nullable(text),
  eventCommit: v.nullable(text),
  /** The pull request's head, if that or its merge was tested. */
  head: v.optional(text),
  pullRequest: v.optional(count),
  /** A key for this step and matrix leg. */
  job: text,
  calledWorkflow: v.optional(v.boolean()),
  attempt: count,
  sharded: v.boolean(),
});

export const report = v.object({
  formatVersion: v.literal(1),
  name: text,
  /** When the step began. */
  createdAt: v.pipe(text, v.isoTimestamp()),
  origin,
  verdict: v.object({ conclusion: v.picklist(["success", "failure"]), exitCode: count, reasons: v.array(reason) }),
  gaps: v.optional(v.array(gap)),
  coverageWanted: v.optional(v.boolean()),
  counts,
  settings: gateSettings,
  gates: v.array(gate),
  notes: v.array(note),
  runs: v.array(run),
  commands: v.optional(v.array(command)),
  scope: v.optional(scope),
  coverage: v.nullable(coverage),
  changes: v.nullable(changes),
  patch: v.nullable(patch),
  baseline: v.nullable(baseline),
  history: v.optional(history),
});
