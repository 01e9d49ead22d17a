#!/usr/bin/env node
import { runToExit } from "./lifecycle.ts";
import { runCommand } from "./terminal/command.ts";

await runToExit((cancelled) => runCommand(process.argv.slice(2), cancelled));
