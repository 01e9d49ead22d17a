import { runShim } from "./run/command/shim-main.ts";

void runShim(process.argv.slice(2));
