// These tests check which files count for coverage, and how their coverage is added up and merged.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buildCoverage } from "../../../src/coverage/measure.ts";
import { mergeFileVersions } from "../../../src/coverage/merge-coverage.ts";
import { readGlobInputs } from "../../../src/coverage/scope/globs.ts";
import {
  createCandidateMatcher,
  createScope,
  createScopeMatcher,
  getReportScope,
  mergeScopes,
} from "../../../src/coverage/scope/scope.ts";
import { toFileCoverage } from "../../../src/report/exact-coverage.ts";
import { isSource, isTestFile } from "../../../src/support/source/file-kinds.ts";
import { aCoverage, aFile, aRun, ratio } from "../../support/builders.ts";
import { SEEDED } from "../../support/property.ts";

const isNeverFolder = () => false;
const aPackageThatRan = (directory, ...ignored) => ({ directory, hasRun: true, ignored });
const aPackageThatDidNotRun = (directory, ...ignored) => ({ directory, hasRun: false, ignored });
const readGlobs = (include = [], exclude = []) =>
  readGlobInputs({ "coverage-include": include, "coverage-exclude": exclude });

function aScopePlan({ include, exclude, directories = ["."], folders = [], hasCommand = false }) {
  return { written: readGlobs(include, exclude), directories, hasCommand, isFolder: (path) => folders.includes(path) };
}

function aScope(settings = {}) {
  const plan = aScopePlan(settings);
  return createScope(plan, settings.packages ?? plan.directories.map((directory) => aPackageThatRan(directory)));
}

/** Each path starts with `+` if the file must count when a test loads it, or with `-` if it must not count. */
async function assertCounts(scope, markedPaths) {
  const { counts } = await createScopeMatcher(scope);
  const paths = markedPaths.split(" ").map((markedPath) => markedPath.slice(1));
  assert.equal(paths.map((path) => (counts(path) ? "+" : "-") + path).join(" "), markedPaths);
}

/** Works like `assertCounts`, but for files that no test loads. `?` marks a file that is listed but does not count. */
async function assertUnloaded(scope, markedPaths) {
  const { classifyUnloaded } = await createScopeMatcher(scope);
  const paths = markedPaths.split(" ").map((markedPath) => markedPath.slice(1));
  assert.equal(
    paths.map((path) => ({ counts: "+", listed: "?", neither: "-" })[classifyUnloaded(path)] + path).join(" "),
    markedPaths,
  );
}

test("source files and test files are recognised by their paths", () => {
  const sources = "a.ts a.TSX a.mjs a.cts atest.ts a.test.ts/b.js a.d.ts/b.ts my__tests__/a.ts a.d.tsx";
  const others = "a.json a.ts.map a.d.ts a.d.mts a.d.css.ts node_modules/a.js a/__tests__/a.ts __mocks__/a.ts";
  const tests = "a.test.ts a_spec.jsx a.Spec.mjs";
  const paths = [sources, others, tests].join(" ").split(" ");
  assert.deepEqual([paths.filter(isSource).join(" "), paths.filter(isTestFile).join(" ")], [sources, tests]);
});

test("globs are relative to each working directory, and a folder matches everything in it", async () => {
  const aScopeWithInclude = (include, more) => aScope({ include: [include].flat(), ...more });
  await assertCounts(aScope(), "+a.ts +.hidden/b.ts");
  await assertCounts(
    aScopeWithInclude("src/**", { directories: ["a", "b"] }),
    "+a/src/x.ts +b/src/.y/z.ts -src/x.ts -c/src/x.ts",
  );
  for (const folder of ["src", "./src/", "s?c"])
    await assertCounts(aScopeWithInclude(folder), "+src/a/x.ts -src.ts -lib/src/x.ts");
  for (const allFilesGlob of [".", "./"]) await assertUnloaded(aScopeWithInclude(allFilesGlob), "+x.ts +a/x.ts");
  await assertCounts(aScopeWithInclude("src/*"), "+src/x.ts -src/a/x.ts");
  await assertCounts(aScopeWithInclude("v1.0"), "-v1.0/x.ts");
  await assertCounts(
    aScopeWithInclude(["v1.0/", "app/(auth)"], { folders: ["v1.0", "app/(auth)"] }),
    "+v1.0/x.ts +app/(auth)/x.ts -app/auth/x.ts",
  );
  await assertCounts(aScopeWithInclude(["*.ts", "../lib"], { directories: ["[id]"] }), "+[id]/x.ts -i/x.ts +lib/x.ts");
  await assertCounts(aScopeWithInclude(["src", "!src/gen", "lib/a!.ts"]), "+src/x.ts -src/gen/x.ts +lib/a!.ts -x.ts");
  await assertCounts(aScopeWithInclude("!(gen)/*.ts"), "+src/x.ts -gen/x.ts -x.ts");
  await assertCounts(
    aScope({ directories: ["a"], exclude: ["!old.ts", "**/gen/**", "x/**/"] }),
    "-a/old.ts +old.ts -b/gen/x.ts -a/x/y.ts +x/y.ts",
  );
});

test("with a command, globs are also relative to the directory of each `bun test`", async () => {
  const packages = [aPackageThatRan("a"), aPackageThatDidNotRun("b")];
  await assertCounts(
    aScope({ include: ["src"], exclude: ["src/old.ts"], packages }),
    "+src/x.ts +a/src/x.ts -a/src/old.ts -b/src/x.ts",
  );
});

test("a source file that no test loads counts if it is included, and otherwise is only listed if it is in a working directory", async () => {
  await assertUnloaded(
    aScope({ directories: ["a", "b"], exclude: ["old.ts"] }),
    "?a/x.ts ?b/x.ts -ab/x.ts -a/old.ts -a/x.test.ts",
  );
  await assertUnloaded(
    aScope({ directories: ["a"], include: ["src", "../lib"], exclude: ["**/old.ts"] }),
    "+a/src/x.ts +lib/x.ts ?a/x.ts -a/src/old.ts -a/src/x.d.ts",
  );
});

test("bunfig.toml's ignore patterns hide a file that no test loads only if they belong to the file's own package", async () => {
  const aScopeWithPackages = (...packages) => aScope({ include: ["**/*.ts"], packages });
  await assertUnloaded(
    aScopeWithPackages(aPackageThatRan("a", "a/x.ts", "b/x.ts", "c/x.ts"), aPackageThatRan("b")),
    "-a/x.ts +a/y.ts +b/x.ts +c/x.ts",
  );
  await assertUnloaded(
    aScopeWithPackages(
      aPackageThatRan(".", "x.ts", "a/x.ts"),
      aPackageThatRan("a", "a/y.ts", "a/b/y.ts"),
      aPackageThatRan("a/b"),
    ),
    "-x.ts +a/x.ts -a/y.ts +a/b/y.ts",
  );
  await assertUnloaded(
    aScopeWithPackages(aPackageThatRan("a", "a/x.ts", "a/y.ts"), aPackageThatRan("a", "a/x.ts")),
    "-a/x.ts +a/y.ts",
  );
  await assertUnloaded(
    aScopeWithPackages(
      aPackageThatDidNotRun(".", "a/x.ts", "b/x.ts", "c/x.ts"),
      aPackageThatRan("a"),
      aPackageThatDidNotRun("a/b", "a/b/x.ts"),
      aPackageThatDidNotRun("b", "b/y.ts"),
    ),
    "+a/x.ts +a/b/x.ts +b/x.ts -b/y.ts -c/x.ts",
  );
  const packages = [
    aPackageThatRan("a", "lib/x.ts", "lib/y.ts"),
    aPackageThatRan("b", "lib/x.ts"),
    aPackageThatDidNotRun("c"),
  ];
  await assertUnloaded(aScope({ directories: ["a", "b", "c"], include: ["../lib"], packages }), "-lib/x.ts +lib/y.ts");
});

test("only files that may count for coverage are instrumented", async () => {
  const paths = ["src/x.ts", "a/src/x.ts", "b/src/x.ts", "a/x.ts"];
  const listCandidates = async (settings, directory) =>
    paths.filter(await createCandidateMatcher(aScopePlan(settings), directory)).join(" ");
  assert.equal(await listCandidates({ exclude: ["src"] }), "a/src/x.ts b/src/x.ts a/x.ts");
  assert.equal(await listCandidates({ include: ["src"] }), "src/x.ts");
  for (const more of [{ hasCommand: true }, { directories: [".", "a"] }])
    assert.equal(await listCandidates({ include: ["src"], ...more }), "src/x.ts a/src/x.ts b/src/x.ts");
  assert.equal(await listCandidates({ exclude: ["src"], hasCommand: true }, "a"), "b/src/x.ts a/x.ts");
});

test("every file that counts was instrumented, whatever directory a later call or another job adds", async () => {
  const generatePath = (...names) =>
    fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));
  const folder = generatePath("a", "src", "(x)");
  const pattern = fc
    .tuple(generatePath("a", "src", "(x)", "s?c", "*", "**", "..", "."), fc.constantFrom("", "/", "/*.ts"))
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(
    pattern,
    folder,
    fc.array(folder, { minLength: 20, maxLength: 20 }),
    async (glob, laterDirectory, folders) => {
      const plan = aScopePlan({ include: [glob], hasCommand: true, folders });
      const [mayCount, { counts }] = [
        await createCandidateMatcher(plan),
        await createScopeMatcher(createScope(plan, [aPackageThatRan(laterDirectory)])),
      ];
      assert.deepEqual(
        folders.map((directory) => `${directory}/x.ts`).filter((file) => counts(file) && !mayCount(file)),
        [],
      );
    },
  );
  await fc.assert(property, { ...SEEDED, unbiased: true });
});

test("jobs with the same globs merge to the same scope as a single job, and jobs with different globs keep their own", async () => {
  const settings = { include: ["src"], exclude: ["src/old.ts"] };
  const [a, b] = ["a", "b"].map((directory) => aScope({ ...settings, directories: [directory] }));
  const { scope, overridesInclude } = mergeScopes([a, a, b], readGlobs(), isNeverFolder);
  assert.deepEqual(
    [JSON.stringify(scope), overridesInclude],
    [JSON.stringify(aScope({ ...settings, directories: ["a", "b"] })), false],
  );
  const matrixJobs = mergeScopes(
    [aScope({ exclude: ["win.ts", "x.ts"] }), aScope({ include: ["*.ts"], exclude: ["posix.ts", "x.ts"] })],
    readGlobs(),
    isNeverFolder,
  ).scope;
  await assertCounts(matrixJobs, "+win.ts +posix.ts -x.ts");
  await assertUnloaded(matrixJobs, "+win.ts +y.ts ?posix.ts -x.ts");
});

test("a merge adds its exclude globs to those of its jobs, but its include globs replace those of its jobs", async () => {
  const job = aScope({ directories: ["a"], include: ["src", "lib"], exclude: ["**/old.ts"], folders: ["a/src"] });
  const sameIncludes = mergeScopes([job], readGlobs(["lib", "src"], ["lib/x.ts"]), isNeverFolder);
  assert.deepEqual(
    [sameIncludes.overridesInclude, sameIncludes.scope.filters[0].written],
    [false, readGlobs(["src", "lib"], ["**/old.ts", "lib/x.ts"])],
  );
  await assertCounts(sameIncludes.scope, "+a/src/x.ts -a/lib/x.ts -a/src/old.ts");
  const otherIncludes = mergeScopes(
    [job, aScope({ directories: ["a"], include: ["app"], exclude: ["**/old.ts"] })],
    readGlobs(["app"]),
    isNeverFolder,
  );
  assert.ok(otherIncludes.overridesInclude);
  await assertCounts(otherIncludes.scope, "-a/src/x.ts +a/app/x.ts -a/app/old.ts -app/x.ts");
});

test("for a report without a stored scope, the same files count as in that report", async () => {
  const readStoredScope = (path, more) =>
    getReportScope({ runs: [aRun({ directory: "a" })], coverage: aCoverage([aFile(path)], more) });
  const unmeasured = [{ path: "a/big.js" }, { path: "a/listed.js", uncounted: true }];
  const { scope } = mergeScopes(
    [readStoredScope("a/x.ts", { unmeasured }), readStoredScope("a/y.ts")],
    readGlobs(),
    isNeverFolder,
  );
  assert.deepEqual(scope, {
    directories: ["a"],
    packages: [aPackageThatRan("a")],
    filters: [{ written: readGlobs(), include: [], exclude: [], only: ["a/x.ts", "a/big.js", "a/y.ts"] }],
  });
  await assertCounts(scope, "+a/x.ts -a/z.ts");
  await assertUnloaded(scope, "+a/y.ts ?a/z.ts");
  await assertCounts(mergeScopes([readStoredScope("a/x.ts"), aScope()], readGlobs(), isNeverFolder).scope, "+a/z.ts");
  const mergeWithInclude = (glob) =>
    mergeScopes([readStoredScope("a/x.ts", { include: ["a/*.ts"] })], readGlobs([glob]), isNeverFolder);
  assert.equal(mergeWithInclude("*.ts").overridesInclude, false);
  await assertCounts(mergeWithInclude("z.ts").scope, "-a/x.ts +a/z.ts");
  assert.equal(getReportScope({ scope, runs: [], coverage: null }), scope);
});

/** Each character of `marks` stands for one statement, and is `1` if the statement ran. */
function anInstrumentedFile(marks, source = "text", loaded = true) {
  const statements = [...marks].map((mark, index) => ({ at: [index + 1, 0, index + 1, 1], hit: mark === "1" }));
  return toFileCoverage(
    { path: "a.ts", loaded },
    { source, statements, functions: [], branches: [{ kind: "if", arms: statements.slice(1) }] },
  );
}

test("totals include only the files that count, and the other files are listed separately", async () => {
  const scope = aScope({ include: ["src"], exclude: ["src/old.ts"] });
  const matcher = await createScopeMatcher(scope);
  const anUnloadedFile = (path) => aFile(path, "00", { loaded: false, functions: ratio(0, 2) });
  const [z, a, listed, tool] = [
    aFile("src/z.ts", "110", { functionsAreLowerBound: true }),
    anUnloadedFile("src/a.ts"),
    anUnloadedFile("new.ts"),
    aFile("tool.ts"),
  ];
  assert.deepEqual(buildCoverage({ files: [z, tool, listed, a, anUnloadedFile("src/old.ts")] }, scope, matcher), {
    lines: ratio(2, 5),
    functions: ratio(1, 3),
    functionsAreLowerBound: true,
    files: [a, z],
    uncounted: [listed],
    outside: [tool],
    include: ["src", "src/**"],
  });
  const [big, changed] = [{ path: "src/big.js" }, { path: "big.js", uncounted: true }];
  const unmeasured = [
    { ...big, uncounted: true },
    big,
    changed,
    { path: "tool.js" },
    { path: "src/old.ts", uncounted: true },
  ];
  for (const order of [unmeasured, unmeasured.toReversed()]) {
    const exact = buildCoverage(
      { files: [{ ...anInstrumentedFile("110"), path: "src/a.ts" }], unmeasured: order },
      scope,
      matcher,
    );
    assert.deepEqual(
      [exact.engine, exact.statements, exact.branches, exact.unmeasured, exact.outside, exact.functionsAreLowerBound],
      ["exact", ratio(2, 3), ratio(1, 2), [changed, big], undefined, false],
    );
  }
});

test("the versions of a file from several jobs are merged into one", () => {
  const summarizeMerge = (versions, measuredByBun) => {
    const { file, differs } = mergeFileVersions(versions, measuredByBun);
    return [
      file.lines.map((line, index) => (file.hits[index] ? line : -line)).join(" "),
      file.loaded,
      file.withoutCounters,
      differs,
    ];
  };
  const measuredByBun = aFile("a.ts", "1101");
  const aFileWithIgnoredLines = (...lines) => aFile("a.ts", "1", { ignored: [{ comment: 2, lines }] });
  assert.deepEqual(summarizeMerge([aFileWithIgnoredLines(3), aFile("a.ts"), aFileWithIgnoredLines(2)], measuredByBun), [
    "1 4",
    true,
    undefined,
    false,
  ]);
  assert.deepEqual(
    mergeFileVersions([aFileWithIgnoredLines(3), aFileWithIgnoredLines(2)], measuredByBun).file.ignored,
    [{ comment: 2, lines: [2, 3], ran: [2] }],
  );
  assert.deepEqual(summarizeMerge([aFile("a.ts", "00", { loaded: false })], measuredByBun), [
    "1 2 -3 4",
    true,
    undefined,
    false,
  ]);
  const unloaded = aFile("a.ts", "00", { loaded: false, withoutCounters: "why" });
  assert.deepEqual(summarizeMerge([unloaded]), ["-1 -2", false, "why", false]);
  assert.deepEqual(summarizeMerge([unloaded, anInstrumentedFile("100"), anInstrumentedFile("001")], measuredByBun), [
    "1 -2 3",
    true,
    undefined,
    false,
  ]);
  assert.deepEqual(summarizeMerge([anInstrumentedFile("100"), { ...unloaded, loaded: true }], measuredByBun), [
    "1 2 -3 4",
    true,
    "why",
    false,
  ]);
  assert.deepEqual(summarizeMerge([anInstrumentedFile("00", "text", false)]), ["-1 -2", false, undefined, false]);
  assert.deepEqual(summarizeMerge([anInstrumentedFile("00", "text", false)], measuredByBun), [
    "1 2 -3 4",
    true,
    "the job that loads it excludes it from coverage",
    false,
  ]);
  const differentSources = [anInstrumentedFile("10", "b"), anInstrumentedFile("01", "a")];
  for (const order of [differentSources, differentSources.toReversed()])
    assert.deepEqual(summarizeMerge(order), ["-1 2", true, undefined, true]);
});
