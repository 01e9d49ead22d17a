// Reads the output of a child process from a pipe, and passes it on in whole lines.

import type { Socket } from "node:net";
import type { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { createLineBuffer } from "../../support/text.ts";
import type { Pipes } from "./output-pipe.ts";

type Batcher = { add(text: string): void; flush(): void };

export type OutputReader = {
  /** This is the address of the pipe, which the caller passes to `startProcess`. */
  address: string;
  /** Immediately passes on what the process has written so far. */
  catchUp(): void;
  /** Call this when the process has ended. It resolves when all of the output has been passed on. */
  finish(graceMs?: number): Promise<void>;
};

type OutputSink = {
  /** Receives whole lines, in the order in which they were written. */
  onOutput(block: string): void;
  onError(error: unknown): void;
  /**
   * The lines are finally written to this stream. While the stream is full, reading is paused and the child has to
   * wait, so that the lines never pile up in the action's memory.
   */
  destination: Writable;
  /** This is called when reading is paused. The function that it returns is called when reading resumes. */
  onPause?(): () => void;
};

const BATCH_DELAY_MS = 20;
const MAX_BATCH_CHARACTERS = 32 * 1024;
const LARGE_OUTPUT_CHARACTERS = 64 * 1024;

/** If the child leaves another process running, that process may keep the pipe open for this long. */
const PIPE_GRACE_MS = 1000;
/** After the child has exited, this much is read without pausing. It is more than a pipe can hold. */
const READ_AHEAD_BYTES_AFTER_EXIT = 4 * 1024 * 1024;

/**
 * Limits memory use. When a program allocates steadily, V8 grows its young generation to well over 100 MB, and nearly
 * all of that is garbage. An action cannot pass flags to Node, so the flag is set at run time. The import is dynamic so
 * that small runs do not have to load `node:v8`.
 */
async function keepYoungHeapSmall(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--semi-space-growth-factor=1");
}

/**
 * Collects output for a short time and passes it on as one batch. Bun writes each result separately, and handling the
 * results one by one would take processor time away from Bun.
 */
function createBatcher(onBatch: (text: string) => void, onError: (error: unknown) => void): Batcher {
  let pending = "";
  let totalCharacters = 0;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = pending;
    if (totalCharacters <= LARGE_OUTPUT_CHARACTERS && totalCharacters + batch.length > LARGE_OUTPUT_CHARACTERS)
      void keepYoungHeapSmall();
    totalCharacters += batch.length;
    [pending, timer] = ["", undefined];
    try {
      onBatch(batch);
    } catch (error) {
      onError(error);
    }
  }

  return {
    add(text: string): void {
      pending += text;
      if (pending.length >= MAX_BATCH_CHARACTERS) flush();
      else timer ??= setTimeout(flush, BATCH_DELAY_MS);
    },
    flush,
  };
}

function pauseWhileFull(source: Socket, { destination, onPause }: OutputSink): void {
  if (!destination.writableNeedDrain || destination.destroyed) return;
  const onResume = onPause?.();
  const resume = (): void => {
    onResume?.();
    destination.off("drain", resume).off("error", resume);
    source.resume();
  };
  source.pause();
  destination.on("drain", resume).on("error", resume);
}

/** Opens a pipe, and reads whatever a process later writes into it. */
export async function readOutput(pipes: Pipes, sink: OutputSink): Promise<OutputReader> {
  const decoder = new StringDecoder();
  const lines = createLineBuffer(sink.onOutput);
  const output = createBatcher(lines.write, sink.onError);
  const addBytes = (bytes: Buffer): void => output.add(decoder.write(bytes));
  let reader: Socket | undefined;
  let closed: Promise<unknown> | undefined;
  let readAheadBytes = 0;
  const { address, drain, release } = await pipes.open((socket) => {
    reader = socket;
    closed = new Promise((resolve) => socket.on("close", resolve));
    socket.on("error", sink.onError).on("data", (bytes: Buffer) => {
      addBytes(bytes);
      readAheadBytes -= bytes.length;
      if (readAheadBytes <= 0) pauseWhileFull(socket, sink);
    });
  });
  return {
    address,
    catchUp(): void {
      drain(addBytes);
      output.flush();
    },
    async finish(graceMs = PIPE_GRACE_MS): Promise<void> {
      // If the process was quick, its connection and its exit can arrive in the same turn of the event loop.
      if (!reader) await new Promise(setImmediate);
      release();
      // The remaining output must be read within the grace period, even if the log is slow.
      readAheadBytes = READ_AHEAD_BYTES_AFTER_EXIT;
      reader?.resume();
      setImmediate(() => drain(addBytes) && reader?.destroy());
      const graceTimer = setTimeout(() => setImmediate(() => reader?.destroy()), graceMs);
      await closed;
      clearTimeout(graceTimer);
      output.flush();
      lines.end();
    },
  };
}
