// Holds the source to the table of folders in docs/architecture.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { ROOT } from "../scripts/tools.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const FILES = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => path.replaceAll("\\", "/"));

const TABLE = /^\| In `src\/`.*?\n\n/ms.exec(read("docs/architecture.md"))[0];
const FOLDERS = TABLE.split("\n")
  .slice(2)
  .flatMap((line, row) => [...(line.split("|")[1] ?? "").matchAll(/`(.+?)`/g)].map(([, name]) => ({ name, row })));

function folderOf(path) {
  return FOLDERS.find(({ name }) => path.startsWith(name)) ?? assert.fail(`${path} is in no folder of the table`);
}

test("a folder imports only from the rows below its own", () => {
  const imports = FILES.flatMap((from) =>
    [...read(`src/${from}`).matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g)].map(([, specifier]) => ({
      from,
      to: posix.join(from, "..", specifier),
    })),
  );
  assert.ok(imports.length > FILES.length);
  assert.deepEqual(
    imports.filter(({ from, to }) => folderOf(from) !== folderOf(to) && folderOf(to).row <= folderOf(from).row),
    [],
  );
});

test("no folder holds more than a dozen files", () => {
  const crowded = [...Map.groupBy(FILES, (path) => posix.dirname(path))].filter(([, files]) => files.length > 12);
  assert.deepEqual(crowded, []);
});
