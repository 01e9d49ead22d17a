// The exact coverage engine preloads this module into Bun.

export { registerPlugin } from "../coverage/exact/plugin.ts";
