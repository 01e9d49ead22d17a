#!/usr/bin/env node
import { runCommand } from "./hosts/terminal/main.ts";
import { runToExit } from "./support/lifecycle.ts";

void runToExit((cancelled) => runCommand(process.argv.slice(2), cancelled));
