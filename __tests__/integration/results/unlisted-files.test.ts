import assert from "node:assert/strict";
import { test } from "node:test";
import { findUnlistedFiles } from "../../../src/results/explain/unlisted-files.ts";
import { cleanEnv, write } from "../../support/project.ts";
import { git, repository } from "../../support/repository.ts";

test("a file counts as unlisted only if git ignores it", async () => {
  const root = repository({ ".gitignore": "/dist", "a.ts": "", "vendor/dist/built.js": "" });
  write(root, { "dist/built.js": "", "dist/forced.js": "", "new.ts": "" });
  git(root, "add", "--force", "dist/forced.js");
  const unlisted = await findUnlistedFiles(["a.ts", "dist/built.js", "dist/forced.js", "new.ts"], root, cleanEnv());
  assert.deepEqual([...unlisted], ["dist/built.js"]);
});
