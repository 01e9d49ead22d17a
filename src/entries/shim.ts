import { runShim } from "../run/command/shim/program.ts";

void runShim(process.argv.slice(2));
