// Holds the source to the tables in docs/architecture.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { ROOT } from "../scripts/tools.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const FILES = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => path.replaceAll("\\", "/"));
const TYPES = FILES.flatMap((path) => read(`src/${path}`).match(/(?<=^(?:export )?(?:type|class) )\w+/gm) ?? []);

const PAGE = read("docs/architecture.md");
const TABLE = /^\| In `src\/`.*?\n\n/ms.exec(PAGE)[0];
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

test("the page names every folder, and no file or type that is gone", () => {
  const folders = new Set(FILES.map((path) => `${posix.dirname(path)}/`));
  assert.deepEqual(
    [...folders].filter((folder) => !PAGE.includes(`\`${folder}\``)),
    [],
  );
  const isThere = (named) => FILES.some((path) => `/${path}`.includes(`/${named}`));
  const source = PAGE.slice(0, PAGE.indexOf("## Laws"));
  assert.deepEqual(
    source.match(/(?<=`)(?!src\/)[a-z/-]+(?:\/|\.ts)(?=`)/g).filter((named) => !isThere(named)),
    [],
  );
  assert.deepEqual(
    source.match(/(?<=`)[A-Z][a-z]\w+(?=`)/g).filter((name) => !TYPES.includes(name)),
    [],
  );
});

test("no two types have one name", () => {
  assert.deepEqual(
    TYPES.filter((name, index) => TYPES.indexOf(name) !== index),
    [],
  );
});
