#!/usr/bin/env node
import { runCli } from "../hosts/terminal/main.ts";
import { runMain } from "../support/process/run-to-exit.ts";

void runMain((cancelled) => runCli(process.argv.slice(2), cancelled));
