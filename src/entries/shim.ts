// This is the entry point of the shim, which is the `bun` that a command finds first on PATH.

import { runShim } from "../run/command/shim/program.ts";

void runShim(process.argv.slice(2));
