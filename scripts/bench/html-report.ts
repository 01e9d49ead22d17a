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
 * Returns the time until the overview is drawn, the time until a reader has opened the tests, the coverage and the source
 * of the failure, and the time until the whole page has loaded.
 */
async function timePage(browser: Browser, path: string): Promise<number[]> {
  const page = await browser.newPage();
  // The clicks are made inside the page, one for each frame. Each message from Playwright would have to wait its turn.
  await page.addInitScript(() => {
    const links = ['nav [href="#tests"]', 'nav [href="#coverage"]', ".cause .where a"];
    const step = () => {
      if (links.length === 0 && document.querySelector(".code > :target")?.offsetHeight)
        return performance.mark("used");
      const link = links.length > 0 && document.querySelector(links[0]);
      if (link && document.querySelector("#coverage") && links.shift()) link.click();
      return requestAnimationFrame(step);
    };
    requestAnimationFrame(step);
  });
  await page.goto(pathToFileURL(path).href, { timeout: 0 });
  await page.waitForFunction(() => performance.getEntriesByName("used").length > 0);
  const times = await page.evaluate(() => [
    ...["first-contentful-paint", "used"].map((name) => performance.getEntriesByName(name)[0].startTime),
    performance.getEntriesByType("navigation")[0].loadEventEnd,
  ]);
  await page.close();
  return times;
}

export async function measureHtmlReport(): Promise<void> {
  const times = ["The step takes longer by", "The overview appears", "Three more views have opened", "All has loaded"];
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
      samples.push([withPage - without]);
    }
    // Chromium starts only now, because it would slow down the steps.
    const browser = await launchChromium();
    for (const sample of samples) sample.push(...(await timePage(browser, path)));
    await browser.close();
    const page = readFileSync(path);
    const omitted = /The source of ([\d,]+) file/.exec(page.toString())?.[1] ?? 0;
    const medians = times.map(
      (_title, column) => `${(getMedian(samples.map((sample) => sample[column])) / 1000).toFixed(2)} s`,
    );
    console.log(
      `| ${[files.toLocaleString("en"), engine, `${(page.length / 1e6).toFixed(1)} MB`, omitted, ...medians].join(" | ")} |`,
    );
  }
}
