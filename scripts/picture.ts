// Creates the README's pictures from a real run on a failing demo project: docs/summary.png, which shows the job summary
// in GitHub's style, and docs/html-report.png. It needs cmark-gfm and Chromium on PATH. With two arguments, it renders
// any Markdown file to any PNG file instead.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { common, createStarryNight } from "@wooorm/starry-night";
import { toHtml } from "hast-util-to-html";
import { launchChromium } from "../__tests__/support/browser.ts";
import { fixture } from "../__tests__/support/project.ts";
import { commit, git } from "../__tests__/support/repository.ts";
import { runAction } from "../__tests__/support/runner.ts";
import { ROOT } from "./tools.js";

const SUMMARY_WIDTH = 860;
const VIEW_WIDTH = 780;
/** The first view fills the left half of the picture, and the others share the right half. */
const REPORT_VIEWS = [
  { view: "overview", colorScheme: "light", height: 1310 },
  { view: "coverage", colorScheme: "light", height: 792 },
  { view: "/src/cart.ts", colorScheme: "dark", height: 510 },
] as const;

function runOnDemo(inputs: object) {
  const folder = fixture("demo");
  git(folder, "init", "--template=", "-qb", "main");
  commit(folder, {});
  const edit = (path: string, before: string, after: string) => ({
    [path]: readFileSync(join(folder, path), "utf8").replace(before, after),
  });
  // The change has one hunk that breaks a test, and harmless hunks in the two other source files.
  commit(folder, {
    ...edit("src/cart.ts", ">= 5000", "> 5000"),
    ...edit("src/discounts.ts", "export ", "// Codes are not case-sensitive.\nexport "),
    ...edit("src/money.ts", "export ", "// All amounts are in cents.\nexport "),
  });
  return runAction(folder, { inputs: { diagnose: true, base: "HEAD~1", "coverage-threshold": 80, ...inputs } });
}

async function renderPage(markdown: string): Promise<string> {
  const extensions = ["table", "autolink", "strikethrough", "tagfilter"].flatMap((name) => ["-e", name]);
  const html = execFileSync("cmark-gfm", ["--unsafe", ...extensions], {
    input: markdown,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  const highlighter = await createStarryNight(common);
  const entities: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
  const body = html.replace(/(?<=<code class="language-(\w+)">)[^<]*/g, (escaped, language: string) => {
    const scope = highlighter.flagToScope(language);
    return scope
      ? toHtml(
          highlighter.highlight(
            escaped.replace(/&\w+;/g, (entity) => entities[entity] ?? entity),
            scope,
          ),
        )
      : escaped;
  });
  const css = readFileSync(join(ROOT, "node_modules/github-markdown-css/github-markdown-light.css"), "utf8");
  return `<!doctype html><meta charset="utf-8"><style>${css} body { margin: 0 } .markdown-body { padding: 24px; font-size: 14px }</style>
<article class="markdown-body">${body}</article>`;
}

const browser = await launchChromium();

async function savePicture(html: string, width: number, target: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width, height: 100 }, deviceScaleFactor: 1.5 });
  await page.setContent(html);
  await page.screenshot({ path: target, fullPage: true });
  console.log(`Wrote ${target}`);
}

/** Returns a page that has pictures of some views of the HTML report side by side. */
async function renderReportViews(path: string): Promise<string> {
  let pictures = "";
  for (const { view, colorScheme, height } of REPORT_VIEWS) {
    const page = await browser.newPage({
      viewport: { width: VIEW_WIDTH, height },
      deviceScaleFactor: 1.5,
      colorScheme,
    });
    await page.goto(`${pathToFileURL(path)}#${view}`);
    pictures += `<img width="${VIEW_WIDTH}" src="data:image/png;base64,${(await page.screenshot()).toString("base64")}">`;
  }
  return `<!doctype html><body style="display: flex; flex-flow: column wrap; height: ${REPORT_VIEWS[0].height}px; gap: 8px; margin: 8px; background: #afb8c1">${pictures}`;
}

const [source, target] = process.argv.slice(2);
if (source) await savePicture(await renderPage(readFileSync(source, "utf8")), SUMMARY_WIDTH, resolve(target));
else {
  await savePicture(await renderPage((await runOnDemo({})).summary), SUMMARY_WIDTH, join(ROOT, "docs/summary.png"));
  const { outputs } = await runOnDemo({ "html-report": true, "coverage-engine": "exact" });
  const views = await renderReportViews(join(outputs["report-dir"], "report.html"));
  await savePicture(views, 2 * VIEW_WIDTH + 3 * 8, join(ROOT, "docs/html-report.png"));
}
await browser.close();
