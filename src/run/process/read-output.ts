import type { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { createLineBuffer } from "../../support/text/lines.ts";
import { createBatcher } from "./batcher.ts";
import type { OutputPipe } from "./output-pipe.ts";

export type Reading = {
  /** Hands over what has been written so far. */
  catchUp(): void;
  /** Call when the process has ended. Settles once all that it wrote has been handed over. */
  finish(): Promise<void>;
};

export type OutputSink = {
  /** Whole lines, in the order they were written. */
  onOutput(block: string): void;
  /** May pause the source, and must then resume it. */
  holdBack(source: Readable): void;
  onError(error: unknown): void;
};

/** How long a process that was left behind may hold the pipe after its parent has ended. */
const PIPE_GRACE_MS = 1000;
/** More than a pipe can hold. */
const READ_AHEAD_AFTER_EXIT = 4 * 1024 * 1024;

export function readOutput({ reader, drain }: OutputPipe, { onOutput, holdBack, onError }: OutputSink): Reading {
  const decoder = new StringDecoder();
  const lines = createLineBuffer(onOutput);
  const output = createBatcher(lines.write, onError);
  const take = (bytes: Buffer): void => output.add(decoder.write(bytes));
  const closed = new Promise((done) => reader.on("close", done));
  let readAhead = 0;
  reader.on("error", onError).on("data", (bytes: Buffer) => {
    take(bytes);
    readAhead -= bytes.length;
    if (readAhead <= 0) holdBack(reader);
  });
  return {
    catchUp(): void {
      drain(take);
      output.flush();
    },
    async finish(): Promise<void> {
      // The last words must be read within the grace period, however slowly the log is.
      readAhead = READ_AHEAD_AFTER_EXIT;
      reader.resume();
      setImmediate(() => drain(take) && reader.destroy());
      const grace = setTimeout(() => setImmediate(() => reader.destroy()), PIPE_GRACE_MS);
      await closed;
      clearTimeout(grace);
      output.flush();
      lines.end();
    },
  };
}
