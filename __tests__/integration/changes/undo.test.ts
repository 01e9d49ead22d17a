import assert from "node:assert/strict";
import { chmodSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { readUndoableChange, undoHunks } from "../../../src/changes/undo.ts";
import { createGit } from "../../../src/support/git.ts";
import { cleanEnv, write } from "../../support/project.ts";
import { SEEDED } from "../../support/property.ts";
import { commit, git, repository } from "../../support/repository.ts";

const read = (folder, head = "HEAD") =>
  readUndoableChange(
    createGit(folder, cleanEnv()),
    folder,
    head ? "HEAD~1" : "HEAD",
    head || undefined,
    Date.now() + 1000,
  );
const getTexts = (hunks) => Object.fromEntries([...undoHunks(hunks)].map(([path, file]) => [path, file?.text ?? null]));
const numbered = (edit = (line) => line) => Array.from({ length: 30 }, (_, n) => edit(`line ${n}\n`, n)).join("");

test("undoing every hunk gives back the old text, whatever the lines look like", async () => {
  const line = fc.constantFrom(
    "",
    " ",
    "a",
    "b",
    "é",
    "\ufeffa",
    "-- a",
    "++ b",
    "@@ -1 +1 @@",
    "\\ x",
    "diff --git a",
  );
  const text = fc
    .tuple(fc.array(line, { maxLength: 40, size: "max" }), fc.constantFrom("\n", "\r\n"), fc.boolean())
    .map(([lines, ending, hasLast]) => lines.join(ending) + (hasLast ? ending : ""));
  const pairs = fc.sample(fc.tuple(text, text), SEEDED).filter(([before, after]) => before !== after);
  const toFiles = (side) => Object.fromEntries(pairs.map((pair, index) => [`f ${index}.txt`, pair[side]]));
  const folder = repository(toFiles(0));
  commit(folder, toFiles(1));
  const { hunks, notUndone } = await read(folder);
  assert.deepEqual(notUndone, []);
  assert.deepEqual(getTexts(hunks), toFiles(0));
});

test("the rename of a file and each of its edits are undone separately", async () => {
  const folder = repository({ "old.ts": numbered() });
  rmSync(join(folder, "old.ts"));
  const edited = (...numbers) => numbered((line, n) => (numbers.includes(n) ? `edited\n${line}` : line));
  commit(folder, { "new.ts": edited(2, 25) });
  const { hunks } = await read(folder);
  const [rename, first, second] = hunks;
  assert.deepEqual(getTexts([second]), { "new.ts": edited(2) });
  assert.deepEqual(getTexts([first, rename]), { "new.ts": null, "old.ts": edited(25) });
});

test("a checkout with CRLF keeps its line endings, and a deleted script stays executable", async () => {
  const folder = repository({ ".gitattributes": "*.ts text eol=crlf", "a.ts": "a\r\nb\r\n", "run.sh": "exit\n" });
  chmodSync(join(folder, "run.sh"), 0o755);
  commit(folder, {});
  rmSync(join(folder, "run.sh"));
  commit(folder, { "a.ts": "a\r\nc\r\n" });
  const { hunks } = await read(folder);
  assert.deepEqual(getTexts(hunks), { "a.ts": "a\r\nb\r\n", "run.sh": "exit\n" });
  assert.equal(undoHunks(hunks).get("run.sh").mode, 0o755);
});

test("what cannot be undone is listed", async () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const folder = repository({ binary: "\0a", "latin1.ts": latin1("é\n"), "mode.sh": "a", "rewritten.ts": "a\n" });
  chmodSync(join(folder, "mode.sh"), 0o755);
  symlinkSync("binary", join(folder, "link"));
  commit(folder, { binary: "\0b", "latin1.ts": "e\n", "rewritten.ts": "b\n", "node_modules/x/index.js": "a" });
  git(folder, "update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},submodule`);
  git(folder, "commit", "-q", "--amend", "--no-edit");
  write(folder, { "rewritten.ts": "c\n" });
  assert.deepEqual(await read(folder), {
    hunks: [],
    notUndone: ["binary", "latin1.ts", "link", "mode.sh", "node_modules/x/index.js", "rewritten.ts", "submodule"],
  });
});

test("uncommitted changes include new files, but neither ignored files nor files that were only saved again", async () => {
  const folder = repository({ ".gitignore": "ignored.ts", "a.ts": "a\n", "same.ts": "a\n" });
  write(folder, { "a.ts": "b\n", "same.ts": "a\n", "new.ts": "c\n", "ignored.ts": "d\n" });
  const { hunks, notUndone } = await read(folder, "");
  assert.deepEqual([getTexts(hunks), notUndone], [{ "a.ts": "a\n", "new.ts": null }, []]);
});
