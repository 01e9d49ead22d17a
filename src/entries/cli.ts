#!/usr/bin/env node
import { runCli } from "../hosts/terminal/main.ts";
import { runToExit } from "../support/process/run-to-exit.ts";

void runToExit((cancelled) => runCli(process.argv.slice(2), cancelled));
