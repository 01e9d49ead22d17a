import { escapeWorkflowCommands, extractMasks } from "./text/commands.ts";
import type { Secrets } from "./text/secrets.ts";

/** Which workflow commands the log's reader understands. */
export type LogFeatures = { folds: boolean; masks: boolean };

export type Log = {
  /** Our own words. */
  say(text: string): void;
  /** A line that the next one replaces. Only a terminal shows it. */
  progress(text: string): void;
  /** Whole lines that a child process printed. */
  writeChildOutput(block: string): void;
  /** Whole lines of the user's own script, which may issue workflow commands as any `run:` step can. */
  writeScriptOutput(block: string): void;
  /** Gives lines that a test printed as they are safe for a script to print. Their masks take effect at once. */
  sanitize(block: string): string;
  startGroup(title: string): void;
  endGroup(): void;
  /** How long writing has taken in all. On Windows and in a terminal, a write waits for the log's reader. */
  writingMs(): number;
};

/** Not through @actions/core, which is loaded only once the tests have started. */
function issue(command: string, text = ""): void {
  process.stdout.write(`::${command}::${text.replace(/[%\r\n]/g, encodeURIComponent)}\n`);
}

/** Every line of the log passes through here, so none shows a known secret, and no test issues a workflow command. */
export function createLog({ folds, masks }: LogFeatures, secrets: Secrets): Log {
  let grouped = false;
  let showsProgress = false;
  let writingMs = 0;
  const timedWrite = (text: string): void => {
    const started = process.uptime();
    process.stdout.write(text);
    writingMs += (process.uptime() - started) * 1000;
  };
  const clearProgress = (): void => {
    if (showsProgress) process.stdout.write("\r\x1b[K");
    showsProgress = false;
  };
  const write = (text: string): void => {
    clearProgress();
    if (text) timedWrite(escapeWorkflowCommands(secrets.redact(text)));
  };
  const endGroup = (): void => {
    if (grouped) issue("endgroup");
    grouped = false;
  };
  const mask = (value: string, escaped: string): void => {
    secrets.add(value);
    // The command itself can reach the report, as part of what a failed test printed.
    secrets.add(escaped);
    if (masks) issue("add-mask", value);
  };
  return {
    say: (text: string): void => write(`${text}\n`),
    progress(text: string): void {
      if (!process.stdout.isTTY) return;
      write(text);
      showsProgress = true;
    },
    writeChildOutput: (block: string): void => write(extractMasks(block, mask)),
    writeScriptOutput: (block: string): void => timedWrite(secrets.redact(extractMasks(block, mask))),
    sanitize: (block: string): string => escapeWorkflowCommands(extractMasks(block, mask)),
    startGroup(title: string): void {
      endGroup();
      if (folds) issue("group", escapeWorkflowCommands(secrets.redact(title)));
      else write(`${title}\n`);
      grouped = folds;
    },
    endGroup,
    writingMs: () => writingMs,
  };
}
