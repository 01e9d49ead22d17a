// Creates docs/summary.png, which shows the action's real job summary for a failing demo project in GitHub's style.
// It needs cmark-gfm and Chromium on PATH. With two arguments, it renders any Markdown file to any PNG file instead.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { common, createStarryNight } from "@wooorm/starry-night";
import { toHtml } from "hast-util-to-html";
import { fixture, temporaryFolder } from "../__tests__/support/project.ts";
import { commit, git } from "../__tests__/support/repository.ts";
import { runAction } from "../__tests__/support/runner.ts";
import { ROOT } from "./tools.js";

const WIDTH = 860;

async function createDemoSummary(): Promise<string> {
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
  return (await runAction(folder, { inputs: { diagnose: true, base: "HEAD~1", "coverage-threshold": 80 } })).summary;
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
<article class="markdown-body">${body}</article><script>document.title = document.body.offsetHeight</script>`;
}

function runChromium(...args: string[]): string {
  const offline = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ];
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const allArguments = [
    "--headless",
    "--disable-gpu",
    "--hide-scrollbars",
    `--user-data-dir=${temporaryFolder()}`,
    ...offline,
    ...sandbox,
    ...args,
  ];
  return execFileSync(process.env.CHROMIUM ?? "chromium", allArguments, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 1e8,
  });
}

const [source, target = join(ROOT, "docs/summary.png")] = process.argv.slice(2);
const page = join(temporaryFolder(), "summary.html");
writeFileSync(page, await renderPage(source ? readFileSync(source, "utf8") : await createDemoSummary()));
const url = pathToFileURL(page).href;
const height = /<title>(\d+)/.exec(runChromium(`--window-size=${WIDTH},600`, "--dump-dom", url))?.[1];
runChromium(
  `--window-size=${WIDTH},${height}`,
  "--force-device-scale-factor=1.5",
  `--screenshot=${resolve(target)}`,
  url,
);
console.log(`Wrote ${target}`);
