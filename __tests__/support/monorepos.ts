// Generates small random monorepos that have a change on a branch, and calculates what their reports must contain.
import fc from "fast-check";
import { tests } from "./project.ts";
import { commit, git, repository } from "./repository.ts";

const PACKAGES = ["a", "b", "c"];
const MODULES = ["src/one.ts", "src/two.ts", "src/gen/made.ts", "tools/tool.ts"];
const BODIES = [
  "  // Doubles.\n\n  const d = x * 2;\n  return d + N;",
  "  if (x > 0) {\n    // Positive.\n    return 1;\n  }\n\n  return N;",
  "  switch (x) {\n    case 0:\n      return N;\n\n    default:\n      return x > 1 ? 2 : 1;\n  }",
  "  const unused = () => {\n    return N;\n  };\n  return [x].map((y) => {\n    return [unused, y];\n  });",
  "  try {\n    if (x) throw new Error();\n  } catch {\n    return N;\n  }\n  return x;",
  "  /* istanbul ignore next */\n  if (x < 0) console.log(x);\n  return x + N;",
  "  /* istanbul ignore else */\n  if (x >= 0) {\n    return N;\n  } else {\n    throw new Error();\n  }",
];

/**
 * Each setting has the form to use at the root, the form to use in a package, and a pattern for the files that it
 * matches.
 */
const INCLUDES = [
  { root: "", inPackage: "" },
  { root: "packages/*/src/**", inPackage: "src/**", matches: /\/src\// },
  { root: "**/src/**", inPackage: "src", matches: /\/src\// },
  { root: "packages", inPackage: "**/*.ts", matches: /./ },
];
const EXCLUDES = [
  { root: "", inPackage: "" },
  { root: "packages/*/src/two.ts", inPackage: "src/two.ts", matches: /two/ },
  { root: "**/tools/**", inPackage: "**/tools/**", matches: /tools/ },
];
const PATTERNS = [
  {},
  { root: ["**/gen/**"], inPackage: ["**/gen/**"], matches: /gen/ },
  { root: ["packages/*/src/gen/*"], inPackage: ["src/gen/*", "../*/src/gen/*"], matches: /gen/ },
  // In Bun, a pattern that is only the name of a folder matches no file.
  { root: ["packages/a/src/gen"], inPackage: ["src/gen"] },
];

const location = fc.record({ in: fc.nat(PACKAGES.length - 1), module: fc.nat(MODULES.length - 1), fn: fc.nat(1) });
const testCall = fc.record({
  location,
  isOwn: fc.constantFrom(true, true, false),
  x: fc.nat(2),
  status: fc.constantFrom(...Array(14).fill("passed"), "failed", "skipped"),
});
const testFile = fc.record({
  calls: fc.array(testCall, { minLength: 1, maxLength: 3 }),
  loads: fc.constantFrom(...Array(11).fill(true), false),
});
const arrayOfLength = (countStatus, arbitrary) =>
  fc.array(arbitrary, { minLength: countStatus, maxLength: countStatus });

export const monorepos = fc.record({
  bodies: arrayOfLength(PACKAGES.length * MODULES.length * 2, fc.nat(BODIES.length - 1)),
  testFiles: fc.tuple(
    fc.array(testFile, { minLength: 1, maxLength: 2 }),
    fc.array(testFile, { maxLength: 2 }),
    fc.array(testFile, { maxLength: 1 }),
  ),
  edits: fc.array(location, { minLength: 1, maxLength: 4 }),
  addsFileTo: fc.option(fc.constantFrom(...PACKAGES)),
  include: fc.constantFrom(...INCLUDES),
  exclude: fc.constantFrom(...EXCLUDES),
  patterns: fc.constantFrom(...PATTERNS),
  gates: fc.record(
    {
      "coverage-threshold": fc.constantFrom(10, 30, "60\npackages/a: 30", "packages/b/src/**: 10\n!packages/b: 30"),
      "patch-threshold": fc.constantFrom(20, 60),
      "max-skipped": fc.constantFrom(0, 2),
    },
    { requiredKeys: [] },
  ),
});

const getModulePath = (inPackage, module) => `packages/${PACKAGES[inPackage]}/${MODULES[module]}`;
const getTargetPath = ({ location, isOwn }, packageIndex) =>
  getModulePath(isOwn ? packageIndex : location.in, location.module);
const ALL_MODULES = PACKAGES.flatMap((_name, inPackage) =>
  MODULES.map((_path, module) => getModulePath(inPackage, module)),
);

function generateSources({ bodies }, edits) {
  const isEdited = (path, fn) => edits.some((edit) => getModulePath(edit.in, edit.module) === path && edit.fn === fn);
  const generateFunctions = (path, index) =>
    [0, 1].map((fn) => {
      const body = BODIES[bodies[2 * index + fn]].replace("N", isEdited(path, fn) ? "8" : "7");
      return `export function f${fn}(x) {\n${body}\n}\n`;
    });
  return Object.fromEntries(ALL_MODULES.map((path, index) => [path, generateFunctions(path, index).join("\n")]));
}

function generatePackageFiles({ testFiles, patterns }, name, packageIndex) {
  const generateTest = (call, n) =>
    `import * as m${n} from "../../${getTargetPath(call, packageIndex)}";\n` +
    `test${call.status === "skipped" ? ".skip" : ""}("t${n}", () => { m${n}.f${call.location.fn}(${call.x}); expect(${call.status !== "failed"}).toBe(true); });`;
  return [
    ["package.json", JSON.stringify({ name, scripts: testFiles[packageIndex].length > 0 ? { test: "bun test" } : {} })],
    ...testFiles[packageIndex].map(({ calls, loads }, n) => [
      `t${n}.test.ts`,
      tests(loads ? "" : "throw new Error();", ...calls.map(generateTest)),
    ]),
    ...generateBunfig(patterns.inPackage),
  ].map(([path, text]) => [`packages/${name}/${path}`, text]);
}

function generateBunfig(patterns) {
  return patterns ? [["bunfig.toml", `[test]\ncoveragePathIgnorePatterns = ${JSON.stringify(patterns)}\n`]] : [];
}

const listAddedFiles = ({ addsFileTo }) => (addsFileTo ? [`packages/${addsFileTo}/src/added.ts`] : []);

/** Creates a repository in which `main` has the original files and the checked-out branch has the change. */
export function createCheckout(plan) {
  const folder = repository({
    "package.json": '{ "workspaces": ["packages/*"] }',
    ...Object.fromEntries(generateBunfig(plan.patterns.root)),
    ...Object.fromEntries(PACKAGES.flatMap((name, packageIndex) => generatePackageFiles(plan, name, packageIndex))),
    ...generateSources(plan, []),
  });
  git(folder, "checkout", "-qb", "work");
  const added = listAddedFiles(plan).map((path) => [path, "export const added = Math.max(1, 2);\n"]);
  commit(folder, { ...generateSources(plan, plan.edits), ...Object.fromEntries(added) });
  return folder;
}

export function testedPackages({ testFiles }) {
  return PACKAGES.filter((_name, packageIndex) => testFiles[packageIndex].length > 0);
}

/** Calculates the results from the plan alone, without running Bun or the action. */
export function getExpectedResults(plan) {
  const { testFiles, include, exclude, patterns } = plan;
  const loaded = testFiles.flatMap((files, packageIndex) =>
    files.flatMap(({ calls }) => calls.map((call) => getTargetPath(call, packageIndex))),
  );
  const executedCalls = testFiles.flat().flatMap(({ calls, loads }) => (loads ? calls : []));
  const countStatus = (wantedStatus) => executedCalls.filter(({ status }) => status === wantedStatus).length;
  const errors = testFiles.flat().filter(({ loads }) => !loads).length;
  return {
    counts: {
      passed: countStatus("passed"),
      failed: countStatus("failed") + errors,
      skipped: countStatus("skipped"),
      todo: 0,
      errors,
    },
    files: [...ALL_MODULES, ...listAddedFiles(plan)]
      .filter((path) => (include.matches ? include.matches.test(path) : loaded.includes(path)))
      .filter((path) => !exclude.matches?.test(path) && !patterns.matches?.test(path))
      .sort(),
  };
}
