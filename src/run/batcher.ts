import { keepYoungHeapSmall } from "../heap.ts";

type Sink = (text: string) => void;

export type Batcher = { add(sink: Sink, text: string): void; flush(): void };

const WAIT_MS = 20;
const BATCH_CHARACTERS = 32 * 1024;
const MUCH_OUTPUT = 1024 * 1024;

/**
 * Bun writes each result on its own, and passing them on one by one would take the processor from Bun.
 * This gathers output for a moment and hands it on in the order it came.
 */
export function createBatcher(onError: (error: unknown) => void): Batcher {
  let waiting: { sink: Sink; text: string }[] = [];
  let size = 0;
  let total = 0;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = waiting;
    total += size;
    if (total > MUCH_OUTPUT) keepYoungHeapSmall();
    [waiting, size, timer] = [[], 0, undefined];
    try {
      for (const { sink, text } of batch) sink(text);
    } catch (error) {
      onError(error);
    }
  }

  return {
    add(sink: Sink, text: string): void {
      const last = waiting.at(-1);
      if (last?.sink === sink) last.text += text;
      else waiting.push({ sink, text });
      size += text.length;
      if (size >= BATCH_CHARACTERS) flush();
      else timer ??= setTimeout(flush, WAIT_MS);
    },
    flush,
  };
}
