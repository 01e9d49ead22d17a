import { runShim } from "../run/command/stand-in/program.ts";

void runShim(process.argv.slice(2));
