// Creates repositories whose last commit breaks a test, and reads what the diagnosis found in them.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { tests } from "./project.ts";
import { commit, repository } from "./repository.ts";
import { runAction, SLOW_CLOCK } from "./runner.ts";

/** Returns a module with a function for each value. They are far enough apart for each to be a hunk of its own. */
export function createModule(values, prefix = "export ") {
  return Object.entries(values)
    .map(([name, value]) => `${prefix}function ${name}() {\n  return ${value};\n}\n${"//\n".repeat(7)}`)
    .join("");
}

/** `price` is on line 12. The change edits all three functions, and only the edit of `price` breaks a test. */
export const SHOP = {
  before: {
    "shop.ts": createModule({ label: '"a"', price: 10, stock: 1 }),
    "other.ts": createModule({ other: 1 }),
    "shop.test.ts": tests(
      'import { price, stock } from "./shop";',
      'test("price", () => { expect(price()).toBe(10); });',
      'test("stock", () => { expect(stock()).toBeGreaterThan(0); });',
    ),
  },
  after: { "shop.ts": createModule({ label: '"b"', price: 11, stock: 2 }), "other.ts": createModule({ other: 2 }) },
};

/** A file whose content is null in `after` is deleted. */
export function changedRepository(before, after) {
  const folder = repository(before);
  for (const path of Object.keys(after)) rmSync(join(folder, path), { force: true });
  commit(folder, Object.fromEntries(Object.entries(after).filter(([, content]) => content !== null)));
  return folder;
}

export function diagnoseLastCommit(folder, { inputs, ...more } = {}) {
  return runAction(folder, { nodeArgs: SLOW_CLOCK, ...more, inputs: { diagnose: true, base: "HEAD~1", ...inputs } });
}

/** Maps each failure to the locations of the hunks that were found for it, or else to the outcome. */
export function getFindings({ runs }) {
  const entries = runs.flatMap(({ files, errors, causingChanges = [] }) => {
    const failed = files.flatMap(({ tests: all }) => all).filter(({ failure }) => failure);
    return [...failed, ...errors.map((error) => ({ name: error.file, failure: error }))].map(({ name, failure }) => {
      const { undo, outcome } = failure.diagnosis ?? {};
      const hunks = causingChanges.find(({ id }) => id === undo?.change)?.hunks;
      const locations = hunks?.map(({ kind, path, lines }) =>
        kind === "edit" ? `${path}:${lines[0]}` : `${kind} ${path}`,
      );
      return [name, locations?.join(" ") ?? undo?.outcome ?? outcome];
    });
  });
  return Object.fromEntries(entries);
}
