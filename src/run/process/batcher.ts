export type Batcher = { add(text: string): void; flush(): void };

const WAIT_MS = 20;
const BATCH_CHARACTERS = 32 * 1024;
const MUCH_OUTPUT = 64 * 1024;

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
export function createBatcher(sink: (text: string) => void, onError: (error: unknown) => void): Batcher {
  let waiting = "";
  let total = 0;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = waiting;
    if (total <= MUCH_OUTPUT && total + batch.length > MUCH_OUTPUT) void keepYoungHeapSmall();
    total += batch.length;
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
