/** Returns the result of `work`, or the result of `onAbort()` as soon as `signal` fires. It does not stop `work`. */
export function raceWithAbort<T>(signal: AbortSignal, work: Promise<T>, onAbort: () => T | Promise<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const handleAbort = (): void => void Promise.resolve().then(onAbort).then(resolve, reject);
    if (signal.aborted) handleAbort();
    signal.addEventListener("abort", handleAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", handleAbort));
  });
}
