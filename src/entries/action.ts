import { runAction } from "../hosts/github/main.ts";
import { runToExit } from "../support/process/run-to-exit.ts";

void runToExit(runAction);
