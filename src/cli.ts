#!/usr/bin/env node
import { runToExit } from "./lifecycle.ts";
import { runCommand } from "./terminal/command.ts";

void runToExit((cancelled) => runCommand(process.argv.slice(2), cancelled));
