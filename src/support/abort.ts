/** Settles like `work`, or with `otherwise()` as soon as `signal` fires. */
export function unlessAborted<T>(signal: AbortSignal, work: Promise<T>, otherwise: () => T | Promise<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const giveUp = (): void => void Promise.resolve().then(otherwise).then(resolve, reject);
    if (signal.aborted) giveUp();
    signal.addEventListener("abort", giveUp, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}
