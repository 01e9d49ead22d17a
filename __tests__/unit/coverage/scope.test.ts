// Which files count, and what is made of them.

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

const NO_FOLDER = () => false;
const ran = (directory, ...ignored) => ({ directory, hasRun: true, ignored });
const idle = (directory, ...ignored) => ({ directory, hasRun: false, ignored });
const globs = (include = [], exclude = []) =>
  readGlobInputs({ "coverage-include": include, "coverage-exclude": exclude });

function planOf({ include, exclude, directories = ["."], folders = [], hasCommand = false }) {
  return { written: globs(include, exclude), directories, hasCommand, isFolder: (path) => folders.includes(path) };
}

function aScope(settings = {}) {
  const plan = planOf(settings);
  return createScope(plan, settings.packages ?? plan.directories.map((directory) => ran(directory)));
}

/** Each path has a mark before it: `+` if it counts once loaded, `-` if not. */
async function assertCounts(scope, marked) {
  const { counts } = await createScopeMatcher(scope);
  const paths = marked.split(" ").map((word) => word.slice(1));
  assert.equal(paths.map((path) => (counts(path) ? "+" : "-") + path).join(" "), marked);
}

/** The same for files that no test loads, with `?` for one that is only listed. */
async function assertUnloaded(scope, marked) {
  const { classifyUnloaded } = await createScopeMatcher(scope);
  const paths = marked.split(" ").map((word) => word.slice(1));
  assert.equal(
    paths.map((path) => ({ counts: "+", listed: "?", neither: "-" })[classifyUnloaded(path)] + path).join(" "),
    marked,
  );
}

test("what is source, and what is a test", () => {
  const sources = "a.ts a.TSX a.mjs a.cts atest.ts a.test.ts/b.js a.d.ts/b.ts my__tests__/a.ts a.d.tsx";
  const others = "a.json a.ts.map a.d.ts a.d.mts a.d.css.ts node_modules/a.js a/__tests__/a.ts __mocks__/a.ts";
  const tests = "a.test.ts a_spec.jsx a.Spec.mjs";
  const all = [sources, others, tests].join(" ").split(" ");
  assert.deepEqual([all.filter(isSource).join(" "), all.filter(isTestFile).join(" ")], [sources, tests]);
});

test("globs are read from each working directory, and a folder means all in it", async () => {
  const including = (include, more) => aScope({ include: [include].flat(), ...more });
  await assertCounts(aScope(), "+a.ts +.hidden/b.ts");
  await assertCounts(
    including("src/**", { directories: ["a", "b"] }),
    "+a/src/x.ts +b/src/.y/z.ts -src/x.ts -c/src/x.ts",
  );
  for (const folder of ["src", "./src/", "s?c"])
    await assertCounts(including(folder), "+src/a/x.ts -src.ts -lib/src/x.ts");
  for (const all of [".", "./"]) await assertUnloaded(including(all), "+x.ts +a/x.ts");
  await assertCounts(including("src/*"), "+src/x.ts -src/a/x.ts");
  await assertCounts(including("v1.0"), "-v1.0/x.ts");
  await assertCounts(
    including(["v1.0/", "app/(auth)"], { folders: ["v1.0", "app/(auth)"] }),
    "+v1.0/x.ts +app/(auth)/x.ts -app/auth/x.ts",
  );
  await assertCounts(including(["*.ts", "../lib"], { directories: ["[id]"] }), "+[id]/x.ts -i/x.ts +lib/x.ts");
  await assertCounts(including(["src", "!src/gen", "lib/a!.ts"]), "+src/x.ts -src/gen/x.ts +lib/a!.ts -x.ts");
  await assertCounts(including("!(gen)/*.ts"), "+src/x.ts -gen/x.ts -x.ts");
  await assertCounts(
    aScope({ directories: ["a"], exclude: ["!old.ts", "**/gen/**", "x/**/"] }),
    "-a/old.ts +old.ts -b/gen/x.ts -a/x/y.ts +x/y.ts",
  );
});

test("under a command they are read from each call's directory too", async () => {
  const packages = [ran("a"), idle("b")];
  await assertCounts(
    aScope({ include: ["src"], exclude: ["src/old.ts"], packages }),
    "+src/x.ts +a/src/x.ts -a/src/old.ts -b/src/x.ts",
  );
});

test("a file that no test loads counts if it is included source, and is listed if it is within reach", async () => {
  await assertUnloaded(
    aScope({ directories: ["a", "b"], exclude: ["old.ts"] }),
    "?a/x.ts ?b/x.ts -ab/x.ts -a/old.ts -a/x.test.ts",
  );
  await assertUnloaded(
    aScope({ directories: ["a"], include: ["src", "../lib"], exclude: ["**/old.ts"] }),
    "+a/src/x.ts +lib/x.ts ?a/x.ts -a/src/old.ts -a/src/x.d.ts",
  );
});

test("bunfig.toml's patterns hide such a file if they are its own package's", async () => {
  const within = (...packages) => aScope({ include: ["**/*.ts"], packages });
  await assertUnloaded(within(ran("a", "a/x.ts", "b/x.ts", "c/x.ts"), ran("b")), "-a/x.ts +a/y.ts +b/x.ts +c/x.ts");
  await assertUnloaded(
    within(ran(".", "x.ts", "a/x.ts"), ran("a", "a/y.ts", "a/b/y.ts"), ran("a/b")),
    "-x.ts +a/x.ts -a/y.ts +a/b/y.ts",
  );
  await assertUnloaded(within(ran("a", "a/x.ts", "a/y.ts"), ran("a", "a/x.ts")), "-a/x.ts +a/y.ts");
  await assertUnloaded(
    within(idle(".", "a/x.ts", "b/x.ts", "c/x.ts"), ran("a"), idle("a/b", "a/b/x.ts"), idle("b", "b/y.ts")),
    "+a/x.ts +a/b/x.ts +b/x.ts -b/y.ts -c/x.ts",
  );
  const packages = [ran("a", "lib/x.ts", "lib/y.ts"), ran("b", "lib/x.ts"), idle("c")];
  await assertUnloaded(aScope({ directories: ["a", "b", "c"], include: ["../lib"], packages }), "-lib/x.ts +lib/y.ts");
});

test("counters go only where they can come to count", async () => {
  const paths = ["src/x.ts", "a/src/x.ts", "b/src/x.ts", "a/x.ts"];
  const wanted = async (settings, directory) =>
    paths.filter(await createCandidateMatcher(planOf(settings), directory)).join(" ");
  assert.equal(await wanted({ exclude: ["src"] }), "a/src/x.ts b/src/x.ts a/x.ts");
  assert.equal(await wanted({ include: ["src"] }), "src/x.ts");
  for (const more of [{ hasCommand: true }, { directories: [".", "a"] }])
    assert.equal(await wanted({ include: ["src"], ...more }), "src/x.ts a/src/x.ts b/src/x.ts");
  assert.equal(await wanted({ exclude: ["src"], hasCommand: true }, "a"), "b/src/x.ts a/x.ts");
});

test("whatever directory a later call or another job adds, a file that then counts had counters", async () => {
  const path = (...names) =>
    fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));
  const folder = path("a", "src", "(x)");
  const pattern = fc
    .tuple(path("a", "src", "(x)", "s?c", "*", "**", "..", "."), fc.constantFrom("", "/", "/*.ts"))
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(
    pattern,
    folder,
    fc.array(folder, { minLength: 20, maxLength: 20 }),
    async (glob, later, folders) => {
      const plan = planOf({ include: [glob], hasCommand: true, folders });
      const [mayCount, { counts }] = [
        await createCandidateMatcher(plan),
        await createScopeMatcher(createScope(plan, [ran(later)])),
      ];
      assert.deepEqual(
        folders.map((one) => `${one}/x.ts`).filter((file) => counts(file) && !mayCount(file)),
        [],
      );
    },
  );
  await fc.assert(property, { ...SEEDED, unbiased: true });
});

test("jobs with the same globs merge to the scope of one job, and others each keep theirs", async () => {
  const settings = { include: ["src"], exclude: ["src/old.ts"] };
  const [a, b] = ["a", "b"].map((directory) => aScope({ ...settings, directories: [directory] }));
  const { scope, overridesInclude } = mergeScopes([a, a, b], globs(), NO_FOLDER);
  assert.deepEqual(
    [JSON.stringify(scope), overridesInclude],
    [JSON.stringify(aScope({ ...settings, directories: ["a", "b"] })), false],
  );
  const matrixJobs = mergeScopes(
    [aScope({ exclude: ["win.ts", "x.ts"] }), aScope({ include: ["*.ts"], exclude: ["posix.ts", "x.ts"] })],
    globs(),
    NO_FOLDER,
  ).scope;
  await assertCounts(matrixJobs, "+win.ts +posix.ts -x.ts");
  await assertUnloaded(matrixJobs, "+win.ts +y.ts ?posix.ts -x.ts");
});

test("a merge's excludes add to its jobs', and its includes take the place of theirs", async () => {
  const job = aScope({ directories: ["a"], include: ["src", "lib"], exclude: ["**/old.ts"], folders: ["a/src"] });
  const same = mergeScopes([job], globs(["lib", "src"], ["lib/x.ts"]), NO_FOLDER);
  assert.deepEqual(
    [same.overridesInclude, same.scope.filters[0].written],
    [false, globs(["src", "lib"], ["**/old.ts", "lib/x.ts"])],
  );
  await assertCounts(same.scope, "+a/src/x.ts -a/lib/x.ts -a/src/old.ts");
  const other = mergeScopes(
    [job, aScope({ directories: ["a"], include: ["app"], exclude: ["**/old.ts"] })],
    globs(["app"]),
    NO_FOLDER,
  );
  assert.ok(other.overridesInclude);
  await assertCounts(other.scope, "-a/src/x.ts +a/app/x.ts -a/app/old.ts -app/x.ts");
});

test("a report without a scope counts the files that it counted", async () => {
  const stored = (path, more) =>
    getReportScope({ runs: [aRun({ directory: "a" })], coverage: aCoverage([aFile(path)], more) });
  const unmeasured = [{ path: "a/big.js" }, { path: "a/listed.js", uncounted: true }];
  const { scope } = mergeScopes([stored("a/x.ts", { unmeasured }), stored("a/y.ts")], globs(), NO_FOLDER);
  assert.deepEqual(scope, {
    directories: ["a"],
    packages: [ran("a")],
    filters: [{ written: globs(), include: [], exclude: [], only: ["a/x.ts", "a/big.js", "a/y.ts"] }],
  });
  await assertCounts(scope, "+a/x.ts -a/z.ts");
  await assertUnloaded(scope, "+a/y.ts ?a/z.ts");
  await assertCounts(mergeScopes([stored("a/x.ts"), aScope()], globs(), NO_FOLDER).scope, "+a/z.ts");
  const including = (glob) => mergeScopes([stored("a/x.ts", { include: ["a/*.ts"] })], globs([glob]), NO_FOLDER);
  assert.equal(including("*.ts").overridesInclude, false);
  await assertCounts(including("z.ts").scope, "-a/x.ts +a/z.ts");
  assert.equal(getReportScope({ scope, runs: [], coverage: null }), scope);
});

/** One statement for each character, which is `1` if it ran. */
function counted(marks, source = "text", loaded = true) {
  const statements = [...marks].map((mark, index) => ({ at: [index + 1, 0, index + 1, 1], hit: mark === "1" }));
  return toFileCoverage(
    { path: "a.ts", loaded },
    { source, statements, functions: [], branches: [{ kind: "if", arms: statements.slice(1) }] },
  );
}

test("totals are of the files that count, and the others are kept apart", async () => {
  const scope = aScope({ include: ["src"], exclude: ["src/old.ts"] });
  const answers = await createScopeMatcher(scope);
  const never = (path) => aFile(path, "00", { loaded: false, functions: ratio(0, 2) });
  const [z, a, listed, tool] = [
    aFile("src/z.ts", "110", { functionsAreLowerBound: true }),
    never("src/a.ts"),
    never("new.ts"),
    aFile("tool.ts"),
  ];
  assert.deepEqual(buildCoverage({ files: [z, tool, listed, a, never("src/old.ts")] }, scope, answers), {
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
      { files: [{ ...counted("110"), path: "src/a.ts" }], unmeasured: order },
      scope,
      answers,
    );
    assert.deepEqual(
      [exact.engine, exact.statements, exact.branches, exact.unmeasured, exact.outside, exact.functionsAreLowerBound],
      ["exact", ratio(2, 3), ratio(1, 2), [changed, big], undefined, false],
    );
  }
});

test("the versions of a file from several jobs become one", () => {
  const united = (versions, byBun) => {
    const { file, differs } = mergeFileVersions(versions, byBun);
    return [
      file.lines.map((line, index) => (file.hits[index] ? line : -line)).join(" "),
      file.loaded,
      file.withoutCounters,
      differs,
    ];
  };
  const byBun = aFile("a.ts", "1101");
  const ignoring = (...lines) => aFile("a.ts", "1", { ignored: [{ comment: 2, lines }] });
  assert.deepEqual(united([ignoring(3), aFile("a.ts"), ignoring(2)], byBun), ["1 4", true, undefined, false]);
  assert.deepEqual(mergeFileVersions([ignoring(3), ignoring(2)], byBun).file.ignored, [
    { comment: 2, lines: [2, 3], ran: [2] },
  ]);
  assert.deepEqual(united([aFile("a.ts", "00", { loaded: false })], byBun), ["1 2 -3 4", true, undefined, false]);
  const unloaded = aFile("a.ts", "00", { loaded: false, withoutCounters: "why" });
  assert.deepEqual(united([unloaded]), ["-1 -2", false, "why", false]);
  assert.deepEqual(united([unloaded, counted("100"), counted("001")], byBun), ["1 -2 3", true, undefined, false]);
  assert.deepEqual(united([counted("100"), { ...unloaded, loaded: true }], byBun), ["1 2 -3 4", true, "why", false]);
  assert.deepEqual(united([counted("00", "text", false)]), ["-1 -2", false, undefined, false]);
  assert.deepEqual(united([counted("00", "text", false)], byBun), [
    "1 2 -3 4",
    true,
    "the job that loads it excludes it from coverage",
    false,
  ]);
  const texts = [counted("10", "b"), counted("01", "a")];
  for (const order of [texts, texts.toReversed()]) assert.deepEqual(united(order), ["-1 2", true, undefined, true]);
});
