import type { Socket } from "node:net";
import type { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { createLineBuffer } from "../../support/text.ts";
import type { Pipes } from "./output-pipe.ts";

type Batcher = { add(text: string): void; flush(): void };

const BATCH_DELAY_MS = 20;
const MAX_BATCH_CHARACTERS = 32 * 1024;
const LARGE_OUTPUT_CHARACTERS = 64 * 1024;

/**
 * Under steady allocation V8 grows its young generation to well over 100 MB, nearly all of it garbage.
 * An action cannot pass flags to Node, so this sets one from within. Small runs are spared loading `node:v8`.
 */
async function keepYoungHeapSmall(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--semi-space-growth-factor=1");
}

/**
 * Bun writes each result on its own, and passing them on one by one would take the processor from Bun.
 * This gathers output for a moment and hands it on in one piece.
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

export type OutputReader = {
  /** For `startProcess`. */
  address: string;
  /** Hands over what has been written so far. */
  catchUp(): void;
  /** Call when the process has ended. Settles once all that it wrote has been handed over. */
  finish(graceMs?: number): Promise<void>;
};

type OutputSink = {
  /** Whole lines, in the order they were written. */
  onOutput(block: string): void;
  onError(error: unknown): void;
  /** Where those lines end up. The child is held back while that is behind, so they never pile up in our memory. */
  destination: Writable;
  /** Called when the child is held back. Gives what to call when it may go on. */
  onHeld?(): () => void;
};

/** How long a process that was left behind may hold the pipe after its parent has ended. */
const PIPE_GRACE_MS = 1000;
/** More than a pipe can hold. */
const READ_AHEAD_BYTES_AFTER_EXIT = 4 * 1024 * 1024;

function pauseWhileFull(source: Socket, { destination, onHeld }: OutputSink): void {
  if (!destination.writableNeedDrain || destination.destroyed) return;
  const onResume = onHeld?.();
  const resume = (): void => {
    onResume?.();
    destination.off("drain", resume).off("error", resume);
    source.resume();
  };
  source.pause();
  destination.on("drain", resume).on("error", resume);
}

/** Opens a pipe, and reads what a process will write into it. */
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
      // The connection of a quick process can be noticed in the same turn as its end.
      if (!reader) await new Promise(setImmediate);
      release();
      // The last words must be read within the grace period, however slow the log is.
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
