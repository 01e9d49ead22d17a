// Writes Bun's output to the log while the tests are running.

import type { QuietReporter } from "../options/test-args.ts";
import type { ConsoleLine } from "../results/console/lines.ts";
import type { Log } from "../support/log.ts";

/** The output of a run is written to this log. */
export type RunLog = Pick<Log, "writeChildOutput" | "startGroup" | "endGroup">;

export type LiveLog = { write(lines: ConsoleLine[]): void; end(): void };

const DOTS_PER_LINE = 80;
const SUMMARY_LINE_KINDS: ConsoleLine["kind"][] = ["count", "seed", "recap", "ran"];

/**
 * Shows Bun's output as it arrives, with one log group for each test file.
 *
 * Bun's own annotations are dropped, and the action writes its own instead. Bun's annotations lack the test's name, and
 * can be missing or point to the wrong location. Bun 1.5.0 still does this.
 */
export function createLiveLog(log: RunLog, quiet: QuietReporter): LiveLog {
  let text = "";
  let dots = "";
  let fileEnded = false;
  let lastWasBlank = true;
  /** In a quiet log, a file's group is opened only when there is a line to show. This is the file that is waiting. */
  let pendingFile: string | undefined;

  function flush(): void {
    log.writeChildOutput(text);
    text = "";
  }

  function endDots(): void {
    if (dots) text += `${dots}\n`;
    dots = "";
  }

  function openGroup(path: string): void {
    endDots();
    flush();
    log.startGroup(`${path}:`);
    pendingFile = undefined;
  }

  function showLine(line: ConsoleLine): void {
    if (line.kind === "group-end") fileEnded = true;
    else if (line.kind === "annotation") return;
    else if (quiet && line.kind === "result" && line.status !== "failed" && !line.followsOutput) {
      if (quiet === "dots") dots += ".";
      if (dots.length >= DOTS_PER_LINE) endDots();
    } else if (line.kind === "file") {
      fileEnded = false;
      if (quiet) {
        flush();
        log.endGroup();
        pendingFile = line.path;
      } else openGroup(line.path);
    } else if (line.kind !== "blank" || !(fileEnded || lastWasBlank || pendingFile)) {
      endDots();
      // Bun can leave the last group open (Bun 1.5.0 still does this), and a test can print `::endgroup::`. So the last
      // group is closed only when Bun's closing lines begin.
      if (SUMMARY_LINE_KINDS.includes(line.kind) || (fileEnded && line.text.startsWith("---"))) {
        flush();
        log.endGroup();
        pendingFile = undefined;
      } else if (pendingFile) openGroup(pendingFile);
      text += `${line.raw}\n`;
      fileEnded = false;
    }
    lastWasBlank = line.kind === "blank";
  }

  return {
    write(lines: ConsoleLine[]): void {
      for (const line of lines) showLine(line);
      flush();
    },
    end(): void {
      endDots();
      flush();
      log.endGroup();
    },
  };
}
