// These tests check the imports of the source, and that docs/architecture.md still describes it.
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

function findFolder(path) {
  return FOLDERS.find(({ name }) => path.startsWith(name)) ?? assert.fail(`${path} is in no folder of the table`);
}

// This includes imports of types and `import()`, which Biome's check for cycles ignores.
const IMPORTS = FILES.flatMap((from) =>
  [...read(`src/${from}`).matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g)].map(([, specifier]) => ({
    from,
    to: posix.join(from, "..", specifier),
  })),
);

test("a folder imports only from folders that are below it in the table in docs/architecture.md", () => {
  assert.ok(IMPORTS.length > FILES.length);
  assert.deepEqual(
    IMPORTS.filter(({ from, to }) => findFolder(from) !== findFolder(to) && findFolder(to).row <= findFolder(from).row),
    [],
  );
});

test("no imports form a cycle", () => {
  const importsByFile = Map.groupBy(IMPORTS, ({ from }) => from);
  const finished = new Set();
  const visit = (file, importers) => {
    assert.ok(!importers.includes(file), [...importers, file].join(" imports "));
    if (finished.has(file)) return;
    for (const { to } of importsByFile.get(file) ?? []) visit(to, [...importers, file]);
    finished.add(file);
  };
  for (const file of FILES) visit(file, []);
});

test("docs/architecture.md names every folder, and only files and types that exist", () => {
  const folders = new Set(FILES.map((path) => `${posix.dirname(path)}/`));
  assert.deepEqual(
    [...folders].filter((folder) => !PAGE.includes(`\`${folder}\``)),
    [],
  );
  const existsInSource = (mentioned) => FILES.some((path) => `/${path}`.includes(`/${mentioned}`));
  const source = PAGE.slice(0, PAGE.indexOf("## Rules that always hold"));
  assert.deepEqual(
    source.match(/(?<=`)(?!src\/)[a-z/-]+(?:\/|\.ts)(?=`)/g).filter((mentioned) => !existsInSource(mentioned)),
    [],
  );
  assert.deepEqual(
    source.match(/(?<=`)[A-Z][a-z]\w+(?=`)/g).filter((name) => !TYPES.includes(name)),
    [],
  );
});
