import type { QuietReporter } from "../options/test-args.ts";
import type { ConsoleLine } from "../results/console/lines.ts";
import type { Log } from "../support/log.ts";

/** Where a run's output is shown. */
export type RunLog = Pick<Log, "writeChildOutput" | "startGroup" | "endGroup">;

export type LiveLog = { write(lines: ConsoleLine[]): void; end(): void };

const DOTS_PER_LINE = 80;
const SUMMARY_LINE_KINDS: ConsoleLine["kind"][] = ["count", "seed", "recap", "ran"];

/** Shows Bun's output as it comes: one group for each file, and without Bun's annotations, which ours replace. */
export function createLiveLog(log: RunLog, quiet: QuietReporter): LiveLog {
  let text = "";
  let dots = "";
  let fileEnded = false;
  let lastWasBlank = true;
  /** In a quiet log, the file whose group waits for something to hold. */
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
      // Bun can leave the last group open, and a test can print `::endgroup::`: only the closing lines end it.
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
