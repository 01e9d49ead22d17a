// Measures what `html-report` adds to a step, how large the page is, and how soon it can be used in Chromium.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "../../__tests__/support/browser.ts";
import { project, temporaryFolder } from "../../__tests__/support/project.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { nodePath } from "../tools.js";
import { generateRealisticSource, repeat } from "./suites.ts";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const PROJECTS = [
  { files: 1000, engine: "bun" },
  { files: 1000, engine: "exact" },
  { files: 10_000, engine: "bun" },
];
const ROUNDS = 5;
const FILES_PER_FOLDER = 25;

/** Each source file has 200 lines and ten tests. In every second file, the tests leave two functions out. */
function generateProject(fileCount: number): Record<string, string> {
  const files: Record<string, string> = {};
  for (let file = 0; file < fileCount; file++) {
    const folder = `feature-${Math.floor(file / FILES_PER_FOLDER)}`;
    const generateCheck = (n: number) => `expect(m.f${file}_${n}([{ id: 1 }])).toBe(${file + n === 0 ? 0 : n + 2});`;
    const generateTest = (n: number) =>
      `test("adds the step to each of the items in case ${n}", () => { ${generateCheck(n)} ${generateCheck(10 + (file % 2 ? n : n % 8))} });`;
    files[`src/${folder}/module-${file}.ts`] = generateRealisticSource(file, 20);
    files[`test/${folder}/module-${file}.test.ts`] = `import { expect, test } from "bun:test";
import * as m from "../../src/${folder}/module-${file}";\n${repeat(10, generateTest)}\n`;
  }
  return files;
}

/**
 * Returns the time until the overview is drawn, the time until a reader has followed the link of the failure to its
 * source, and the time until the page has loaded and shows its last file.
 */
async function timePage(browser: Browser, path: string): Promise<number[]> {
  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  const started = performance.now();
  await page.goto(pathToFileURL(path).href, { waitUntil: "commit" });
  // Playwright's own selectors would search the entire page, which takes longer than what is being measured.
  await page.waitForFunction(() => document.querySelector(".cause .where a"));
  await page.evaluate(() => document.querySelector(".cause .where a").click());
  await page.waitForFunction(() => document.querySelector(".code > :target")?.offsetHeight);
  const followed = performance.now() - started;
  await page.waitForLoadState();
  await page.evaluate("location.hash = document.querySelector('main').lastElementChild.id; document.body.offsetHeight");
  const loaded = performance.now() - started;
  const drawn = await page.evaluate("performance.getEntriesByName('first-contentful-paint')[0].startTime");
  await page.close();
  return [Number(drawn), followed, loaded];
}

export async function measureHtmlReport(): Promise<void> {
  const browser = await launchChromium();
  const times = ["The step takes longer by", "The overview appears", "A link has led to the source", "All has loaded"];
  console.log(formatTableHeader("Source files", "Engine", "Size", "Files without source", ...times));
  for (const { files, engine } of PROJECTS) {
    const [folder, tested, merged] = [project(generateProject(files)), temporaryFolder(), temporaryFolder()];
    const timeStep = (inputs: object) => timeProcess(nodePath(24), [ACTION], folder, runnerEnv(folder, { inputs }), 1);
    await timeStep({ diagnose: false, "coverage-engine": engine, "report-dir": tested });
    const path = join(merged, "report.html");
    const samples: number[][] = [];
    // A merge writes the same page. The time of the tests varies by more than the page takes.
    for (let round = 0; round < ROUNDS; round++) {
      rmSync(merged, { recursive: true });
      const without = await timeStep({ merge: tested });
      const withPage = await timeStep({ merge: tested, "html-report": true, "report-dir": merged });
      samples.push([withPage - without, ...(await timePage(browser, path))]);
    }
    const page = readFileSync(path);
    const omitted = /The source of ([\d,]+) file/.exec(page.toString())?.[1] ?? 0;
    const medians = times.map(
      (_title, column) => `${(getMedian(samples.map((sample) => sample[column])) / 1000).toFixed(2)} s`,
    );
    console.log(
      `| ${[files.toLocaleString("en"), engine, `${(page.length / 1e6).toFixed(1)} MB`, omitted, ...medians].join(" | ")} |`,
    );
  }
  await browser.close();
}
