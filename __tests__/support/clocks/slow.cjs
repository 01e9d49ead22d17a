// This file is loaded before the action's code. It makes every time limit of more than a second 30 times longer, so
// that a busy machine does not reach the limit.
const stretch = (ms) => (ms > 1000 ? ms * 30 : ms);
const { setTimeout } = globalThis;
const { timeout } = AbortSignal;
globalThis.setTimeout = (callback, ms, ...args) => setTimeout(callback, stretch(ms), ...args);
AbortSignal.timeout = (ms) => timeout.call(AbortSignal, stretch(ms));
