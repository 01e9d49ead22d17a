import { runShim } from "../run/command/stand-in/program/main.ts";

void runShim(process.argv.slice(2));
