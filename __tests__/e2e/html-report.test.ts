// These tests open the HTML report of real runs in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { launchChromium } from "../support/browser.ts";
import { changedRepository, diagnoseLastCommit } from "../support/changes.ts";
import { functions, project, tests } from "../support/project.ts";
import { runAction, SLOW_CLOCK } from "../support/runner.ts";
import { startCache } from "../support/servers/cache.ts";

const CART = `export function total(prices: number[], isMember: boolean) {
  const sum = prices.reduce((a, b) => a + b, 0);
  return isMember ? sum * 0.9 : sum; // Members pay less.
}
${"\n".repeat(8)}export function shipping(sum: number) {
  if (sum < 0) {
    throw new Error("negative");
  }
  return sum >= 50 ? 0 : 5;
}
`;
const SHOP = {
  "src/cart.ts": CART,
  "src/util/numbers.ts": functions(30),
  "src/util/done.ts": functions(1),
  "cart.test.ts": tests(
    'import { shipping, total } from "./src/cart";',
    'test("adds prices", () => { expect(total([1, 2], false)).toBe(3); });',
    'test("ships free", () => { expect(shipping(50)).toBe(0); });',
    'test.skip("pays later", () => {});',
  ),
  "util.test.ts": tests(
    'import * as done from "./src/util/done";',
    'import * as numbers from "./src/util/numbers";',
    'test("counts", () => { done.f0(); numbers.f0(); numbers.f20(); });',
    'test("waits", () => Bun.sleep(50));',
  ),
};
const CHANGE = { "src/cart.ts": `${CART.replace(">= 50", "> 50")}${"\n".repeat(8)}export const refund = () => 0;\n` };

const HOSTILE = `</script></style></title><img src=x onerror="document.title='hacked'"><script>document.title='hacked'</script>&lt; <!-- "'`;
const HOSTILE_FILE = `<img src=x> & "a" 100%:7.ts`;
const HOSTILE_SOURCE = `export const text = ${JSON.stringify(HOSTILE)}; // ${HOSTILE}\nexport const never = () => {\n  return 1 <2;\n};`;

const getUrl = ({ outputs }) => pathToFileURL(join(outputs["report-dir"], "report.html")).href;
const inputs = { "html-report": true, "coverage-engine": "exact", "file-threshold": 50 };
const [browser, shopRun, hostileRun] = await Promise.all([
  launchChromium(),
  diagnoseLastCommit(changedRepository(SHOP, CHANGE), { inputs }),
  runAction(
    project({
      [`<b>/${HOSTILE_FILE}`]: HOSTILE_SOURCE,
      "other.ts": functions(2),
      [`${HOSTILE_FILE}.test.ts`]: tests(
        `import { text } from ${JSON.stringify(`./<b>/${HOSTILE_FILE}`)}; import "./other";`,
        "test(text, () => { console.log(text); throw new Error(text); });",
      ),
    }),
    { inputs: { "html-report": true, name: "<i>mine</i>" } },
  ),
]);
after(() => browser.close());

/** Opens a page. The test fails if the page throws an error or sends any request after the first. */
async function open(t, url, options = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  const [requests, errors] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  t.after(async () => {
    await page.close();
    assert.deepEqual([requests.slice(1), errors], [[], []]);
  });
  return page;
}

const listVisible = (page, selector) => page.locator(selector).filter({ visible: true }).allTextContents();
const listViews = (page) => page.locator(".view:visible").evaluateAll((views) => views.map(({ id }) => id));
const clickLink = (page, name) => page.getByRole("link", { name, exact: true }).first().click();
const TEST_NAMES = "#tests .tree ul > li > :first-child";
const FILE_NAMES = "#coverage .tree a";

/** Follows the links between all the views, and uses the filters that need no script. */
async function browse(page) {
  assert.deepEqual(await listViews(page), ["overview"]);
  assert.match(
    await page.locator("#overview").innerText(),
    /Failed 1 test failed.*below the required line coverage.*ships free.*Expected: 0\nReceived: 5.*shipping\(50\).*Undoing this change.*\+ {2}return sum > 50.*bun test .*ships free/s,
  );
  await clickLink(page, "cart.test.ts:4");
  await clickLink(page, "Failed here: Expected: 0, Received: 5");
  await clickLink(page, /^src\/cart.ts:17/);
  assert.deepEqual(await listViews(page), ["/src/cart.ts"]);
  assert.match(await page.locator(":target").textContent(), /^ {2}return sum > 50/);

  await clickLink(page, "Only the changed lines");
  assert.deepEqual(await listViews(page), ["changes", "/src/cart.ts"]);
  assert.deepEqual(
    (await listVisible(page, ".file li")).map((line) => line.replace(/Not run.*/, "").trim()).filter(Boolean),
    ["return sum > 50 ? 0 : 5;", "export const refund = () => 0;"],
  );

  await clickLink(page, "Coverage");
  await page.getByRole("radio", { name: "Missed a gate" }).check();
  assert.deepEqual(await listVisible(page, FILE_NAMES), ["numbers.ts"]);
  await page.locator(".treemap:visible a", { hasText: "numbers.ts" }).click();
  await clickLink(page, "65–89");
  assert.equal(await page.locator(".u:target").textContent(), "  return 21;\n");

  await clickLink(page, "Tests");
  await page.getByRole("radio", { name: "Skipped" }).check();
  assert.deepEqual(await listVisible(page, TEST_NAMES), ["pays later"]);
  await page.getByRole("radio", { name: "Failed" }).check();
  await clickLink(page, "ships free");
  assert.deepEqual(await listViews(page), ["overview"]);
  await page.goBack();
  assert.deepEqual(await listViews(page), ["tests"]);
}

test("every view can be reached by links", async (t) => browse(await open(t, getUrl(shopRun))));

test("without scripts, the links and filters work, and no control is shown that would do nothing", async (t) => {
  const page = await open(t, getUrl(shopRun), { javaScriptEnabled: false });
  await browse(page);
  assert.deepEqual(await listVisible(page, "button, select, [type=search]"), []);
});

test("the page also works if the server's content policy blocks its script", async (t) => {
  const server = createServer((_request, response) => {
    response.writeHead(200, { "content-type": "text/html", "content-security-policy": "script-src 'none'" });
    response.end(readFileSync(new URL(getUrl(shopRun))));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  const page = await open(t, `http://127.0.0.1:${server.address().port}/report.html`);
  await browse(page);
  assert.deepEqual(await listVisible(page, "button"), []);
});

test("tests and files can be searched and sorted by keyboard", async (t) => {
  const page = await open(t, `${getUrl(shopRun)}#tests`);
  await page.keyboard.type("/CART p");
  assert.deepEqual(await listVisible(page, TEST_NAMES), ["ships free", "adds prices", "pays later"]);
  await page.getByRole("radio", { name: "Passed" }).press("Space");
  assert.deepEqual(await listVisible(page, `${TEST_NAMES}, output`), ["1 match", "adds prices"]);
  await page.getByRole("searchbox").fill("");
  await page.getByRole("combobox").selectOption("Name");
  assert.deepEqual(await listVisible(page, TEST_NAMES), ["adds prices", "counts", "waits"]);

  await page.getByRole("link", { name: "Coverage" }).press("Enter");
  await page.getByRole("combobox").selectOption("Most uncovered lines");
  assert.deepEqual(await listVisible(page, FILE_NAMES), ["numbers.ts", "done.ts", "cart.ts"]);
  await page.getByRole("combobox").selectOption("Name");
  await page.getByRole("searchbox").fill("src/util/");
  assert.deepEqual(await listVisible(page, FILE_NAMES), ["done.ts", "numbers.ts"]);
});

test("a URL can name any line, and keys move between the uncovered lines", async (t) => {
  const page = await open(t, `${getUrl(shopRun)}#/src/cart.ts:2`);
  assert.match(await page.locator(":target").textContent(), /^ {2}const sum/);
  const stops = [];
  for (const key of "nnnnnnp") {
    await page.keyboard.press(key);
    stops.push(await page.locator(":focus").evaluate((line) => [...line.parentNode.children].indexOf(line) + 1));
  }
  assert.deepEqual(stops, [3, 14, 15, 17, 27, 3, 27]);
  await page
    .locator(".file:visible li")
    .nth(12)
    .click({ position: { x: 20, y: 5 } });
  assert.match(await page.locator(":target", { hasText: "function" }).textContent(), /^export function shipping/);
  assert.match(page.url(), /#\/src\/cart.ts:13$/);
});

test("Back returns to the same position in a list", async (t) => {
  const page = await open(t, `${getUrl(shopRun)}#coverage`, { viewport: { width: 1000, height: 300 } });
  const link = page.locator(FILE_NAMES).last();
  await link.focus();
  const position = await page.evaluate(() => scrollY);
  await page.keyboard.press("Enter");
  await page.locator(".file:visible").waitFor();
  await page.goBack();
  await page.waitForFunction((wanted) => scrollY === wanted, position);
  assert.ok(position > 0);
});

test("a missed branch is marked within its line, and each state of a line has a symbol of its own", async (t) => {
  const page = await open(t, `${getUrl(shopRun)}#/src/cart.ts`);
  assert.deepEqual((await listVisible(page, "mark")).slice(0, 3), ["sum * 0.9", "if", "0"]);
  assert.deepEqual(await listVisible(page, ".code li:nth-child(3) :is(b, i, small)"), [
    "return ",
    "// Members pay less.",
    "Not run: the true side of this ?:",
  ]);
  const symbols = await page
    .locator(".file:visible li")
    .evaluateAll((lines) =>
      [2, 3, 4, 15, 17].map((n) => getComputedStyle(lines[n - 1], "::after").content.split("/")[0]),
    );
  assert.equal(new Set(symbols).size, 5);
});

test("markup in names, messages, paths and source stays text", async (t) => {
  const page = await open(t, getUrl(hostileRun), { bypassCSP: true });
  assert.equal(await page.title(), "❌ <i>mine</i>: 1 test failed");
  assert.deepEqual([await page.locator("img").count(), await page.locator("script").count()], [0, 1]);
  assert.equal(await page.locator(".cause h3").textContent(), HOSTILE);
  assert.ok((await page.locator(".cause pre").first().textContent()).includes(HOSTILE));
  await clickLink(page, "Coverage");
  await clickLink(page, HOSTILE_FILE);
  assert.equal((await listVisible(page, ".code")).join("").trimEnd(), HOSTILE_SOURCE);
  await clickLink(page, "3");
  assert.equal(await page.locator(":target").textContent(), "  return 1 <2;\n");
});

const VIEWS = ["overview", "tests", "coverage", "changes", "/src/cart.ts"];

async function assertAccessible(page, view) {
  await page.evaluate((id) => location.assign(`#${id}`), view);
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
  const found = violations.map(({ id, nodes }) => `${view}: ${id} ${nodes[0].html} ${nodes[0].failureSummary}`);
  assert.deepEqual(found, []);
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`axe finds no accessibility problem in the ${colorScheme} theme, and every view fits ${width} pixels`, async (t) => {
    const page = await open(t, getUrl(shopRun), { colorScheme, viewport: { width, height: 800 } });
    for (const view of VIEWS) {
      await assertAccessible(page, view);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, view);
    }
    const getBackground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const before = await getBackground();
    await page.getByRole("button", { name: "theme" }).click();
    const isWhite = [before, await getBackground()].map((colour) => colour === "rgb(255, 255, 255)");
    assert.deepEqual(isWhite, [colorScheme === "light", colorScheme === "dark"]);
  });
}

test("with history, the coverage and the duration of the recorded runs are plotted", async (t) => {
  const cache = await startCache(t);
  const [ref, toSha] = ["refs/heads/main", (n) => String(n).repeat(40)];
  const results = [];
  for (const n of [1, 2, 3]) {
    const files = {
      "lib.ts": functions(n),
      "a.test.ts": tests('import { f0 } from "./lib";', 'test("t", () => { f0(); });'),
    };
    const result = await runAction(project(files), {
      event: {
        name: "push",
        sha: toSha(n),
        ref,
        payload: { before: toSha(n - 1), repository: { default_branch: "main" } },
      },
      nodeArgs: SLOW_CLOCK,
      inputs: { history: true, token: "", "html-report": true },
      env: { ...cache.env([ref], ref), GITHUB_RUN_ID: String(n) },
    });
    results.push(result);
  }
  const page = await open(t, getUrl(results[2]));
  await assertAccessible(page, "tests");
  const heights = await page
    .locator(".plot")
    .first()
    .locator("circle")
    .evaluateAll((dots) => dots.map((dot) => dot.getBoundingClientRect().top));
  assert.equal(heights.length, results[2].report.history.trend.length);
  assert.ok(heights[0] < heights[1], "coverage fell, so the second dot is lower");
  assert.match(
    (await listVisible(page, ".plot figcaption")).join("\n"),
    /^Line coverage from 100.00% to .*\nDuration from/,
  );
});
