// Generates small monorepos with a change, and says what a report of one must hold.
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

/** Each setting as it is written at the root and in a package, and the files that it means. */
const INCLUDES = [
  { root: "", inPackage: "" },
  { root: "packages/*/src/**", inPackage: "src/**", means: /\/src\// },
  { root: "**/src/**", inPackage: "src", means: /\/src\// },
  { root: "packages", inPackage: "**/*.ts", means: /./ },
];
const EXCLUDES = [
  { root: "", inPackage: "" },
  { root: "packages/*/src/two.ts", inPackage: "src/two.ts", means: /two/ },
  { root: "**/tools/**", inPackage: "**/tools/**", means: /tools/ },
];
const PATTERNS = [
  {},
  { root: ["**/gen/**"], inPackage: ["**/gen/**"], means: /gen/ },
  { root: ["packages/*/src/gen/*"], inPackage: ["src/gen/*", "../*/src/gen/*"], means: /gen/ },
  // To Bun, the name of a folder matches no file.
  { root: ["packages/a/src/gen"], inPackage: ["src/gen"] },
];

const place = fc.record({ in: fc.nat(PACKAGES.length - 1), module: fc.nat(MODULES.length - 1), fn: fc.nat(1) });
const call = fc.record({
  place,
  isOwn: fc.constantFrom(true, true, false),
  x: fc.nat(2),
  status: fc.constantFrom(...Array(14).fill("passed"), "failed", "skipped"),
});
const testFile = fc.record({
  calls: fc.array(call, { minLength: 1, maxLength: 3 }),
  loads: fc.constantFrom(...Array(11).fill(true), false),
});
const times = (count, one) => fc.array(one, { minLength: count, maxLength: count });

export const monorepos = fc.record({
  bodies: times(PACKAGES.length * MODULES.length * 2, fc.nat(BODIES.length - 1)),
  testFiles: fc.tuple(
    fc.array(testFile, { minLength: 1, maxLength: 2 }),
    fc.array(testFile, { maxLength: 2 }),
    fc.array(testFile, { maxLength: 1 }),
  ),
  edits: fc.array(place, { minLength: 1, maxLength: 4 }),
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

const pathOf = (inPackage, module) => `packages/${PACKAGES[inPackage]}/${MODULES[module]}`;
const targetOf = ({ place, isOwn }, own) => pathOf(isOwn ? own : place.in, place.module);
const everyModule = PACKAGES.flatMap((_name, inPackage) => MODULES.map((_path, module) => pathOf(inPackage, module)));

function sourcesOf({ bodies }, edits) {
  const isEdited = (path, fn) => edits.some((edit) => pathOf(edit.in, edit.module) === path && edit.fn === fn);
  const source = (path, index) =>
    [0, 1].map((fn) => {
      const body = BODIES[bodies[2 * index + fn]].replace("N", isEdited(path, fn) ? "8" : "7");
      return `export function f${fn}(x) {\n${body}\n}\n`;
    });
  return Object.fromEntries(everyModule.map((path, index) => [path, source(path, index).join("\n")]));
}

function packageFiles({ testFiles, patterns }, name, own) {
  const testOf = (one, n) =>
    `import * as m${n} from "../../${targetOf(one, own)}";\n` +
    `test${one.status === "skipped" ? ".skip" : ""}("t${n}", () => { m${n}.f${one.place.fn}(${one.x}); expect(${one.status !== "failed"}).toBe(true); });`;
  return [
    ["package.json", JSON.stringify({ name, scripts: testFiles[own].length > 0 ? { test: "bun test" } : {} })],
    ...testFiles[own].map(({ calls, loads }, n) => [
      `t${n}.test.ts`,
      tests(loads ? "" : "throw new Error();", ...calls.map(testOf)),
    ]),
    ...bunfigWith(patterns.inPackage),
  ].map(([path, text]) => [`packages/${name}/${path}`, text]);
}

function bunfigWith(patterns) {
  return patterns ? [["bunfig.toml", `[test]\ncoveragePathIgnorePatterns = ${JSON.stringify(patterns)}\n`]] : [];
}

const addedFile = ({ addsFileTo }) => (addsFileTo ? [`packages/${addsFileTo}/src/added.ts`] : []);

/** A repository whose branch makes the change to `main`. */
export function createCheckout(plan) {
  const folder = repository({
    "package.json": '{ "workspaces": ["packages/*"] }',
    ...Object.fromEntries(bunfigWith(plan.patterns.root)),
    ...Object.fromEntries(PACKAGES.flatMap((name, own) => packageFiles(plan, name, own))),
    ...sourcesOf(plan, []),
  });
  git(folder, "checkout", "-qb", "work");
  const added = addedFile(plan).map((path) => [path, "export const added = Math.max(1, 2);\n"]);
  commit(folder, { ...sourcesOf(plan, plan.edits), ...Object.fromEntries(added) });
  return folder;
}

export function testedPackages({ testFiles }) {
  return PACKAGES.filter((_name, own) => testFiles[own].length > 0);
}

/** From the plan alone, with no word from Bun or from the action. */
export function getExpectedResults(plan) {
  const { testFiles, include, exclude, patterns } = plan;
  const loaded = testFiles.flatMap((files, own) =>
    files.flatMap(({ calls }) => calls.map((one) => targetOf(one, own))),
  );
  const run = testFiles.flat().flatMap(({ calls, loads }) => (loads ? calls : []));
  const count = (wanted) => run.filter(({ status }) => status === wanted).length;
  const errors = testFiles.flat().filter(({ loads }) => !loads).length;
  return {
    counts: { passed: count("passed"), failed: count("failed") + errors, skipped: count("skipped"), todo: 0, errors },
    files: [...everyModule, ...addedFile(plan)]
      .filter((path) => (include.means ? include.means.test(path) : loaded.includes(path)))
      .filter((path) => !exclude.means?.test(path) && !patterns.means?.test(path))
      .sort(),
  };
}
