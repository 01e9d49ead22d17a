/** `files` maps each path to its tests, and those each name to a status or to more fields. `!` stands for an error. */
export function aSnapshot(files = {}, more = {}) {
  const testOf = ([name, is]) => ({
    name,
    status: "passed",
    copies: 1,
    ms: 1,
    ...(typeof is === "string" ? { status: is } : is),
  });
  return {
    commit: "1",
    bunVersions: ["1.5.0"],
    sharded: false,
    complete: true,
    coverage: null,
    files: Object.entries(files).map(([path, { "!": hasErrors = false, ...tests }]) => ({
      path,
      hasErrors,
      tests: Object.entries(tests).map(testOf),
    })),
    ...more,
  };
}
