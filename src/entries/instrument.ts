// The exact engine's plugin loads this module inside Bun, but only when a file has no instrumented copy yet.

export { instrument } from "../coverage/exact/instrument.ts";
