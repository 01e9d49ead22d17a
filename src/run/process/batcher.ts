import { keepYoungHeapSmall } from "./heap.ts";

export type Batcher = { add(text: string): void; flush(): void };

const WAIT_MS = 20;
const BATCH_CHARACTERS = 32 * 1024;
const MUCH_OUTPUT = 1024 * 1024;

/**
 * Bun writes each result on its own, and passing them on one by one would take the processor from Bun.
 * This gathers output for a moment and hands it on in one piece.
 */
export function createBatcher(sink: (text: string) => void, onError: (error: unknown) => void): Batcher {
  let waiting = "";
  let total = 0;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = waiting;
    total += batch.length;
    if (total > MUCH_OUTPUT) keepYoungHeapSmall();
    [waiting, timer] = ["", undefined];
    try {
      sink(batch);
    } catch (error) {
      onError(error);
    }
  }

  return {
    add(text: string): void {
      waiting += text;
      if (waiting.length >= BATCH_CHARACTERS) flush();
      else timer ??= setTimeout(flush, WAIT_MS);
    },
    flush,
  };
}
