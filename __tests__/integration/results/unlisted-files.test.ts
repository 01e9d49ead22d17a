import assert from "node:assert/strict";
import { test } from "node:test";
import { findUnlistedFiles } from "../../../src/results/explain/unlisted-files.ts";
import { cleanEnv, write } from "../../support/project.ts";
import { git, repository } from "../../support/repository.ts";

// The index has its length before a path, and 47 is also `/`.
const BUILT = `dist/${"x".repeat(39)}.js`;

for (const version of ["2", "4"]) {
  test(`only what git ignores is unlisted, with an index of version ${version}`, async () => {
    const root = repository({ ".gitignore": "/dist", "a.ts": "", [`vendor/${BUILT}`]: "" });
    write(root, { [BUILT]: "", "dist/forced.js": "", "new.ts": "" });
    git(root, "add", "--force", "dist/forced.js");
    git(root, "update-index", "--index-version", version);
    const unlisted = await findUnlistedFiles(["a.ts", BUILT, "dist/forced.js", "new.ts"], root, cleanEnv());
    assert.deepEqual([...unlisted].filter(Boolean), [BUILT]);
  });
}
