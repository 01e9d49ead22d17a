import { runAction } from "../hosts/github/main.ts";
import { runMain } from "../support/process/run-to-exit.ts";

void runMain(runAction);
