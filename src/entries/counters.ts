// Preloaded into Bun by the exact engine.
export { startCounting } from "../coverage/exact/in-bun/plugin.ts";
